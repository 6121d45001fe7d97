import { css, html, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { BREATH_WAVE_DELAY_S } from '../../core/breathing/breath-wave.ts';
import { signalKey } from '../../core/signals.ts';
import type { Lane, WaveRun } from '../../core/waves/display-waves.ts';
import '../waves/pollex-wave.ts';
import { SweepClock } from '../waves/sweep-clock.ts';
import { WaveBuffer } from '../waves/wave-buffer.ts';
import { StationElement } from './station-element.ts';

/** After this long with no samples a trace is wiped, since one that stood still would pass for the present. */
const STALE_MS = 3000;
const LANE_NAMES: Readonly<Record<Lane, string>> = { ecg: 'ECG', 'second-ecg': 'ECG', pleth: 'Pleth', breath: 'Resp' };

/** Asks one bed for its waves for as long as it is on the page. Another bed needs another element. */
@customElement('pollex-bed-waves')
export class PollexBedWaves extends StationElement {
  @property({ attribute: false }) bedId = '';
  private readonly lanes = new Map<Lane, { readonly wave: WaveBuffer; readonly heardMs: number }>();
  private readonly clock = new SweepClock();
  private readonly leaving = new AbortController();
  private t = 0;
  private readonly tipAt = (frameS: number): number =>
    this.clock.tipAt(frameS, { state: 'playing', speed: 1, paused: false, t: this.t });
  private readonly breathTipAt = (frameS: number): number => this.tipAt(frameS) - BREATH_WAVE_DELAY_S;

  protected override firstUpdated(): void {
    const { link } = this.station;
    link.on('waves', (bedId, runs, t) => bedId === this.bedId && this.hear(runs, t), this.leaving.signal);
    link.watch(this.bedId);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.leaving.abort();
    this.station.link.watch(null);
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    super.willUpdate(changed);
    const live = this.station.bed(this.bedId)?.facts;
    for (const [lane, { heardMs }] of this.lanes) {
      if (!live || performance.now() - heardMs > STALE_MS) this.lanes.delete(lane);
    }
  }

  /** Time runs backwards when a bed restarts or seeks, and a lane that changes lead starts empty. */
  private hear(runs: readonly WaveRun[], t: number): void {
    if (t < this.t) this.lanes.clear();
    this.t = t;
    for (const run of runs) {
      const held = this.lanes.get(run.lane)?.wave;
      const wave = held && signalKey(held.channel) === signalKey(run.channel) ? held : new WaveBuffer(run);
      wave.add(run);
      this.lanes.set(run.lane, { wave, heardMs: performance.now() });
    }
    this.requestUpdate();
  }

  override render(): TemplateResult {
    const lanes: Lane[] = this.lanes.has('second-ecg') ? ['ecg', 'second-ecg'] : ['ecg'];
    return html`${[...lanes, 'pleth' as const, 'breath' as const].map((lane) => this.renderLane(lane))}`;
  }

  private renderLane(lane: Lane): TemplateResult {
    const wave = this.lanes.get(lane)?.wave;
    const lead = wave?.channel.role === 'ecg' && lane !== 'breath' ? wave : undefined;
    return html`
      <pollex-wave
        class=${lane}
        .name=${lead?.channel.label ?? LANE_NAMES[lane]}
        .detail=${wave && lane === 'breath' ? `${BREATH_WAVE_DELAY_S} s behind` : ''}
        .wave=${wave}
        .absence=${wave ? null : { text: 'No wave from the bed', caution: false }}
        .spanMv=${lead && lead.range.max - lead.range.min}
        .tipAt=${lane === 'breath' ? this.breathTipAt : this.tipAt}
      ></pollex-wave>
    `;
  }

  static override styles = css`
    :host {
      display: grid;
      grid-auto-rows: minmax(0, 1fr);
      container-type: inline-size;
      color: var(--ecg);
    }
    .pleth {
      color: var(--oximetry);
    }
    .breath {
      color: var(--breathing);
    }
  `;
}
