import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { pageStyles, renderFrame } from '../app/page-frame.ts';
import { START_HASH } from '../app/routes.ts';
import { baseStyles } from '../design/base-styles.ts';
import { isSameWay, stationMembership } from '../ward/membership.ts';
import { raiseAlerts } from './alerts.ts';
import { browserKeeper } from './keeper.ts';
import type { Notifier } from './notifier.ts';
import './pollex-leave-dialog.ts';
import './pollex-station.ts';
import './setup/pollex-ward-create.ts';
import { stationRouteOf } from './station-routes.ts';
import { Station } from './station.ts';
import { openWardDemo } from './ward-demo.ts';

/** Keeps a station open for as long as it is on the page, or offers to create or join a ward. */
@customElement('pollex-station-screen')
export class PollexStationScreen extends LitElement {
  @property({ type: Boolean }) demo = false;
  @property({ attribute: false }) hash = '';
  @state() private open: { readonly station: Station; readonly notifier: Notifier } | null = null;
  /** The address that the user is being asked about. */
  @state() private leavingFor: string | null = null;

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.demo) return this.show(openWardDemo());
    stationMembership.addEventListener('change', this.followMembership);
    this.followMembership();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    stationMembership.removeEventListener('change', this.followMembership);
    this.show(null);
  }

  get isWatching(): boolean {
    return this.open !== null;
  }

  /** A slip of the Back button must not leave a ward unwatched. If this is true, the address is to be put back. */
  asksBeforeGoingTo(hash: string): boolean {
    const leaves = this.open !== null && stationRouteOf(this.demo, hash) === null;
    this.leavingFor = leaves ? hash : null;
    return leaves;
  }

  private readonly followMembership = (): void => {
    const { current, problem } = stationMembership;
    if (!current || !this.open || !isSameWay(current.invitation, this.open.station.invitation)) {
      this.show(null);
      if (current) this.show(new Station(current, browserKeeper(current.id)));
    }
    if (problem) this.open?.station.announce(problem);
  };

  private show(station: Station | null): void {
    this.open?.station.close();
    this.open = station && { station, notifier: raiseAlerts(station) };
  }

  private leave(): void {
    location.hash = this.leavingFor ?? START_HASH;
    this.show(null);
  }

  override render(): unknown {
    if (!this.open) return this.leavingFor === null ? this.renderWithoutWard() : nothing;
    const { station, notifier } = this.open;
    const asking = this.leavingFor !== null;
    return keyed(
      station,
      html`<pollex-station .station=${station} .notifier=${notifier} .hash=${this.hash} .covered=${asking}>
        ${asking ? this.renderQuestion() : nothing}
      </pollex-station>`,
    );
  }

  private renderQuestion(): TemplateResult {
    return html`<pollex-leave-dialog
      @keydown=${({ key }: KeyboardEvent) => key === 'Escape' && (this.leavingFor = null)}
      @stay=${() => (this.leavingFor = null)}
      @leave=${this.leave}
    ></pollex-leave-dialog>`;
  }

  private renderWithoutWard(): TemplateResult {
    return renderFrame(
      'Central station',
      START_HASH,
      html`
        ${stationMembership.problem && html`<p class="problem" role="alert">${stationMembership.problem}</p>`}
        <p>Does the ward have a station already? <a class="button" href="#/join">Join a ward</a></p>
        <pollex-ward-create></pollex-ward-create>
      `,
    );
  }

  static override styles = [
    baseStyles,
    pageStyles,
    css`
      p {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        justify-content: center;
        gap: 8px var(--gutter);
        padding: var(--gutter) var(--gutter) 0;
      }
      .problem {
        color: var(--caution);
      }
    `,
  ];
}
