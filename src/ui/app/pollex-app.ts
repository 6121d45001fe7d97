import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { steadyS } from '../../hw/transports/links.ts';
import type { SourceRequest } from '../../workers/protocol.ts';
import '../alarms/pollex-alarm-bar.ts';
import type { Arrival } from '../connect/connector.ts';
import { baseStyles } from '../design/base-styles.ts';
import { gate } from '../lock/gate.ts';
import { InstallOffer } from '../pwa/install-offer.ts';
import '../start/pollex-start-screen.ts';
import { Monitoring } from '../state/monitoring.ts';
import { leftRecordedDemo } from '../state/reloaded-demo.ts';
import type { Resumption } from '../state/resumption.ts';
import type { PollexStationScreen } from '../station/pollex-station-screen.ts';
import { FileChoice } from './file-choice.ts';
import { pageStyles } from './page-frame.ts';
import { pageAt, renderPage, type Page } from './pages.ts';
import './pollex-bedside.ts';
import type { PollexBedside } from './pollex-bedside.ts';
import { watchRetention } from './retention-watch.ts';
import {
  CONNECT_HASH,
  demoHash,
  joinText,
  LIVE_HASH,
  REPLAY_HASH,
  routeOf,
  START_HASH,
  type Route,
  type ScreenName,
} from './routes.ts';
import { loadScreen, SCREENS } from './screens.ts';

const STOP_FIRST = 'A replay would take the place of this monitoring. Stop monitoring first.';

/** Ties monitoring to the address: it runs only while a route that shows it is current. */
@customElement('pollex-app')
export class PollexApp extends LitElement {
  @state() private monitoring: Monitoring | null = null;
  /** Monitoring that gave up, and goes on sounding until that is acknowledged. */
  @state() private failed: Monitoring | null = null;
  @state() private screen: ScreenName = 'monitor';
  /** What shows while nothing is monitored. Null is the start screen. */
  @state() private page: Page | null = null;
  /** The address was that of live monitoring, whose devices the browser does not hand back. */
  @state() private interrupted = false;
  @state() private error: string | null = null;
  @query('pollex-bedside') private bedside!: PollexBedside | null;
  @query('pollex-station-screen:defined') private station!: PollexStationScreen | null;
  private readonly installOffer = new InstallOffer(this);
  private readonly choice = new FileChoice(this, (chosen) => this.start({ kind: 'replay', ...chosen }));
  /** The source has been asked for, and has not yet opened. */
  private opening = false;

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener('hashchange', ({ oldURL }) => this.followAddress(oldURL));
    // Left to itself, the browser would leave the page to show a dropped file.
    for (const type of ['dragover', 'drop']) addEventListener(type, (event) => event.preventDefault());
    this.addEventListener('arrived', (event) => this.addDevice((event as CustomEvent<Arrival>).detail));
    this.addEventListener('replay', (event) => this.replayStored((event as CustomEvent).detail));
    this.addEventListener('resume', (event) => this.resume(event as CustomEvent<Resumption>));
    addEventListener('pagehide', () => this.monitoring?.links && this.stop());
    addEventListener('pageshow', ({ persisted }) => persisted && this.followRoute());
    gate.guard(
      () => this.monitoring ?? this.failed,
      () => import('../patient-view/pollex-patient-view.ts'),
    );
    gate.addEventListener('change', () => this.followGate());
    if (leftRecordedDemo()) history.replaceState(null, '', START_HASH);
    this.followRoute();
    watchRetention((notice) => (this.monitoring ? this.monitoring.announce(notice) : (this.error ??= notice)));
  }

  /** A slip of the Back button, or another address, must not silence an alarm, or leave a patient unwatched. */
  private followAddress(oldUrl: string): void {
    if (this.station?.asksBeforeGoingTo(location.hash)) return history.pushState(null, '', oldUrl);
    if (this.isBarred) return this.requestUpdate();
    const goesOn = this.isMonitoring(routeOf(location.hash));
    if (gate.view === 'patient') gate.show('clinical');
    if (this.monitoring?.info && joinText()) return this.offerToJoin(joinText(), oldUrl);
    if (goesOn || !this.monitoring?.asksBeforeStopping) return this.followRoute();
    history.pushState(null, '', oldUrl);
    void this.updateComplete.then(() => this.bedside?.askToStop());
  }

  /** The address is replaced, so that the ward's key does not stay in the Back list. */
  private offerToJoin(invitation: string, oldUrl: string): void {
    history.replaceState(null, '', oldUrl);
    void this.updateComplete.then(() => this.bedside?.askToJoin(invitation));
  }

  /** An address that was asked for at a locked screen, with nothing monitored, is followed once it is opened. */
  private followGate(): void {
    if (!this.monitoring) this.followRoute();
    this.requestUpdate();
  }

  /** The lock never hides a station's alarms: it falls when the station is left. */
  private get isBarred(): boolean {
    return gate.isLocked && !(this.station?.isWatching && pageAt(location.hash) === this.page);
  }

  private followRoute(): void {
    if (this.isBarred) return;
    const route = routeOf(location.hash);
    if (!this.isMonitoring(route)) {
      // A replay's address is only a step for Back to undo: its files cannot be opened again from it.
      if (route.name === 'replay') return this.leave();
      if (route.name === 'live') return this.askToReconnect();
      if (route.name === 'demo') this.start({ kind: 'demo', name: route.demo });
      else this.stop();
    }
    this.interrupted = false;
    // An answer about files that came now would take the place of whatever the user has moved on to.
    if (this.choice.looking) this.choice.clear();
    this.screen = route.name === 'page' ? 'monitor' : route.screen;
    this.page = route.name === 'page' ? pageAt(location.hash) : null;
    void this.load(this.page ?? SCREENS[this.screen]);
    // A screen may read more of the address than its name.
    this.requestUpdate();
  }

  private askToReconnect(): void {
    history.replaceState(null, '', CONNECT_HASH);
    this.followRoute();
    this.interrupted = true;
  }

  private isMonitoring(route: Route): boolean {
    const request = this.monitoring?.request;
    if (request?.kind === 'demo') return route.name === 'demo' && route.demo === request.name;
    return route.name === request?.kind;
  }

  private async load(screen: Pick<Page, 'load' | 'title'>): Promise<void> {
    const failure = await loadScreen(screen);
    if (failure === null) return;
    if (this.monitoring) return this.monitoring.announce(failure);
    this.error = failure;
    this.leave();
  }

  private start(request: SourceRequest, resumption?: Resumption): void {
    this.stop();
    this.dismissFailed();
    this.error = null;
    this.opening = true;
    const monitoring = new Monitoring(request, resumption);
    monitoring.addEventListener('change', () => {
      if (monitoring === this.monitoring) this.followMonitoring(monitoring);
      else if (monitoring === this.failed && !monitoring.alarms.awaitsAnswer) this.dismissFailed();
    });
    this.monitoring = monitoring;
  }

  private followMonitoring(monitoring: Monitoring): void {
    const { failure, info } = monitoring;
    if (failure !== null) {
      this.error = failure;
      if (info) [this.failed, this.monitoring] = [monitoring, null];
      this.leave();
    } else if (info && this.opening) {
      this.opening = false;
      this.choice.clear();
      if (info.kind === 'replay') location.hash = REPLAY_HASH;
    }
    this.requestUpdate();
  }

  private openFiles({ detail: files }: CustomEvent<readonly File[]>): void {
    this.error = null;
    void this.choice.add(files);
  }

  private replayStored({ id, startS }: { id: string; startS?: number }): void {
    if (this.monitoring?.asksBeforeStopping) return this.monitoring.announce(STOP_FIRST);
    this.start({ kind: 'replay', stored: id, startS });
    this.screen = 'monitor';
  }

  /** The first device starts monitoring. */
  private addDevice(arrival: Arrival): void {
    if (!this.monitoring?.links) {
      this.start({ kind: 'live', originS: steadyS() });
      history.replaceState(null, '', LIVE_HASH);
      this.followRoute();
    }
    this.monitoring?.equipment.add(arrival);
  }

  /** Real devices must be connected again, so that screen comes first. */
  private resume(event: CustomEvent<Resumption>): void {
    // On the document, an event of this name means that the page was frozen.
    event.stopPropagation();
    const { request } = event.detail;
    this.start(request, event.detail);
    history.pushState(null, '', request.kind === 'demo' ? demoHash(request.name) : `${LIVE_HASH}/devices`);
    this.followRoute();
  }

  private startOver(): void {
    this.stop();
    this.error = null;
    this.choice.clear();
  }

  private leave(): void {
    this.stop();
    this.page = null;
    history.replaceState(null, '', START_HASH);
  }

  private stop(): void {
    this.monitoring?.stop();
    this.monitoring = null;
  }

  private dismissFailed(): void {
    this.failed?.stop();
    this.failed = null;
  }

  override render(): unknown {
    const { monitoring, page, interrupted } = this;
    if (this.isBarred || gate.view === 'patient') return this.renderPatientView();
    if (monitoring?.info) return keyed(monitoring, this.renderBedside(monitoring));
    return html`
      ${this.failed && html`<aside aria-label="Alarm"><pollex-alarm-bar .monitoring=${this.failed}></pollex-alarm-bar></aside>`}
      ${page && !monitoring ? renderPage(page, { interrupted }) : this.renderStart()}
    `;
  }

  /** Its words show only until its code has come. */
  private renderPatientView(): TemplateResult {
    return html`
      <pollex-patient-view .monitoring=${this.monitoring ?? this.failed} .locked=${gate.isLocked}>
        Locked, and not monitoring. If this stays, check the network and reload the page.
      </pollex-patient-view>
    `;
  }

  private renderBedside(monitoring: Monitoring): TemplateResult {
    const { screen } = this;
    return html`
      <pollex-bedside .monitoring=${monitoring} .screen=${screen} @stop=${this.leave}>
        ${SCREENS[screen].render(monitoring)}
      </pollex-bedside>
    `;
  }

  private renderStart(): TemplateResult {
    return html`
      <pollex-start-screen
        .opening=${this.monitoring !== null || this.choice.looking}
        .openedPercent=${this.monitoring?.openedPercent ?? null}
        .error=${this.error ?? this.choice.problem}
        .chosenSoFar=${this.choice.soFar}
        .installable=${this.installOffer.available}
        @files=${this.openFiles}
        @start-over=${this.startOver}
        @install=${() => this.installOffer.accept()}
        >${this.choice.renderQuestion()}</pollex-start-screen
      >
    `;
  }

  static override styles = [
    baseStyles,
    pageStyles,
    css`
      aside {
        position: sticky;
        top: 0;
        z-index: 2;
      }
    `,
  ];
}
