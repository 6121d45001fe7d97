import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { WardBed } from '../../ward/station-view.ts';
import { baseStyles } from '../design/base-styles.ts';
import { followPreferences } from '../settings/preferences.ts';
import { bedsFor } from './audience.ts';
import { bedContent } from './bed-content.ts';
import './pollex-bed-tile.ts';
import { StationElement } from './station-element.ts';
import { tabHash } from './station-routes.ts';
import { SteadyOrder } from './steady-order.ts';

/** The beds of whoever is at this screen, the most urgent first, and then the rest if they are asked for. */
@customElement('pollex-bed-grid')
export class PollexBedGrid extends StationElement {
  @state() private showsOthers = false;
  private readonly preferences = followPreferences(this);
  private readonly order = new SteadyOrder(() => performance.now() / 1000);

  constructor() {
    super();
    for (const type of ['pointerdown', 'pointermove', 'keydown', 'focusin']) {
      this.addEventListener(type, () => this.order.hold(), { passive: true });
    }
  }

  override render(): TemplateResult {
    const { view, caregiver, isDemo } = this.station;
    if (view.beds.length === 0) {
      return html`
        <p>${isDemo ? 'Starting the simulated beds…' : 'No bed has joined yet.'}</p>
        ${isDemo ? nothing : html`<a class="button" href=${tabHash(isDemo, 'invite')}>Invite a bed</a>`}
      `;
    }
    const own = bedsFor(this.station);
    const others = view.beds.filter((bed) => !own.includes(bed));
    return html`
      ${own.length === 0 ? html`<p>No bed is assigned to ${caregiver?.name}.</p>` : nothing}
      <div>${this.renderTiles(this.showsOthers ? [...own, ...others] : own)}</div>
      ${others.length > 0 ? this.renderOthersKey(others.length) : nothing}
    `;
  }

  /** Beds pass from tile to tile. Moving the elements instead would have every one between laid out afresh. */
  private renderTiles(beds: readonly WardBed[]): TemplateResult[] {
    const { station } = this;
    const { temperatureUnit } = this.preferences.current;
    const contents = new Map(
      beds.map((bed) => [bed.id, bedContent(bed, station.plan, station.blankS(bed.id), temperatureUnit)]),
    );
    return this.order
      .arrange([...contents.keys()])
      .map(
        (id, place) =>
          html`<pollex-bed-tile .station=${station} .content=${contents.get(id)} .place=${place}></pollex-bed-tile>`,
      );
  }

  private renderOthersKey(count: number): TemplateResult {
    return html`
      <button @click=${() => (this.showsOthers = !this.showsOthers)}>
        ${this.showsOthers ? 'Hide' : 'Show'} ${count} other ${count === 1 ? 'bed' : 'beds'}
      </button>
    `;
  }

  static override styles = [
    baseStyles,
    css`
      :host {
        display: grid;
        justify-items: center;
        gap: 8px;
        padding: 6px;
      }
      div {
        display: grid;
        grid-auto-rows: 204px;
        grid-template-columns: repeat(auto-fill, minmax(min(256px, 100%), 1fr));
        gap: 6px;
        width: 100%;
      }
      p {
        padding: 48px 16px 16px;
        color: var(--text-quiet);
        font-size: 1.25rem;
      }
    `,
  ];
}
