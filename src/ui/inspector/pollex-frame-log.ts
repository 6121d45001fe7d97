import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import type { FrameEntry } from '../../hw/hub/status.ts';
import { fieldLook } from '../design/field-look.ts';
import { renderOptions } from '../patient/options.ts';
import {
  EMPTY_LOG,
  findFrames,
  hexText,
  isDamaged,
  KEPT_FRAMES,
  meaningText,
  type FrameLog,
  type FrameView,
} from './frame-log.ts';
import { inspectorStyles } from './inspector-styles.ts';

/** As many as fill the box. Nobody can read more while they move. */
const RUNNING_ROWS = 14;
const VIEWS = [
  ['all', 'All'],
  ['damaged', 'Damaged'],
  ['sent', 'Sent'],
] as const;

/** The newest frames, decoded and in hex. Paused, it shows all that are kept, each in full. */
@customElement('pollex-frame-log')
export class PollexFrameLog extends LitElement {
  @property({ attribute: false }) log = EMPTY_LOG;
  /** The log as it stood when it was paused. */
  @state() private held: FrameLog | null = null;
  @state() private view: FrameView = 'all';
  @state() private sought = '';

  override render(): TemplateResult {
    const { held, view, sought } = this;
    const entries = (held ?? this.log)[view];
    return html`
      <section class="card">
        <div class="top">
          <h2>Frames</h2>
          ${renderOptions('Frames to show', VIEWS, view, (chosen) => (this.view = chosen))}
          <input
            type="search"
            aria-label="Filter frames"
            placeholder="Filter by text or hex"
            @input=${(event: Event) => (this.sought = (event.target as HTMLInputElement).value)}
          />
          <button @click=${() => (this.held = held ? null : this.log)}>${held ? 'Resume log' : 'Pause log'}</button>
        </div>
        <div class="log ${held ? 'held' : ''}" role="group" aria-label="Frames, newest first" tabindex="0">
          ${guard([entries, sought, held], () => {
            const found = findFrames(entries, sought, held ? KEPT_FRAMES : RUNNING_ROWS);
            return found.length > 0
              ? found.map(renderEntry)
              : html`<p class="quiet">No such frames have been seen.</p>`;
          })}
        </div>
      </section>
    `;
  }

  static override styles = [
    inspectorStyles,
    css`
      :host {
        container-type: inline-size;
      }
      .top > button {
        width: 7.5rem;
      }
      input {
        ${fieldLook}
        flex: 0 1 11rem;
        min-width: 0;
        padding: 0 12px;
        color-scheme: dark;
      }
      ::placeholder {
        color: var(--text-quiet);
      }
      .log {
        height: calc(${RUNNING_ROWS} * 1.375rem);
        overflow-y: auto;
        font-size: 0.875rem;
        line-height: 1.375rem;
        color-scheme: dark;
        contain: strict;
      }
      .entry {
        display: grid;
        grid-template-columns: 5rem minmax(0, 2fr) 3rem minmax(0, 3fr);
        align-items: baseline;
        gap: 0 12px;
        padding-right: 6px;
        box-shadow: inset 0 1px var(--line);
        content-visibility: auto;
        contain-intrinsic-size: auto 1.375rem;
      }
      code {
        line-height: 1.4;
      }
      .entry > * {
        overflow: hidden;
        white-space: nowrap;
        text-overflow: ellipsis;
      }
      .held .entry > * {
        white-space: normal;
        overflow-wrap: anywhere;
      }
      .entry:not(.caution) > :not(.meaning) {
        color: var(--text-quiet);
      }
      .caution {
        background: var(--caution-ground);
      }
      @container (width < 600px) {
        .entry {
          grid-template-columns: 4rem minmax(0, 1fr) 3rem;
        }
        code {
          grid-column: 1 / -1;
        }
        h2 {
          flex: 1 0 30%;
        }
      }
    `,
  ];
}

function renderEntry(entry: FrameEntry): TemplateResult {
  return html`
    <div class="entry ${isDamaged(entry) ? 'caution' : ''}">
      <span class="number">${entry.t.toFixed(3)} s</span>
      <span class="meaning">${meaningText(entry)}</span>
      <span class="number">${entry.length} B</span>
      <code>${hexText(entry)}</code>
    </div>
  `;
}
