import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { classMap } from 'lit/directives/class-map.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Place } from '../../../ward/ward-plan.ts';
import { icon } from '../../design/icons.ts';
import { styleText } from '../../design/style-text.ts';
import { StationElement } from '../station-element.ts';
import { dragOn } from './map-drag.ts';
import { COLUMNS, extentOf, fits, MAX_ROWS, moved, resized, stepped, withContents, type Step } from './map-layout.ts';
import { gridArea, KIND_WORDS, mapStyles } from './map-look.ts';
import './pollex-map-tools.ts';
import type { MapEditing } from './pollex-map-tools.ts';
import { attempt, outcomeView, setupStyles, type Outcome } from './setup-parts.ts';

const ROW_PX = 38;
/** Below the lowest place, to drag into. */
const SPARE_ROWS = 6;
const LEAST_ROWS = 12;
const NO_SPACE = 'There is no space there.';

const ARROWS: Readonly<Partial<Record<string, Step>>> = {
  ArrowLeft: { dx: -1, dy: 0 },
  ArrowRight: { dx: 1, dy: 0 },
  ArrowUp: { dx: 0, dy: -1 },
  ArrowDown: { dx: 0, dy: 1 },
};

/** Moves and resizes the map's places. Each change goes straight into the shared plan. */
@customElement('pollex-map-editor')
export class PollexMapEditor extends StationElement implements MapEditing {
  @property({ attribute: false }) places: readonly Place[] = [];
  @state() private selectedId: string | null = null;
  @state() private dragged: readonly Place[] | null = null;
  @state() private outcome: Outcome = null;
  /** What stood in a room when it was picked up, so that it sweeps up nothing on its way. */
  private carriedIds: readonly string[] | null = null;

  run(action: () => string): void {
    this.outcome = attempt(action);
  }

  async reveal(id: string): Promise<void> {
    this.select(id);
    await new Promise(requestAnimationFrame);
    this.renderRoot.querySelector('[aria-pressed=true]')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  private select(id: string | null): void {
    if (id !== this.selectedId) [this.selectedId, this.carriedIds] = [id, null];
  }

  erase(place: Place): void {
    this.run(() => {
      this.station.edit({ type: 'remove-place', id: place.id });
      return `${this.described(place)} is off the map.`;
    });
    this.select(null);
    this.renderRoot.querySelector<HTMLElement>('.scroller')?.focus({ preventScroll: true });
  }

  private nameOf({ kind, name }: Place): string {
    return kind === 'bed' ? (this.station.bed(name)?.label ?? 'No monitor') : name;
  }

  private described(place: Place): string {
    return place.kind === 'bed' ? this.nameOf(place) : `${KIND_WORDS[place.kind]} ${place.name}`;
  }

  private carried(place: Place): Place[] {
    const ids = (this.carriedIds ??= withContents(place, this.places).map(({ id }) => id));
    return [place, ...this.places.filter(({ id }) => id !== place.id && ids.includes(id))];
  }

  private put(changed: readonly Place[] | null): void {
    this.run(() => {
      if (!changed || !fits(changed, this.places)) throw new Error(NO_SPACE);
      this.station.edit(...changed.map((place) => ({ type: 'place', place }) as const));
      const [{ x, y, width, height }] = changed;
      return `${this.described(changed[0])}: column ${x + 1}, row ${y + 1}, ${width} by ${height}.`;
    });
  }

  private grab(event: PointerEvent, place: Place, resizing: boolean): void {
    if (event.button !== 0 || !event.isPrimary) return;
    event.stopPropagation();
    // A finger on any other place scrolls the map.
    if (event.pointerType === 'touch' && place.id !== this.selectedId) return;
    // A name that is still being typed is kept, and then the drag carries the renamed place.
    (event.currentTarget as HTMLElement).focus({ preventScroll: true });
    const current = (): Place => this.places.find(({ id }) => id === place.id) ?? place;
    this.select(place.id);
    this.carriedIds = null;
    const grid = this.renderRoot.querySelector('.grid') as HTMLElement;
    dragOn(grid, { dx: grid.clientWidth / COLUMNS, dy: ROW_PX }, event, {
      shape: (step) => (resizing ? [resized(current(), step)] : moved(this.carried(current()), step)),
      preview: (places) => (this.dragged = places),
      drop: (places) => this.put(places),
    });
  }

  private press(event: KeyboardEvent, place: Place): void {
    if (event.key === 'Delete' || event.key === 'Backspace') return this.erase(place);
    const step = ARROWS[event.key];
    if (!step || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();

    if (event.shiftKey) this.carriedIds = null;
    this.put(event.shiftKey ? [resized(place, step)] : stepped(this.carried(place), step, this.places));
    void this.reveal(place.id);
  }

  override render(): TemplateResult {
    const { dragged, station } = this;
    // In an order that no move changes, since an element that moves in the document loses the focus.
    const shown = this.places
      .map((place) => dragged?.find(({ id }) => id === place.id) ?? place)
      .sort((a, b) => (a.id < b.id ? -1 : 1));
    const selected = shown.find(({ id }) => id === this.selectedId);
    const rows = Math.min(MAX_ROWS, Math.max(LEAST_ROWS, extentOf([...this.places, ...shown]).height + SPARE_ROWS));
    const blocked = dragged !== null && !fits(dragged, this.places);
    return html`
      <div class="tools">
        <pollex-map-tools .station=${station} .editor=${this} .places=${this.places} .selected=${selected}>
        </pollex-map-tools>
        <div class="told">${outcomeView(this.outcome)}</div>
      </div>
      <div class="scroller" role="group" aria-label="Map being edited" tabindex="0">
        <div
          class=${classMap({ grid: true, blocked })}
          .style=${styleText({ '--columns': COLUMNS, '--row': `${ROW_PX}px`, height: `${rows * ROW_PX}px` })}
        >
          ${repeat(
            shown,
            ({ id }) => id,
            (place) => this.placeButton(place),
          )}
          ${selected ? this.handle(selected) : nothing}
        </div>
      </div>
    `;
  }

  private placeButton(place: Place): TemplateResult {
    return html`
      <button
        class="place ${place.kind}"
        .style=${gridArea(place)}
        aria-label=${this.described(place)}
        aria-pressed=${place.id === this.selectedId}
        @click=${() => this.select(place.id)}
        @focus=${() => this.select(place.id)}
        @pointerdown=${(event: PointerEvent) => this.grab(event, place, false)}
        @keydown=${(event: KeyboardEvent) => this.press(event, place)}
      >
        <span class="line">${place.kind === 'base-station' ? icon('beacon') : nothing} ${this.nameOf(place)}</span>
      </button>
    `;
  }

  private handle(place: Place): TemplateResult {
    return html`
      <div class="corner" .style=${gridArea(place)}>
        <div class="handle" @pointerdown=${(event: PointerEvent) => this.grab(event, place, true)}></div>
      </div>
    `;
  }

  static override styles = [
    setupStyles,
    mapStyles,
    css`
      .tools {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 6px;
        background: var(--ground);
      }
      @media (width >= 600px) and (height >= 600px) {
        .tools {
          position: sticky;
          top: 0;
          z-index: 1;
          padding-top: 4px;
        }
      }
      /* Of one height whatever it says, so that the map stays under the pointer. */
      .told {
        position: relative;
        min-height: 1.75em;
        color: var(--text-quiet);
      }
      .told .caution {
        padding: 0;
        background: none;
      }
      .scroller {
        padding-right: 18px;
      }
      .grid {
        grid-auto-rows: var(--row);
        background: radial-gradient(circle at 1px 1px, var(--edge) 1px, transparent 1.5px) 0 0 /
          calc(100% / var(--columns)) var(--row);
        user-select: none;
      }
      button.place {
        flex-direction: column;
        align-items: stretch;
        cursor: grab;
        scroll-margin: 180px 24px 24px;
      }
      button.room {
        justify-content: start;
        background: color-mix(in srgb, var(--panel) 80%, transparent);
        text-align: start;
      }
      button.bed,
      button.base-station {
        padding: 0 4px;
      }
      button.place[aria-pressed='true'] {
        border: 2px solid var(--text);
        touch-action: none;
      }
      .blocked button.place[aria-pressed='true'] {
        border: 2px dashed var(--caution);
        cursor: no-drop;
      }
      .corner {
        grid-area: var(--area);
        position: relative;
        z-index: 2;
        pointer-events: none;
      }
      .handle {
        position: absolute;
        right: -18px;
        bottom: -18px;
        width: var(--touch);
        height: var(--touch);
        background: radial-gradient(circle, var(--text) 8px, var(--ground) 9px 11px, transparent 12px);
        cursor: nwse-resize;
        pointer-events: auto;
        touch-action: none;
      }
    `,
  ];
}
