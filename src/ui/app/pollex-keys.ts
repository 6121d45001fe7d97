import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { baseStyles } from '../design/base-styles.ts';
import { icon } from '../design/icons.ts';
import { isNight, toggleNight } from '../design/night-mode.ts';
import { gate } from '../lock/gate.ts';
import { MonitoringElement } from '../state/monitoring-element.ts';
import { requestDialog } from './bedside-dialog.ts';
import { REPLAYED, reviewHash, SCREEN_NAMES, screenHash, type ScreenName } from './routes.ts';
import { SCREENS } from './screens.ts';

/** The row of keys under every screen: where to go, and what to do. Fires `stop`, which bubbles. */
@customElement('pollex-keys')
export class PollexKeys extends MonitoringElement {
  @property({ attribute: false }) screen: ScreenName = 'monitor';

  private toggleNight(): void {
    toggleNight();
    this.requestUpdate();
  }

  private stop(): void {
    if (this.monitoring.asksBeforeStopping) requestDialog(this, 'stop');
    else this.dispatchEvent(new Event('stop', { bubbles: true, composed: true }));
  }

  /** The inspector is reached from Devices, and stands under its key. */
  private hasKey(name: ScreenName): boolean {
    const { request, devices } = this.monitoring;
    if (name === 'devices') return request.kind !== 'replay' || devices.length > 0;
    return name === 'demo' ? request.kind === 'demo' : name !== 'inspector';
  }

  override render(): TemplateResult {
    const links = SCREEN_NAMES.filter((name) => this.hasKey(name)).map((name) => [
      name === 'recordings' ? this.reviewLink() : nothing,
      this.link(name),
    ]);
    return html`
      <nav aria-label="Screens">${links}</nav>
      <button
        ?disabled=${['ended', 'restarting'].includes(this.monitoring.status)}
        @click=${() => requestDialog(this, 'reading')}
      >
        ${icon('pencil')} Enter reading
      </button>
      <button aria-pressed=${isNight()} @click=${this.toggleNight}>${icon('night')} Night</button>
      <button @click=${() => gate.close()}>
        ${gate.isSetUp ? html`${icon('lock')} Lock` : html`${icon('bed')} Patient view`}
      </button>
      <button @click=${this.stop}>${icon('stop')} Stop</button>
    `;
  }

  private reviewLink(): TemplateResult | typeof nothing {
    if (this.monitoring.request.kind !== 'replay') return nothing;
    return html`<a class="button" href=${reviewHash(REPLAYED)} aria-current="false">${icon('search')} Review</a>`;
  }

  private link(name: ScreenName): TemplateResult {
    const current = this.screen === 'inspector' ? 'devices' : this.screen;
    return html`
      <a class="button" href=${screenHash(name)} aria-current=${name === current ? 'page' : 'false'}>
        ${icon(SCREENS[name].icon)} ${SCREENS[name].title}
      </a>
    `;
  }

  static override styles = [
    baseStyles,
    css`
      :host,
      nav {
        display: flex;
        gap: 6px;
        min-width: 0;
      }
      nav {
        margin-right: auto;
        padding-right: 12px;
        overflow-x: auto;
      }
      button,
      .button {
        flex: none;
        flex-direction: column;
        gap: 0;
        min-width: 88px;
        min-height: 52px;
        padding: 0 8px;
        outline-offset: -2px;
        font-size: 0.875rem;
      }
      .button[aria-current='false'] {
        border-color: transparent;
        background: none;
        color: var(--text-quiet);
      }
      @media (hover: hover) {
        .button:hover {
          color: var(--text);
        }
      }
      @media (width < 1200px) {
        nav {
          gap: 0;
          padding: 0;
        }
        button,
        .button {
          min-width: 56px;
          padding: 0 5px;
        }
      }
      @media (width < 900px), (height < 500px) {
        :host,
        nav {
          gap: 2px;
          padding: 0;
        }
        button,
        .button {
          min-width: var(--touch);
          min-height: var(--touch);
          padding: 0 2px;
          font-size: 0.75rem;
        }
      }
      @media (720px <= width < 900px) {
        button,
        .button {
          min-width: 54px;
          padding: 0 5px;
        }
      }
      @media (width < 720px) {
        :host {
          flex-wrap: wrap;
          gap: 1px 0;
          margin: 0 -8px;
        }
        /* Two rows, in the order that the keyboard takes: six screens, and then the rest beside the buttons. */
        nav {
          display: contents;
        }
        :host::after {
          content: '';
          order: 1;
          width: 100%;
        }
        button,
        .button:nth-of-type(n + 7) {
          order: 2;
        }
        button,
        .button {
          flex: auto;
        }
        button {
          margin-right: 2px;
        }
      }
    `,
  ];
}
