import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { baseStyles } from '../design/base-styles.ts';
import { sizeText } from './words.ts';

/** The room that recordings take and have left, and whether the browser has promised to keep them. */
@customElement('pollex-storage-space')
export class PollexStorageSpace extends LitElement {
  @property({ attribute: false }) usedBytes = 0;
  @state() private leftBytes: number | null = null;
  @state() private keeping: 'unknown' | 'persistent' | 'unasked' | 'refused' = 'unknown';

  protected override willUpdate(changed: Map<string, unknown>): void {
    // An insecure page has no storage manager, and the list says why.
    if (changed.has('usedBytes')) this.measure().catch(() => (this.leftBytes = null));
  }

  private async measure(): Promise<void> {
    const [{ quota, usage = 0 }, persistent] = await Promise.all([
      navigator.storage.estimate(),
      navigator.storage.persisted(),
    ]);
    this.leftBytes = quota === undefined ? null : Math.max(0, quota - usage);
    if (persistent) this.keeping = 'persistent';
    else if (this.keeping === 'unknown') this.keeping = 'unasked';
  }

  private async ask(): Promise<void> {
    this.keeping = (await navigator.storage.persist()) ? 'persistent' : 'refused';
  }

  override render(): TemplateResult {
    const { usedBytes, leftBytes, keeping } = this;
    const left = leftBytes === null ? '' : `, and the browser allows about ${sizeText(leftBytes)} more`;
    return html`
      <div>
        <p>Recordings take ${sizeText(usedBytes)}${left}.</p>
        <p role="status" class=${keeping}>${KEEPING_WORDS[keeping]}</p>
      </div>
      ${keeping === 'unasked' || keeping === 'refused' ? html`<button @click=${this.ask}>Ask to keep them</button>` : nothing}
    `;
  }

  static override styles = [
    baseStyles,
    css`
      :host {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 8px var(--gutter);
        color: var(--text-quiet);
      }
      div {
        flex: 1 1 280px;
      }
      .refused {
        color: var(--caution);
      }
    `,
  ];
}

const KEEPING_WORDS = {
  unknown: '',
  persistent: 'Storage is persistent: the browser will not clear it by itself.',
  unasked: 'Storage is not persistent: the browser may clear it if the disk fills.',
  refused: 'The browser refused, and may clear them if the disk fills. Install Pollex and ask again, or export them.',
} as const;
