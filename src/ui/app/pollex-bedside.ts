import { css, html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import '../alarms/pollex-alarm-bar.ts';
import { baseStyles } from '../design/base-styles.ts';
import '../design/pollex-notice.ts';
import '../monitor/pollex-vitals-strip.ts';
import '../settings/pollex-preferences-notice.ts';
import { MonitoringElement } from '../state/monitoring-element.ts';
import { bedVoice } from './bed-voice.ts';
import type { DialogName } from './bedside-dialog.ts';
import { DIALOGS } from './dialogs.ts';
import './pollex-cuff-bar.ts';
import './pollex-keys.ts';
import './pollex-replay-controls.ts';
import './pollex-status-bar.ts';
import { screenHash, type ScreenName } from './routes.ts';
import { loadScreen } from './screens.ts';

/** What stays in sight around every screen while monitoring. Nothing ever covers its header. Fires `stop`. */
@customElement('pollex-bedside')
export class PollexBedside extends MonitoringElement {
  @property({ attribute: false }) screen: ScreenName = 'monitor';
  @state() private dialog: DialogName | null = null;
  @state() private invitation = '';
  @query('main') private main!: HTMLElement;
  @query('.screen') private screenStart!: HTMLElement;
  private dialogOpener: HTMLElement | null = null;

  constructor() {
    super();
    this.addEventListener('keydown', ({ key }) => key === 'Escape' && this.dialog && void this.closeDialog());
  }

  /** The control that led here may be gone, and the keyboard needs somewhere to go on from. */
  protected override updated(changed: PropertyValues<this>): void {
    if (!changed.has('screen')) return;
    this.main.scrollTop = 0;
    this.screenStart.focus({ preventScroll: true });
  }

  askToStop(): void {
    void this.open('stop', this.screenStart);
  }

  askToJoin(invitation: string): void {
    this.invitation = invitation;
    void this.open('join', this.screenStart);
  }

  private openDialog(event: CustomEvent<DialogName>): void {
    void this.open(event.detail, focusedWithin(event.composedPath()[0] as HTMLElement));
  }

  private async open(name: DialogName, opener: HTMLElement): Promise<void> {
    this.dialogOpener = opener;
    const failure = await loadScreen(DIALOGS[name]);
    if (failure === null) this.dialog = name;
    else this.monitoring.announce(failure);
  }

  private async closeDialog(): Promise<void> {
    [this.dialog, this.invitation] = [null, ''];
    await this.updateComplete;
    this.dialogOpener?.focus();
  }

  override render(): TemplateResult {
    const { monitoring, screen, dialog } = this;
    const { cuff } = monitoring;
    const covered = dialog !== null;
    // A review has numbers of its own, which those of a paused replay would only contradict.
    const reviewing = screen === 'recordings' && monitoring.info?.kind === 'replay' && monitoring.playback.paused;
    return html`
      <header @dialog=${this.openDialog}>
        <div class="bars">
          <pollex-status-bar .monitoring=${monitoring}></pollex-status-bar>
          <pollex-alarm-bar .monitoring=${monitoring} .listHash=${screenHash('alarms')}></pollex-alarm-bar>
        </div>
        <pollex-cuff-bar .monitoring=${monitoring}></pollex-cuff-bar>
        ${bedVoice(monitoring)}
        <div class="notices" role="alert">
          ${[...monitoring.notices].map(
            (notice) => html`<pollex-notice @dismiss=${() => monitoring.dismiss(notice)}>${notice}</pollex-notice>`,
          )}
          ${cuff.notice && html`<pollex-notice @dismiss=${() => (cuff.notice = null)}>${cuff.notice}</pollex-notice>`}
        </div>
        ${screen === 'settings' ? nothing : html`<pollex-preferences-notice></pollex-preferences-notice>`}
        ${
          (screen !== 'monitor' && !reviewing) || covered
            ? html`<pollex-vitals-strip .monitoring=${monitoring}></pollex-vitals-strip>`
            : nothing
        }
      </header>
      <main tabindex="0" ?inert=${covered} @dialog=${this.openDialog}>
        <div class="screen" tabindex="-1"><slot></slot></div>
      </main>
      ${dialog && html`<div class="cover" @close=${this.closeDialog}>${DIALOGS[dialog].render(monitoring, this.invitation)}</div>`}
      <footer ?inert=${covered} @dialog=${this.openDialog}>
        ${
          monitoring.info?.kind === 'replay'
            ? html`<pollex-replay-controls .monitoring=${monitoring}></pollex-replay-controls>`
            : nothing
        }
        <pollex-keys .monitoring=${monitoring} .screen=${screen}></pollex-keys>
      </footer>
    `;
  }

  static override styles = [
    baseStyles,
    css`
      :host {
        display: grid;
        grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
        height: 100dvh;
      }
      @media (height < 500px) and (width >= 720px) {
        .bars {
          display: grid;
          grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
        }
      }
      .notices {
        max-height: 25dvh;
        overflow-y: auto;
      }
      main,
      main:focus-visible {
        position: relative;
        grid-area: 2 / 1;
        overflow-y: auto;
        outline-offset: 0;
      }
      .screen,
      .screen:focus-visible {
        height: 100%;
        outline: none;
      }
      [inert] {
        opacity: 0.3;
      }
      .cover {
        display: grid;
        grid-area: 2 / 1 / 4;
        grid-template: minmax(0, 1fr) / minmax(0, 1fr);
        z-index: 1;
      }
      footer {
        grid-area: 3 / 1;
        display: flex;
        flex-wrap: wrap;
        gap: 4px 16px;
        padding: 4px var(--gutter);
        border-top: 1px solid var(--line);
        background: var(--panel);
      }
      pollex-replay-controls {
        flex: 100 1 300px;
      }
      pollex-keys {
        flex: auto;
      }
    `,
  ];
}

function focusedWithin(element: HTMLElement): HTMLElement {
  const inner = element.shadowRoot?.activeElement;
  return inner instanceof HTMLElement ? inner : element;
}
