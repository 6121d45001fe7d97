import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { blandAltman, SETTLING_S, type Agreement, type Exclusion, type Pair } from '../../core/review/agreement.ts';
import { EPOCH_S, PRESSURE_NAMES, type PressureName } from '../../core/review/arterial-line.ts';
import type { Outline } from '../../workers/report-protocol.ts';
import '../plots/pollex-plot.ts';
import { caution, choice, menu } from '../settings/settings-section.ts';
import { durationText } from '../words/times.ts';
import { blandAltmanPlots, MAX_DOTS, PRESSURE_WORDS, timePlot } from './agreement-plots.ts';
import { ReportElement } from './report-element.ts';
import { lengthText, shareText, signedText } from './report-words.ts';

const INTERVALS_S = [null, ...[2, 5, 10, 30, 60, 240].map((minutes) => 60 * minutes)];
const USUAL_INTERVAL_S = 600;
/** A standard deviation needs two. */
const MIN_PAIRS = 2;

const EXCLUSION_WORDS: Readonly<Record<Exclusion, string>> = {
  uncalibrated: 'before any calibration',
  settling: `within ${SETTLING_S} s of a calibration`,
  withheld: 'with no pressure shown',
  missing: 'with the line missing',
  flush: 'with a flush',
  zeroing: 'with the line open or being zeroed',
  damped: 'with the line damped',
  'no-pulses': 'with no pulses on the line',
};

/** Continuous pressure against a recording's arterial line, beside the baseline of holding the last calibration. */
@customElement('pollex-agreement')
export class PollexAgreement extends ReportElement {
  @state() private intervalS: number | null = null;
  @state() private pressure: PressureName = 'sys';
  @state() private agreement: Agreement | null = null;

  protected begin({ calibrated }: Outline): void {
    this.choose(calibrated ? null : USUAL_INTERVAL_S);
    if (calibrated) void this.compare();
  }

  private choose(intervalS: number | null): void {
    this.cancel();
    this.intervalS = intervalS;
    this.agreement = null;
  }

  private async compare(): Promise<void> {
    const { recordingId, intervalS } = this;
    this.agreement = null;
    this.agreement = await this.run((jobs, progress) => jobs.compareWithLine(recordingId, intervalS, progress));
  }

  protected renderReport({ calibrated, synthetic }: Outline): TemplateResult {
    const { agreement } = this;
    const scored = agreement && agreement.pairs.length >= MIN_PAIRS;
    return html`
      <section class="card">
        <h2>Against the ${synthetic ? 'synthetic' : ''} arterial line</h2>
        ${menu(
          {
            label: 'Calibration',
            help: `${calibrated ? '' : 'This recording has no calibration of its own. '}A reading from the line is the median of its last 30 s, entered as a cuff's would be. The analysis sees nothing else of the line, and the recording is not changed.`,
            value: this.intervalS,
            set: (intervalS) => this.choose(intervalS),
          },
          INTERVALS_S,
          (intervalS) =>
            intervalS === null ? 'As recorded' : `From the line every ${durationText(intervalS).replace(' 0 min', '')}`,
        )}
        <div class="buttons"><button class="primary" @click=${this.compare}>Compare</button></div>
        ${this.renderJob()}
        <div role="status">${agreement && renderCoverage(agreement)}</div>
        ${scored ? renderFigures(agreement.pairs) : nothing}
      </section>
      ${agreement?.epochs.some(({ line, ours }) => typeof line !== 'string' || ours) ? this.renderPlots(agreement) : nothing}
    `;
  }

  private renderPlots(agreement: Agreement): TemplateResult {
    const { pressure } = this;
    const { length } = agreement.pairs;
    const thinned = length > MAX_DOTS ? ' The dots are an even sample of the pairs.' : '';
    return html`
      <section class="card">
        ${choice(
          {
            label: 'Pressure to plot',
            help: `Over time, and as Bland-Altman plots with the bias and the limits of agreement.${thinned}`,
            value: pressure,
            set: (name) => (this.pressure = name),
          },
          PRESSURE_NAMES.map((name) => [name, PRESSURE_WORDS[name]]),
        )}
        <pollex-plot .plot=${timePlot(agreement, pressure)}></pollex-plot>
        <div class="columns">
          ${(length < MIN_PAIRS ? [] : blandAltmanPlots(agreement, pressure)).map(
            (plot) => html`<pollex-plot .plot=${plot}></pollex-plot>`,
          )}
        </div>
      </section>
    `;
  }

  static override styles = [
    ReportElement.styles,
    css`
      pollex-plot {
        height: 300px;
      }
      .figures .held > * {
        border: none;
        color: var(--text-quiet);
      }
    `,
  ];
}

function renderCoverage({ pairs, excludedS, shownShare, calibrations }: Agreement): TemplateResult {
  const excluded = Object.entries(excludedS).map(
    ([why, seconds]) => `${lengthText(seconds)} ${EXCLUSION_WORDS[why as Exclusion]}`,
  );
  const leftOut = excluded.length > 0 ? `Left out: ${excluded.join(', ')}.` : '';
  if (pairs.length < MIN_PAIRS) return caution('There is too little to compare.', leftOut);
  return html`<p>
    n = ${pairs.length} pairs of ${EPOCH_S} s medians, from ${calibrations.length}
    ${calibrations.length === 1 ? 'calibration' : 'calibrations'}. A pressure was shown for ${shareText(shownShare)} of
    the time that could be scored. <span class="help">${leftOut}</span>
  </p>`;
}

function renderFigures(pairs: readonly Pair[]): TemplateResult {
  const row = (method: 'ours' | 'held', name: PressureName): TemplateResult => {
    const { bias, sd, lower, upper, rms } = blandAltman(pairs, method, name);
    return html`<tr class=${method}>
      <th scope="row">
        ${method === 'ours' ? PRESSURE_WORDS[name] : html`<span class="unseen">${PRESSURE_WORDS[name]}, </span>holding`}
      </th>
      <td>${signedText(bias, 1)}</td>
      <td>${sd.toFixed(1)}</td>
      <td>${signedText(lower, 1)} to ${signedText(upper, 1)}</td>
      <td>${rms.toFixed(1)}</td>
    </tr>`;
  };
  return html`
    <table class="figures" aria-label="Differences from the line">
      <thead>
        <tr>
          ${['mmHg', 'Bias', 'SD', 'Limits of agreement', 'RMS error'].map((title) => html`<th scope="col">${title}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${PRESSURE_NAMES.map((name) => [row('ours', name), row('held', name)])}
      </tbody>
    </table>
    <p class="help">
      “Holding” only repeats the last calibration, and is scored at the same moments. Tracking adds something only where
      it does better. The pairs follow one another in one patient, so they describe this recording and no more.
    </p>
  `;
}
