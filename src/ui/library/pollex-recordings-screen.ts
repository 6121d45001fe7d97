import { css, html, LitElement, nothing, type PropertyValues } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { askLibrary } from '../../workers/library-bridge.ts';
import type { SourceRequest } from '../../workers/protocol.ts';
import { REPLAYED, reviewedId, reviewHash, screenHash } from '../app/routes.ts';
import '../design/pollex-notice.ts';
import type { Monitoring } from '../state/monitoring.ts';
import { importFiles, importing } from './importing.ts';
import './pollex-library.ts';

/** The recordings that replayed files have become, so that none is imported twice. */
const importedIds = new WeakMap<SourceRequest, string>();

/** If the library cannot be asked, the review will say why. */
async function wasDeleted(id: string): Promise<boolean> {
  const overview = await askLibrary((api) => api.overview()).catch(() => null);
  return overview?.recordings.every((facts) => facts.id !== id) ?? false;
}

/** The list of recordings, or the review of the one that `recordingId` names. */
@customElement('pollex-recordings-screen')
export class PollexRecordingsScreen extends LitElement {
  @property({ attribute: false }) recordingId = '';
  @property({ attribute: false }) monitoring: Monitoring | null = null;
  @state() private reviewFailed = false;
  private readonly job = importing.follow(this);

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has('recordingId')) return;
    if (this.recordingId === REPLAYED) void this.reviewReplayed();
    else if (this.recordingId) import('../review/pollex-review-screen.ts').catch(() => (this.reviewFailed = true));
  }

  private async reviewReplayed(): Promise<void> {
    const request = this.monitoring?.request;
    // Its numbers and alarms, being of another moment, would contradict those at the cursor.
    if (request?.kind === 'replay') this.monitoring?.setPaused(true);
    const id = request?.kind === 'replay' ? await this.storedIdOf(request) : undefined;
    // The user may have gone elsewhere meanwhile. Back must not return here, which would only lead on again.
    if (reviewedId() === REPLAYED) location.replace(id ? reviewHash(id) : screenHash('recordings'));
  }

  private async storedIdOf(request: SourceRequest & { kind: 'replay' }): Promise<string | undefined> {
    if ('stored' in request) return request.stored;
    const knownId = importedIds.get(request);
    if (knownId && !(await wasDeleted(knownId))) return knownId;
    const imported = this.job.busy ? null : await importFiles(request);
    if (imported) importedIds.set(request, imported.id);
    return imported?.id;
  }

  override render(): unknown {
    const { recordingId, monitoring } = this;
    if (recordingId === '' || recordingId === REPLAYED) return html`<pollex-library></pollex-library>`;
    if (this.reviewFailed) {
      return html`<p role="alert">
        Review could not be loaded. Check the network, and reload the page when monitoring can stop.
      </p>`;
    }
    const review = html`<pollex-review-screen
      .recordingId=${recordingId}
      .monitoring=${monitoring}
    ></pollex-review-screen>`;
    return html`${this.renderWarnings()} ${keyed(recordingId, review)}`;
  }

  private renderWarnings(): unknown {
    const { state } = this.job;
    const warnings = state.name === 'finished' && state.result.id === this.recordingId ? state.result.warnings : [];
    if (warnings.length === 0) return nothing;
    return html`<pollex-notice role="alert" @dismiss=${() => this.job.clear()}>
      Imported with warnings. ${warnings.join(' ')}
    </pollex-notice>`;
  }

  static override styles = css`
    :host {
      display: block;
      height: 100%;
    }
    p {
      padding: var(--gutter);
      color: var(--caution);
    }
    @media print {
      pollex-notice {
        display: none;
      }
    }
  `;
}
