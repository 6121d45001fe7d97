import { html, type TemplateResult } from 'lit';
import { POSTURES } from '../../core/motion/body-state.ts';
import { alarmsIn } from '../../core/review/compare-alarms.ts';
import type { PressureEntry, ShiftReport } from '../../core/review/shift-report.ts';
import type { TemperatureUnit } from '../../storage/preferences-format.ts';
import { alarmTitle, PRIORITY_WORDS } from '../words/alarms.ts';
import { POSTURE_WORDS } from '../words/body.ts';
import { REFUSAL_WORDS } from '../words/cuff.ts';
import { detailsText } from '../words/identity.ts';
import { dayText, lengthText, timeText, when } from './report-words.ts';
import { list, table } from './sheet-parts.ts';
import { coverageText, renderVitals } from './sheet-vitals.ts';

/** Beyond this many, only those of high priority are listed one by one. All are still counted. */
const MAX_LISTED_ALARMS = 60;

const OUTCOME_WORDS = {
  cuff: 'Cuff',
  discarded: 'Cuff, rejected by the user',
  calibrated: 'Entered, and used to calibrate',
  unused: 'Entered, not used to calibrate',
} as const;

export function renderSheet(report: ShiftReport, unit: TemperatureUnit): TemplateResult {
  const notes = report.notes.map(({ t, text }) => [when(t, report), html`<span class="note">${text}</span>`]);
  const pressures = report.pressures.map((entry) => [when(entry.t, report), ...pressureCells(entry)]);
  return html`
    <article class="sheet">
      <header>
        <h2>Shift report</h2>
        <p>${standingOf(report)}</p>
      </header>
      ${renderFacts(report)} ${list('Notes', ['Time', 'Note'], notes)} ${renderVitals(report, unit)}
      ${list('Cuff readings and calibrations', ['Time', 'mmHg', 'Source'], pressures)} ${renderAlarms(report)}
      ${renderBody(report)}
    </article>
  `;
}

export function footerOf(report: ShiftReport): string {
  return `${identityOf(report) || report.title} · ${spanText(report)} · ${standingOf(report)}`;
}

function standingOf({ synthetic }: ShiftReport): string {
  return `${synthetic ? 'Synthetic data: no real patient. ' : ''}Pollex is not a medical device.`;
}

function identityOf({ patient }: ShiftReport): string {
  const { name, id } = patient?.identity ?? {};
  return [name, id && `ID ${id}`].filter(Boolean).join(', ');
}

function spanText({ fromS, toS, startMs }: ShiftReport): string {
  const [from, to] = [fromS, toS].map((t) => timeText(t, startMs));
  if (startMs === null) return `${from} to ${to} from the start`;
  const [firstDay, lastDay] = [fromS, toS].map((t) => dayText(t, startMs));
  return `${firstDay} ${from} to ${lastDay === firstDay ? to : `${lastDay} ${to}`}`;
}

function renderFacts(report: ShiftReport): TemplateResult {
  const details = detailsText(report.patient?.details ?? {});
  const lengthS = report.toS - report.fromS;
  const gaps = report.interruptions.map(({ fromS, toS }) => `${when(fromS, report)} for ${lengthText(toS - fromS)}`);
  const facts = [
    ['Patient', [identityOf(report) || 'Not named', details].filter(Boolean).join(', ')],
    ['Recording', report.title],
    ['Span', `${spanText(report)} (${lengthText(lengthS)})`],
    ['Recorded', `${coverageText(report.recordedS, lengthS)} of the span`],
    ['Interruptions', gaps.join('; ') || 'None'],
    ['Falls', fallsText(report)],
  ];
  return html`<dl>
    ${facts.map(
      ([term, text]) =>
        html`<dt>${term}</dt>
          <dd>${text}</dd>`,
    )}
  </dl>`;
}

function fallsText(report: ShiftReport): string {
  const falls = report.alarms.filter(({ id }) => id === 'fall').map(({ startS }) => when(startS, report));
  if (falls.length > 0) return `${falls.length} detected, at ${falls.join(', ')}`;
  if (!report.body) return 'Not watched for: no movement sensor';
  return `None detected. Movement was sensed for ${coverageText(report.body.sensedS, report.toS - report.fromS)} of the span.`;
}

function pressureCells(entry: PressureEntry): string[] {
  if ('error' in entry) return ['No reading', `Cuff. ${REFUSAL_WORDS[entry.error].split('. ')[0]}.`];
  const { sys, dia, map, device, outcome } = entry;
  const mean = map === undefined ? '' : ` (${Math.round(map)})`;
  const source = OUTCOME_WORDS[outcome];
  return [`${Math.round(sys)}/${Math.round(dia)}${mean}`, device ? source.replace('Entered', () => device) : source];
}

function renderAlarms(report: ShiftReport): TemplateResult {
  const { alarms, alarmTallies, fromS } = report;
  const totals = alarmsIn(alarmTallies).map((id) => {
    const { count = 0, seconds = 0 } = alarmTallies[id] ?? {};
    return [alarmTitle(id), count, lengthText(seconds)];
  });
  const isLong = alarms.length > MAX_LISTED_ALARMS;
  const rows = alarms
    .filter(({ priority }) => !isLong || priority === 'high')
    .map(({ id, priority, startS, endS, cutShort }) => [
      when(startS, report) + (startS < fromS ? ', before the span' : ''),
      alarmTitle(id),
      PRIORITY_WORDS[priority].name,
      lengthText(endS - startS) + (cutShort ? ', and still on when recording stopped' : ''),
    ]);
  const title = isLong ? 'Each alarm of high priority' : 'Each alarm';
  return html`${list('Alarms', ['Alarm', 'Number', 'Time in alarm'], totals)}
  ${alarms.length > 0 ? list(title, ['Began', 'Alarm', 'Priority', 'Lasted'], rows) : ''}`;
}

function renderBody({ body }: ShiftReport): TemplateResult {
  const titles = ['Turns', ...POSTURES.map((posture) => POSTURE_WORDS[posture])];
  const row = body && [body.turns, ...POSTURES.map((posture) => lengthText(body.secondsIn[posture]))];
  return html`<h3>Posture</h3>
    ${row ? table('Posture', titles, [row]) : html`<p>No movement sensor.</p>`}`;
}
