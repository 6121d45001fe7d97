import { css, html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { marksStyles, priorityMarks } from '../alarms/alarm-parts.ts';
import { alarmStyles } from '../design/alarm-styles.ts';
import { baseStyles } from '../design/base-styles.ts';
import { icon, type IconName } from '../design/icons.ts';
import type { EventKind, ReviewEvent } from './events.ts';
import { ReviewElement } from './review-element.ts';

/** A day's file can label thousands of beats. */
const PAGE_LENGTH = 50;

const KINDS: Readonly<Record<EventKind, readonly [name: string, picture: IconName]>> = {
  alarm: ['Alarms', 'bell'],
  note: ['Notes', 'pencil'],
  reading: ['Pressure readings', 'gauge'],
  interruption: ['Interruptions', 'pause'],
  annotation: ['The file’s labels', 'pulse'],
  log: ['Alarm log', 'bell'],
};

/** The events of a recording, to jump to. Fires `jump` once it has. */
@customElement('pollex-review-events')
export class PollexReviewEvents extends ReviewElement {
  @state() private page = 0;
  private current: ReviewEvent | undefined;
  private moved = false;

  /** The list follows the cursor from one event to the next. */
  protected override willUpdate(changed: PropertyValues<this>): void {
    super.willUpdate(changed);
    const { listed, cursorS } = this.review;
    const index = listed.findIndex(({ t }) => t === cursorS);
    this.moved = index >= 0 && listed[index] !== this.current;
    this.current = listed[index];
    if (this.moved) this.page = Math.floor(index / PAGE_LENGTH);
    if (this.page * PAGE_LENGTH >= listed.length) this.page = 0;
  }

  protected override updated(): void {
    const item = this.moved && this.renderRoot.querySelector<HTMLElement>('li:has([aria-current="true"])');
    const list = item && item.parentElement;
    if (!list) return;
    // Not scrollIntoView, which would move the page away from the timeline.
    const topPx = item.offsetTop - list.scrollTop;
    if (topPx < 0 || topPx + item.offsetHeight > list.clientHeight)
      list.scrollTop = item.offsetTop - list.clientHeight / 2;
  }

  override render(): unknown {
    const { events, filter } = this.review;
    return guard([events, filter, this.page, this.current], () => this.renderAll());
  }

  private renderAll(): TemplateResult {
    const { listed, filter } = this.review;
    const first = this.page * PAGE_LENGTH;
    const shown = listed.slice(first, first + PAGE_LENGTH);
    return html`
      <select aria-label="Events to list" @change=${this.chooseFilter}>
        <option value="" ?selected=${filter === null}>All events</option>
        ${(Object.keys(KINDS) as EventKind[]).map((kind) => this.renderOption(kind))}
      </select>
      ${
        shown.length === 0
          ? html`<p>None in this recording.</p>`
          : html`<ol>
              ${shown.map((event) => this.renderEvent(event))}
            </ol>`
      }
      ${
        listed.length > PAGE_LENGTH
          ? html`<div class="pages">
              <button aria-label="Earlier events" ?disabled=${first === 0} @click=${() => this.page--}>
                ${icon('back')}
              </button>
              ${first + 1} to ${first + shown.length} of ${listed.length}
              <button
                aria-label="Later events"
                ?disabled=${first + PAGE_LENGTH >= listed.length}
                @click=${() => this.page++}
              >
                ${icon('forward')}
              </button>
            </div>`
          : nothing
      }
    `;
  }

  private renderOption(kind: EventKind): unknown {
    const { events, filter } = this.review;
    const count = events.filter((event) => event.kind === kind).length;
    if (count === 0 && kind !== 'alarm' && kind !== filter) return nothing;
    return html`<option value=${kind} ?selected=${kind === filter}>${KINDS[kind][0]} (${count})</option>`;
  }

  private renderEvent(event: ReviewEvent): TemplateResult {
    const { review } = this;
    const { kind, t, text, detail, priority, note } = event;
    const when = [review.axis.day(t), review.axis.time(t)].join(' ');
    return html`<li>
      <button class="event" aria-current=${t === this.current?.t} @click=${() => this.jump(event)}>
        ${
          priority
            ? html`<span class="badge alarm-fill" data-priority=${priority}>${priorityMarks(priority)}</span>`
            : html`<span class="badge">${icon(KINDS[kind][1])}</span>`
        }
        <span class="words">${text} <small>${when}${detail ? ` · ${detail}` : ''}</small></span>
      </button>
      ${note ? html`<button class="edit" aria-label="Edit note: ${text}" @click=${() => review.choose({ draft: note })}>Edit</button>` : nothing}
    </li>`;
  }

  private jump(event: ReviewEvent): void {
    this.review.jumpTo(event);
    this.dispatchEvent(new Event('jump'));
  }

  private chooseFilter({ target }: Event): void {
    this.page = 0;
    this.review.choose({ filter: ((target as HTMLSelectElement).value || null) as EventKind | null });
  }

  static override styles = [
    baseStyles,
    alarmStyles,
    marksStyles,
    css`
      :host {
        display: flex;
        flex-direction: column;
        gap: 4px;
      }
      ol {
        position: relative;
        margin: 0;
        padding: 0;
        overflow-y: auto;
        list-style: none;
      }
      li {
        display: flex;
        border-bottom: 1px solid var(--line);
      }
      li button {
        padding: 4px 8px;
        border-color: transparent;
        background: none;
        font-weight: 500;
        outline-offset: -2px;
      }
      .event {
        flex: 1;
        justify-content: start;
        gap: 10px;
        line-height: 1.2;
        text-align: left;
        white-space: normal;
        overflow-wrap: anywhere;
      }
      .event[aria-current='true'] {
        border-color: var(--edge);
        background: var(--control);
      }
      small {
        display: block;
        font-size: 0.8125rem;
      }
      small,
      p,
      .pages,
      .edit,
      .badge:not(.alarm-fill) {
        color: var(--text-quiet);
      }
      p {
        padding: 8px;
      }
      .pages {
        display: flex;
        align-items: center;
        justify-content: space-between;
      }
      .pages button {
        padding: 0;
      }
    `,
  ];
}
