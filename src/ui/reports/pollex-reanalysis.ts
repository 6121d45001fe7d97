import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { PAGE_ALARM_IDS, type AlarmId } from '../../core/alarms/catalogue.ts';
import { DEFAULT_ALARM_SETTINGS, type AlarmSettings } from '../../core/alarms/limits.ts';
import { alarmsIn, type AlarmComparison, type Tallies, type Tally } from '../../core/review/compare-alarms.ts';
import type { Outline } from '../../workers/report-protocol.ts';
import '../alarms/pollex-alarm-limits.ts';
import type { PollexAlarmLimits } from '../alarms/pollex-alarm-limits.ts';
import '../alarms/pollex-alarm-rules.ts';
import { settingChanges } from '../alarms/setting-changes.ts';
import type { Preferences } from '../settings/preferences.ts';
import { alarmTitle } from '../words/alarms.ts';
import { ReportElement } from './report-element.ts';
import { lengthText, signedText } from './report-words.ts';

/** How a recording would have alarmed with other limits. It edits a copy: the limits in force are never touched. */
@customElement('pollex-reanalysis')
export class PollexReanalysis extends ReportElement {
  @state() private draft = DEFAULT_ALARM_SETTINGS;
  @state() private result: { readonly alarms: AlarmSettings; readonly comparison: AlarmComparison } | null = null;
  @query('pollex-alarm-limits') private limits!: PollexAlarmLimits;
  private earlier: AlarmComparison | null = null;

  protected begin({ alarms }: Outline): void {
    this.draft = alarms;
    this.result = this.earlier = null;
  }

  private edit({ detail }: CustomEvent<AlarmSettings>): void {
    this.draft = detail;
  }

  private async analyse(): Promise<void> {
    this.result = null;
    if (!this.limits.save()) return this.limits.scrollIntoView({ block: 'end' });
    const { recordingId, draft: alarms, earlier } = this;
    const comparison = await this.run((jobs, progress) => jobs.compareAlarms(recordingId, alarms, earlier, progress));
    if (!comparison) return;
    this.earlier = comparison;
    this.result = { alarms, comparison };
  }

  protected renderReport(outline: Outline): TemplateResult {
    const { draft, result } = this;
    return html`
      <section class="card">
        <h2>Alarms with other limits</h2>
        <p class="help">
          Change the copy of this recording's limits below, and analyse it again. The monitor's own limits stay as they
          are.
        </p>
        <div class="buttons"><button class="primary" @click=${this.analyse}>Analyse again</button></div>
        ${this.renderJob()}
        <div role="status">${result && this.renderChanges(outline, result.alarms)}</div>
        ${result && [renderTable(result.comparison), renderCaveats(result.comparison, outline)]}
      </section>
      <div class="columns">
        <pollex-alarm-limits class="card" .draft=${draft} @edited=${this.edit}></pollex-alarm-limits>
        <pollex-alarm-rules class="card" .draft=${draft} @edited=${this.edit}></pollex-alarm-rules>
      </div>
    `;
  }

  private renderChanges(outline: Outline, tried: AlarmSettings): TemplateResult {
    const { current } = this.store;
    const holding = (alarms: AlarmSettings): Preferences => ({ ...current, monitor: { ...current.monitor, alarms } });
    const changes = settingChanges(holding(outline.alarms), holding(tried));
    return html`<p>Analysed with: ${changes.join('; ') || 'the limits that the recording ended with'}.</p>`;
  }

  static override styles = [
    ReportElement.styles,
    css`
      td span {
        display: block;
        color: var(--text-quiet);
        font-size: 0.875em;
      }
      .figures .total > *,
      .figures td:last-child {
        font-weight: 600;
      }
      .total > * {
        background: var(--control);
      }
    `,
  ];
}

function totalOf(tallies: Tallies, ids: readonly AlarmId[]): Tally {
  const sum = (part: keyof Tally): number => ids.reduce((total, id) => total + (tallies[id]?.[part] ?? 0), 0);
  return { count: sum('count'), seconds: sum('seconds') };
}

function renderTable({ recorded, control, trial }: AlarmComparison): TemplateResult {
  const ids = alarmsIn(recorded, control, trial).filter((id) => !PAGE_ALARM_IDS.includes(id));
  if (ids.length === 0) return html`<p>The analysis raised no alarm, as recorded or with these limits.</p>`;
  const cells = (of: readonly AlarmId[]): TemplateResult => {
    const runs = [recorded, control, trial].map((tallies) => totalOf(tallies, of));
    const [, before, after] = runs;
    const moreS = Math.round(after.seconds - before.seconds);
    return html`
      ${runs.map(({ count, seconds }) => html`<td>${count} <span>${lengthText(seconds)}</span></td>`)}
      <td>
        ${signedText(after.count - before.count)}
        <span>${moreS < 0 ? '−' : moreS > 0 ? '+' : ''}${lengthText(Math.abs(moreS))}</span>
      </td>
    `;
  };
  return html`
    <table class="figures" aria-label="Number of alarms, and time in alarm">
      <thead>
        <tr>
          ${['Alarm', 'As recorded', 'Again, same limits', 'Again, these limits', 'Due to the limits'].map(
            (title) => html`<th scope="col">${title}</th>`,
          )}
        </tr>
      </thead>
      <tbody>
        ${ids.map(
          (id) =>
            html`<tr>
              <th scope="row">${alarmTitle(id)}</th>
              ${cells([id])}
            </tr>`,
        )}
        <tr class="total">
          <th scope="row">Sum</th>
          ${cells(ids)}
        </tr>
      </tbody>
    </table>
  `;
}

function renderCaveats({ recorded, interruptions }: AlarmComparison, { alarmsChanged }: Outline): TemplateResult {
  const own = alarmsIn(recorded)
    .filter((id) => PAGE_ALARM_IDS.includes(id))
    .map((id) => `${alarmTitle(id)} (${totalOf(recorded, [id]).count})`);
  const caveats = [
    'Each cell gives the number of alarms, and how long their conditions lasted. The last column compares the two new runs. Any difference between the first two comes from running again, and not from the limits.',
    alarmsChanged &&
      'The limits were changed during the recording. “Same limits” repeats those changes, while “these limits” hold throughout.',
    interruptions > 0 &&
      'The recording was interrupted. That time is left out, but a new run carries on across the gap, so alarms near it may differ.',
    own.length > 0 && `Left out, because the page raised them and no analysis can repeat them: ${own.join(', ')}.`,
  ];
  return html`${caveats.map((text) => (text ? html`<p class="help">${text}</p>` : nothing))}`;
}
