import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { START_HASH } from '../app/routes.ts';
import { baseStyles } from '../design/base-styles.ts';
import { icon, type IconName } from '../design/icons.ts';
import { isNight, toggleNight } from '../design/night-mode.ts';
import '../design/pollex-notice.ts';
import { gate } from '../lock/gate.ts';
import { pageLock } from '../lock/page-lock.ts';
import '../lock/pollex-unlock.ts';
import { pageSpeaker } from '../sound/speaker.ts';
import { frameStyles } from './frame-styles.ts';
import type { Notifier } from './notifier.ts';
import './pollex-bed-grid.ts';
import './pollex-bed-view.ts';
import './pollex-late-alarms.ts';
import './pollex-station-bar.ts';
import './pollex-ward-alarm-bar.ts';
import './setup/pollex-ward-invite.ts';
import './setup/pollex-ward-map.ts';
import './setup/pollex-ward-staff.ts';
import { StationElement } from './station-element.ts';
import { bedHash, stationRouteOf, TAB_NAMES, tabHash, type StationRoute, type TabName } from './station-routes.ts';
import { brokerProblem } from './words.ts';

const TABS: Readonly<Record<TabName, readonly [title: string, icon: IconName]>> = {
  beds: ['Beds', 'station'],
  map: ['Map', 'map'],
  staff: ['Staff', 'patient'],
  invite: ['Invite', 'plus'],
};
/** They give away the ward's key, or change who is called. */
const STAFF_ONLY: readonly TabName[] = ['staff', 'invite'];
const NOTIFICATIONS_REFUSED = 'The browser is set to block notifications from this site. Allow them in its settings.';

/**
 * What stays in sight around every tab. Whatever comes and goes does so below the tab, so that no tile is pushed under a
 * finger. Its child is a dialog, which `covered` makes room for.
 */
@customElement('pollex-station')
export class PollexStation extends StationElement {
  @property({ attribute: false }) notifier!: Notifier;
  @property({ attribute: false }) hash = '';
  @property({ attribute: false }) covered = false;
  @query('main') private main!: HTMLElement;

  /** The control that led here may be gone, and the keyboard needs somewhere to go on from. */
  protected override updated(changed: PropertyValues<this>): void {
    if (changed.has('hash')) this.main.scrollTop = 0;
    if (changed.has('hash') || changed.get('covered')) this.main.focus();
  }

  private async askToNotify(): Promise<void> {
    await this.notifier.ask();
    if (this.notifier.state === 'denied') this.station.announce(NOTIFICATIONS_REFUSED);
    this.requestUpdate();
  }

  private toggleNight(): void {
    toggleNight();
    this.requestUpdate();
  }

  override render(): TemplateResult {
    const { station, covered } = this;
    const route = stationRouteOf(station.isDemo, this.hash) ?? { tab: 'beds', bedId: null };
    return html`
      <header>
        <pollex-station-bar .station=${station}></pollex-station-bar>
        <pollex-ward-alarm-bar .station=${station}></pollex-ward-alarm-bar>
      </header>
      <main tabindex="-1" ?inert=${covered}>${this.renderTab(route)}</main>
      <slot></slot>
      <footer>
        <pollex-late-alarms .station=${station}></pollex-late-alarms>
        <div class="notices" role="alert">${this.renderNotices()}</div>
        ${this.renderKeys(route.tab)}
      </footer>
    `;
  }

  private renderTab({ tab, bedId }: StationRoute): unknown {
    const { station } = this;
    if (bedId) return keyed(bedId, html`<pollex-bed-view .station=${station} .bedId=${bedId}></pollex-bed-view>`);
    if (gate.isLocked && STAFF_ONLY.includes(tab)) return this.renderUnlock();
    switch (tab) {
      case 'beds':
        return html`<pollex-bed-grid .station=${station}></pollex-bed-grid>`;
      case 'map':
        return html`<pollex-ward-map
          .station=${station}
          @bed=${({ detail }: CustomEvent<string>) => (location.hash = bedHash(station.isDemo, detail))}
        ></pollex-ward-map>`;
      case 'staff':
        return html`<pollex-ward-staff .station=${station}></pollex-ward-staff>`;
      case 'invite':
        return html`<pollex-ward-invite .station=${station}></pollex-ward-invite>`;
    }
  }

  private renderUnlock(): TemplateResult {
    const giveUp = (): unknown => (location.hash = tabHash(this.station.isDemo, 'beds'));
    return html`<pollex-unlock .lock=${pageLock} @close=${giveUp}></pollex-unlock>`;
  }

  private renderNotices(): TemplateResult {
    const { station } = this;
    const problems = [brokerProblem(station.view, station.invitation), station.view.webhookFailure];
    return html`
      ${[...station.notices].map((notice) => html`<pollex-notice @dismiss=${() => station.dismiss(notice)}>${notice}</pollex-notice>`)}
      ${problems.map((problem) => problem && html`<p>${icon('caution')} ${problem}</p>`)}
      ${
        pageSpeaker().blocked
          ? html`<button class="blocked" @click=${() => pageSpeaker().unblock()}>
              ${icon('sound')} Alarms are silent. Turn sound on
            </button>`
          : nothing
      }
    `;
  }

  private renderKeys(current: TabName): TemplateResult {
    const { state } = this.notifier;
    return html`
      <div class="keys">
        <nav aria-label="Station">
          ${TAB_NAMES.map((tab) => {
            const [title, symbol] = TABS[tab];
            const href = tabHash(this.station.isDemo, tab);
            return html`<a class="button" href=${href} aria-current=${tab === current ? 'page' : nothing}
              >${icon(symbol)} ${title}</a
            >`;
          })}
        </nav>
        ${
          state === 'default' || state === 'denied'
            ? html`<button @click=${this.askToNotify}>${icon('bell')} Notify me</button>`
            : nothing
        }
        <button aria-pressed=${isNight()} @click=${this.toggleNight}>${icon('night')} Night</button>
        <a class="button" href=${START_HASH}>${icon('close')} Close</a>
      </div>
    `;
  }

  static override styles = [baseStyles, frameStyles];
}
