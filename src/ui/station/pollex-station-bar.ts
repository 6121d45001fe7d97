import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { baseStyles } from '../design/base-styles.ts';
import { icon } from '../design/icons.ts';
import { WALL_CLOCK } from '../words/times.ts';
import { StationElement } from './station-element.ts';
import { linkText } from './words.ts';

/** Says which ward this is, whether it is being heard, and who is at this screen. */
@customElement('pollex-station-bar')
export class PollexStationBar extends StationElement {
  private chooseCaregiver({ target }: Event): void {
    this.station.setCaregiver((target as HTMLSelectElement).value || null);
  }

  override render(): TemplateResult {
    const { invitation, isDemo, view, plan, caregiver } = this.station;
    const heard = view.beds.filter(({ link }) => link === 'live').length;
    const choices = [{ id: '', name: 'Desk' }, ...plan.caregivers];
    return html`
      <span class="brand">${icon('pulse')} Pollex</span>
      <div class="ward">
        <h1><bdi>${invitation.wardName}</bdi></h1>
        ${isDemo ? html`<strong>Synthetic</strong>` : nothing}
        <p data-link=${view.link}>
          <i></i> <span role="status">${linkText(view)}</span>
          <span class="count">· ${heard} of ${view.beds.length} beds</span>
        </p>
      </div>
      <label>
        <span>Who is at this screen</span>
        <select @change=${this.chooseCaregiver}>
          ${choices.map(({ id, name }) => html`<option value=${id} .selected=${live(id === (caregiver?.id ?? ''))}>${name}</option>`)}
        </select>
      </label>
      <time>${WALL_CLOCK.format()}</time>
    `;
  }

  static override styles = [
    baseStyles,
    css`
      :host,
      .brand,
      .ward,
      label,
      p {
        display: flex;
        align-items: center;
        gap: 6px;
      }
      :host {
        gap: var(--gutter);
        height: calc(var(--touch) + 1px);
        padding: 0 var(--gutter);
        border-bottom: 1px solid var(--line);
        background: var(--panel);
        white-space: nowrap;
      }
      .ward {
        flex: 1;
        gap: 0 var(--gutter);
        min-width: 0;
      }
      .brand,
      h1 {
        font-size: 1.125rem;
        font-weight: 600;
      }
      .brand,
      label,
      p {
        color: var(--text-quiet);
      }
      h1 {
        overflow: hidden;
        text-overflow: ellipsis;
      }
      strong {
        padding: 1px 8px 2px;
        border: 1.5px solid;
        border-radius: 6px;
        font-size: 0.875rem;
        font-weight: 600;
        letter-spacing: 0.08em;
        text-transform: uppercase;
      }
      /* Filled or hollow, so that colour is not the only sign. */
      i {
        width: 12px;
        height: 12px;
        border: 2px solid;
        border-radius: 50%;
      }
      [data-link='up'] i {
        background: currentColor;
        color: var(--ecg);
      }
      [data-link='lost'] {
        color: var(--caution);
        font-weight: 600;
      }
      select {
        max-width: 34vw;
        margin-left: 4px;
        padding: 0 8px;
        border-block-width: 0;
        border-radius: 0;
        outline-offset: -2px;
      }
      time {
        font-size: 1.375rem;
      }
      @media (width < 1000px) {
        label span {
          position: absolute;
          width: 1px;
          overflow: hidden;
          clip-path: inset(50%);
        }
        .brand {
          display: none;
        }
      }
      @media (width < 600px) {
        .ward {
          display: grid;
          grid-template-columns: minmax(0, auto) 1fr;
          justify-items: start;
          line-height: 1.2;
        }
        h1 {
          max-width: 100%;
        }
        strong {
          padding: 0 4px;
          font-size: 0.6875rem;
        }
        p {
          grid-column: 1 / -1;
          font-size: 0.8125rem;
        }
        time {
          display: none;
        }
      }
    `,
  ];
}
