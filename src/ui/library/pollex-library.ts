import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { RecordingFacts } from '../../storage/library/library.ts';
import { isCancellation } from '../../workers/job-worker.ts';
import { askLibrary, libraryWorker } from '../../workers/library-bridge.ts';
import { baseStyles } from '../design/base-styles.ts';
import { fieldLook } from '../design/field-look.ts';
import { icon } from '../design/icons.ts';
import '../design/pollex-notice.ts';
import { importing } from './importing.ts';
import { listDemos, listOwn } from './listing.ts';
import './pollex-import.ts';
import type { PollexImport } from './pollex-import.ts';
import './pollex-recording-row.ts';
import type { ListedRecording } from './pollex-recording-row.ts';
import './pollex-storage-space.ts';
import { messageOf } from './words.ts';

/** Recordings grow, and other tabs add and delete them. */
const REFRESH_MS = 5000;

/** The recordings in this browser, and the demos. Files that are dropped on it are imported. */
@customElement('pollex-library')
export class PollexLibrary extends LitElement {
  /** Null until they have been read. */
  @state() private stored: readonly RecordingFacts[] | null = null;
  @state() private query = '';
  @state() private dragging = false;
  @state() private outcome = '';
  @query('pollex-import') private importer!: PollexImport;
  @query('input') private search!: HTMLInputElement;
  /** Each with whether it has been dismissed, since every refresh tells them again. */
  private readonly notices = new Map<string, boolean>();
  private readonly worker = libraryWorker();
  private timer = 0;

  override connectedCallback(): void {
    super.connectedCallback();
    importing.addEventListener('change', this.followImport);
    this.timer = window.setInterval(() => void this.refresh(), REFRESH_MS);
    void this.refresh();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    importing.removeEventListener('change', this.followImport);
    clearInterval(this.timer);
    this.worker.cancel();
  }

  private readonly followImport = (): void => {
    if (!importing.busy) void this.refresh();
  };

  private async refresh(): Promise<void> {
    try {
      const { recordings, notices } = await this.worker.call((api) => api.overview());
      this.stored = recordings;
      for (const notice of notices) this.tell(notice);
    } catch (error) {
      if (!isCancellation(error)) this.tell(`The recordings could not be read. ${messageOf(error)}`);
    }
  }

  private tell(notice: string, dismissed = this.notices.get(notice) ?? false): void {
    this.notices.set(notice, dismissed);
    this.requestUpdate();
  }

  private async delete({ id, heading }: ListedRecording): Promise<void> {
    this.renderRoot.querySelector('h2')?.focus();
    try {
      await askLibrary((api) => api.delete(id));
      this.outcome = `Deleted ${heading}.`;
    } catch (error) {
      this.tell(`${heading} was not deleted. ${messageOf(error)}`, false);
    }
    if (this.isConnected) await this.refresh();
  }

  private drop({ dataTransfer }: DragEvent): void {
    this.dragging = false;
    this.importer.offer(dataTransfer?.files);
  }

  override render(): TemplateResult {
    const { stored, query } = this;
    const [own, demos] = [listOwn(stored ?? [], query), listDemos(stored ?? [], query)];
    const usedBytes = stored?.reduce((sum, { storedBytes }) => sum + storedBytes, 0);
    return html`
      <div
        class="page ${this.dragging ? 'dragging' : ''}"
        @dragover=${() => (this.dragging = true)}
        @dragleave=${() => (this.dragging = false)}
        @drop=${this.drop}
      >
        <div role="alert">${this.renderNotices()}</div>
        <pollex-import>
          <label>
            ${icon('search')}
            <input
              type="search"
              aria-label="Search recordings"
              placeholder="Name, number or date"
              @input=${() => (this.query = this.search.value)}
            />
          </label>
        </pollex-import>
        <h2 tabindex="-1">On this device</h2>
        <p role="status">${this.outcome} ${own.length > 0 ? '' : this.emptyWords()}</p>
        ${this.renderRows(own, 'own')}
        ${usedBytes === undefined ? nothing : html`<pollex-storage-space .usedBytes=${usedBytes}></pollex-storage-space>`}
        ${demos.length > 0 ? html`<h2>Demo recordings</h2>` : nothing} ${this.renderRows(demos, 'demos')}
      </div>
    `;
  }

  private emptyWords(): string {
    if (!this.stored) return this.notices.size > 0 ? '' : 'Reading the list…';
    if (this.query.trim()) return 'No recording of yours matches the search.';
    return 'No recordings yet. Monitor a patient, import or drop a file, or open a demo below.';
  }

  private renderNotices(): unknown {
    return [...this.notices].map(([notice, dismissed]) =>
      dismissed ? nothing : html`<pollex-notice @dismiss=${() => this.tell(notice, true)}>${notice}</pollex-notice>`,
    );
  }

  private renderRows(rows: readonly ListedRecording[], kind: 'own' | 'demos'): unknown {
    const line = (row: ListedRecording): TemplateResult =>
      html`<li><pollex-recording-row .recording=${row} @delete=${() => this.delete(row)}></pollex-recording-row></li>`;
    return rows.length === 0
      ? nothing
      : html`<ul class=${kind}>
          ${repeat(rows, ({ id }) => id, line)}
        </ul>`;
  }

  static override styles = [
    baseStyles,
    css`
      :host {
        display: block;
      }
      .page {
        min-height: 80dvh;
        padding: var(--gutter) max(var(--gutter), 50% - 544px);
      }
      .dragging {
        outline: 2px dashed var(--oximetry);
        outline-offset: -6px;
      }
      pollex-notice {
        margin-bottom: 8px;
        border-radius: var(--radius);
      }
      label {
        position: relative;
        flex: 1 1 200px;
        color: var(--text-quiet);
      }
      label .icon {
        position: absolute;
        top: 13px;
        left: 12px;
      }
      input {
        ${fieldLook}
        padding: 0 8px 0 42px;
      }
      ::placeholder {
        color: var(--text-quiet);
      }
      h2,
      h2:focus-visible {
        margin: 20px 0 6px;
        outline: none;
        font-size: 1.25rem;
        font-weight: 600;
      }
      [role='status'] {
        overflow-wrap: anywhere;
      }
      ul {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 8px;
        margin: 6px 0 0;
        padding: 0;
        list-style: none;
      }
      .demos {
        grid-template-columns: repeat(auto-fill, minmax(min(330px, 100%), 1fr));
      }
      pollex-storage-space {
        margin-top: 12px;
      }
    `,
  ];
}
