import { css, html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { baseStyles } from '../design/base-styles.ts';
import { icon, type IconName } from '../design/icons.ts';
import { PAGE_SHARE, ZOOM_STEP } from './keys.ts';
import { ReviewElement } from './review-element.ts';

/** A button for every move that a gesture or a key can make. Fires a bubbling `replay`. */
@customElement('pollex-review-tools')
export class PollexReviewTools extends ReviewElement {
  override render(): TemplateResult {
    const { review } = this;
    const { span, outline, previous, next, calipersS } = review;
    const [atStart, atEnd] = [span.fromS <= 0, span.toS >= outline.durationS];
    return html`
      <div>
        ${key('Zoom out', 'minus', () => review.zoom(ZOOM_STEP), atStart && atEnd)}
        ${key('Zoom in', 'plus', () => review.zoom(1 / ZOOM_STEP), false)}
        ${key('Earlier', 'back', () => review.pan(-PAGE_SHARE), atStart)}
        ${key('Later', 'forward', () => review.pan(PAGE_SHARE), atEnd)}
        <button @click=${() => review.showAll()}>All</button>
        <button @click=${() => review.showStrip()}>Beats</button>
      </div>
      <div>
        ${key('Previous event', 'previous', () => review.jumpTo(previous), !previous)}
        ${key('Next event', 'next', () => review.jumpTo(next), !next)}
      </div>
      <div class="actions">
        <button aria-pressed=${calipersS !== null} @click=${() => review.toggleCalipers()}>
          ${named('calipers', 'Calipers')}
        </button>
        <button class="note" @click=${this.addNote}>${named('pencil', 'Add note')}</button>
        <button @click=${this.replay}>${named('play', 'Replay from here')}</button>
      </div>
    `;
  }

  private addNote(): void {
    const { review } = this;
    review.choose({ draft: { type: 'note', t: review.hereS, id: crypto.randomUUID(), text: '' } });
  }

  /** From the cursor, or else from the start of what is on show. */
  private replay(): void {
    const { id, cursorS, span } = this.review;
    const detail = { id, startS: Math.floor(cursorS ?? span.fromS) };
    this.dispatchEvent(new CustomEvent('replay', { detail, bubbles: true, composed: true }));
  }

  static override styles = [
    baseStyles,
    css`
      :host {
        display: flex;
        flex-wrap: wrap;
        gap: 4px 12px;
        container-type: inline-size;
      }
      div {
        display: flex;
        gap: 4px;
      }
      .actions {
        margin-left: auto;
      }
      button {
        padding: 0 12px;
      }
      [aria-disabled='true'] .icon {
        opacity: 0.35;
      }
      @container (width < 880px) {
        .word {
          position: absolute;
          width: 1px;
          overflow: hidden;
          clip-path: inset(50%);
        }
      }
    `,
  ];
}

/** Never truly disabled, since it would lose the focus at the end of its travel. */
function key(name: string, picture: IconName, act: () => void, spent: boolean): TemplateResult {
  return html`<button aria-label=${name} title=${name} aria-disabled=${spent} @click=${act}>${icon(picture)}</button>`;
}

const named = (picture: IconName, name: string): TemplateResult =>
  html`${icon(picture)}<span class="word">${name}</span>`;
