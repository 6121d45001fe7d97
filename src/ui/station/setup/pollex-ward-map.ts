import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Place } from '../../../ward/ward-plan.ts';
import { marksStyles } from '../../alarms/alarm-parts.ts';
import { alarmStyles } from '../../design/alarm-styles.ts';
import { icon } from '../../design/icons.ts';
import { styleText } from '../../design/style-text.ts';
import { StationElement } from '../station-element.ts';
import { extentOf, inReadingOrder, roomOf, settled } from './map-layout.ts';
import { gridArea, mapStyles } from './map-look.ts';
import { marker, markerStyles, vacatedMarker } from './map-marker.ts';
import './pollex-map-editor.ts';
import { byLabel, setupStyles } from './setup-parts.ts';
import { whereabouts, type Whereabouts } from './whereabouts.ts';

/** Where each patient is, on a map that the user lays out. Fires `bed`, whose `detail` is a bed's id. */
@customElement('pollex-ward-map')
export class PollexWardMap extends StationElement {
  @state() private editing = false;
  private drawn: { readonly from: readonly Place[]; readonly places: readonly Place[] } | null = null;

  /** Worked out once for each plan, since statuses come far more often. */
  private get places(): readonly Place[] {
    const from = this.station.plan.places;
    if (this.drawn?.from !== from) this.drawn = { from, places: inReadingOrder(settled(from)) };
    return this.drawn.places;
  }

  private opener({ bed }: Whereabouts): () => void {
    return () => this.dispatchEvent(new CustomEvent('bed', { detail: bed.id, bubbles: true, composed: true }));
  }

  override render(): TemplateResult {
    const { editing, places } = this;
    const help = editing
      ? 'Select a place, then drag it or its corner. Arrow keys move it, and with Shift resize it.'
      : places.length > 0
        ? 'Patients are shown by their bed, or at their nearest base station.'
        : 'There is no map yet. Edit it to lay out rooms, beds and base stations.';
    return html`
      <div class="heading">
        <p class="help">${help}</p>
        <button class=${editing ? 'primary' : ''} @click=${() => (this.editing = !editing)}>
          ${icon(editing ? 'check' : 'pencil')} ${editing ? 'Done' : 'Edit map'}
        </button>
      </div>
      ${editing ? html`<pollex-map-editor .station=${this.station} .places=${places}></pollex-map-editor>` : this.inUse()}
    `;
  }

  private inUse(): TemplateResult {
    const { places } = this;
    const found = byLabel(this.station.view.beds).map((bed) => whereabouts(bed, places));
    const firstOutside = places.find((place) => place.kind !== 'room' && !roomOf(place, places));
    const unplaced = found.filter(({ place }) => place === null);
    return html`
      ${
        unplaced.length > 0
          ? html`
              <section aria-labelledby="unplaced">
                <h2 id="unplaced">Not on the map</h2>
                <div class="markers">${this.markers(unplaced)}</div>
              </section>
            `
          : nothing
      }
      <div class="scroller" role="group" aria-label="Map" tabindex=${places.length > 0 ? 0 : nothing}>
        <div class="grid" .style=${styleText({ '--columns': extentOf(places).width })}>
          ${repeat(
            places,
            ({ id }) => id,
            (place) =>
              html`${place === firstOutside ? html`<div class="room outside">In no room</div>` : nothing}
                <div class="place ${place.kind}" .style=${gridArea(place)}>${this.contents(place, found)}</div>`,
          )}
        </div>
      </div>
    `;
  }

  private contents(place: Place, found: readonly Whereabouts[]): unknown {
    if (place.kind === 'room') return html`<span class="line">${place.name}</span>`;
    const here = found.filter((each) => each.place === place);
    if (place.kind === 'base-station') {
      return html`
        <span class="line">${icon('beacon')} ${place.name}</span>
        ${here.length > 0 ? html`<div class="markers">${this.markers(here)}</div>` : nothing}
      `;
    }
    if (here.length > 0) return this.markers(here);
    const owner = found.find(({ bed }) => bed.id === place.name);
    return owner?.place?.kind === 'base-station'
      ? vacatedMarker(owner, this.opener(owner))
      : html`<span class="vacant">No monitor</span>`;
  }

  private markers(found: readonly Whereabouts[]): unknown {
    return repeat(
      found,
      ({ bed }) => bed.id,
      (each) => marker(each, this.station.isDemo, this.opener(each)),
    );
  }

  static override styles = [
    setupStyles,
    alarmStyles,
    marksStyles,
    mapStyles,
    markerStyles,
    css`
      :host {
        padding: 10px var(--gutter) var(--gutter);
      }
      .heading {
        display: flex;
        align-items: center;
        justify-content: space-between;
        gap: 12px;
      }
      .heading button {
        flex: none;
      }
      .heading .help {
        max-width: none;
      }
      h2 {
        margin-bottom: 6px;
        font-size: 1.0625rem;
      }
      /* Rows grow with what they hold, so that nobody is hidden in a crowd. */
      .grid {
        grid-auto-rows: minmax(44px, auto);
        max-width: calc(var(--columns) * 72px);
      }
      .bed {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
      }
      .base-station {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        align-content: center;
        gap: 6px;
        padding: 6px 4px;
        text-align: center;
      }
      .markers {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(min(104px, 100%), 1fr));
        gap: 6px;
      }
      section .markers {
        grid-template-columns: repeat(auto-fill, minmax(140px, 1fr));
      }
      .vacant {
        display: grid;
        place-items: center;
        border: 1px dashed var(--line);
        border-radius: inherit;
        color: var(--text-quiet);
      }
      .outside {
        display: none;
      }
      /* A phone lists the rooms one below another, since an alarm must not be off to the side. */
      @media (width < 600px) {
        .grid {
          grid-template-columns: repeat(2, minmax(0, 1fr));
          grid-auto-rows: auto;
          min-width: 0;
          max-width: none;
        }
        .place {
          grid-area: auto;
        }
        .room,
        .base-station {
          grid-column: 1 / -1;
        }
        .room {
          display: block;
          padding: 10px 4px 2px;
          border: none;
          background: none;
          color: var(--text);
        }
        .base-station:not(:has(.marker)) {
          display: none;
        }
      }
    `,
  ];
}
