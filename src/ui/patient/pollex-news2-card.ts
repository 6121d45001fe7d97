import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { CONSCIOUSNESS, NEWS2_PARTS, OXYGEN, type News2Part, type PartScore } from '../../core/news2.ts';
import { baseStyles } from '../design/base-styles.ts';
import { denseCardStyles } from '../design/dense-card-styles.ts';
import { fieldLook } from '../design/field-look.ts';
import { temperatureText } from '../monitor/tile-content.ts';
import { preferences } from '../settings/preferences.ts';
import { MonitoringElement } from '../state/monitoring-element.ts';
import type { News2Chart } from '../state/news2-chart.ts';
import { OBSERVATION_WORDS, PART_WORDS } from '../words/news2.ts';
import { DASHES } from '../words/reasons.ts';
import { durationText } from '../words/times.ts';
import { shownNews2, type ShownNews2 } from './news2-content.ts';
import { readObservation } from './observation-form.ts';
import { renderOptions } from './options.ts';

type TypedPart = 'breathing' | 'temperature';

const UNITS: Partial<Record<News2Part, string>> = { breathing: '/min', spo2: '%', systolic: 'mmHg', pulse: '/min' };
const OXYGEN_OPTIONS = OXYGEN.map((value) => [value, OBSERVATION_WORDS[value]] as const);
const CONSCIOUSNESS_OPTIONS = CONSCIOUSNESS.map((value) => [value, OBSERVATION_WORDS[value]] as const);
const SCALE_OPTIONS = ([1, 2] as const).map((scale) => [scale, `Scale ${scale}`] as const);

/** NEWS2, with a row for each part: its value, where that is from, its points and the way to enter it. */
@customElement('pollex-news2-card')
export class PollexNews2Card extends MonitoringElement {
  @state() private problems: Partial<Record<TypedPart, string>> = {};

  private get chart(): News2Chart {
    return this.monitoring.chart;
  }

  /** An empty box takes the entry back. */
  private submit(event: SubmitEvent, part: TypedPart): void {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    const text = String(new FormData(form).get(part)).trim();
    const read = text === '' ? null : readObservation(part, text, preferences.current.temperatureUnit);
    const refused = read !== null && typeof read === 'object';
    this.problems = { ...this.problems, [part]: refused ? read.problem : undefined };
    if (refused) return;
    this.chart.enter(part, read);
    form.reset();
  }

  override render(): TemplateResult {
    const score = shownNews2(this.monitoring);
    return html`
      <section class="card" aria-labelledby="title" @click=${() => this.requestUpdate()}>
        ${summary(score)}
        <ul>
          ${NEWS2_PARTS.map((part) => this.row(part, score.parts[part]))}
        </ul>
        <p class="quiet">Use scale 2 only on a clinician's order. Skin temperature does not count.</p>
      </section>
    `;
  }

  private row(part: News2Part, score: PartScore | null): TemplateResult {
    return html`
      <li data-part=${part}>
        <b class="points" data-points=${score?.points ?? nothing}>
          ${score?.points ?? '?'}<span class="unseen"> points</span>
        </b>
        <div>
          <p>${PART_WORDS[part]} <strong>${score && valueText(part, score.value)}</strong></p>
          <p class="quiet">
            ${score ? this.origin(part, score) : html`<span class="caution">${this.lack(part)}</span>`}
          </p>
        </div>
        ${this.control(part)}
      </li>
    `;
  }

  private origin(part: News2Part, { ageS }: PartScore): string {
    if (ageS !== null) return `${part === 'systolic' ? 'Cuff,' : 'Entered'} ${durationText(ageS)} ago`;
    const entry = part === 'breathing' || part === 'temperature' ? this.chart.entry(part) : null;
    return entry ? `Measured; ${valueText(part, entry.value)} entered ${durationText(entry.ageS)} ago` : 'Measured';
  }

  private lack(part: News2Part): string {
    if (part === 'spo2' || part === 'systolic' || part === 'pulse') return 'Not being measured';
    return this.chart.hasExpired(part) ? 'Expired, enter it again' : 'Not entered';
  }

  private control(part: News2Part): TemplateResult | typeof nothing {
    const { chart } = this;
    switch (part) {
      case 'breathing':
        return this.field(part, 'Counted breaths', '/min');
      case 'temperature':
        return this.field(part, PART_WORDS[part], `°${preferences.current.temperatureUnit}`);
      case 'spo2':
        return renderOptions('SpO2 scale', SCALE_OPTIONS, chart.scale, (scale) => (chart.scale = scale));
      case 'oxygen':
        return renderOptions(PART_WORDS[part], OXYGEN_OPTIONS, chart.entry(part)?.value, (v) => chart.enter(part, v));
      case 'consciousness':
        return renderOptions(PART_WORDS[part], CONSCIOUSNESS_OPTIONS, chart.entry(part)?.value, (value) =>
          chart.enter(part, value),
        );
      default:
        return nothing;
    }
  }

  private field(part: TypedPart, label: string, unit: string): TemplateResult {
    const problem = this.problems[part];
    return html`
      <form autocomplete="off" @submit=${(event: SubmitEvent) => this.submit(event, part)}>
        <input
          name=${part}
          inputmode="decimal"
          placeholder=${part === 'breathing' ? 'Counted' : unit}
          aria-label="${label}, ${unit}"
          aria-invalid=${problem !== undefined}
        />
        <button aria-label="Enter ${label.toLowerCase()}">Enter</button>
        <p class="caution" role="alert">${problem}</p>
      </form>
    `;
  }

  static override styles = [
    baseStyles,
    denseCardStyles,
    css`
      .summary {
        display: flex;
        flex-wrap: wrap;
        align-items: baseline;
        gap: 0 14px;
        font-size: 1.25rem;
        font-weight: 600;
      }
      [data-news2] {
        font-size: 2rem;
        line-height: 1.1;
      }
      .summary .quiet {
        flex-basis: 100%;
        font-weight: 500;
      }
      ul {
        margin: 0;
        padding: 0;
      }
      li {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 4px 12px;
        padding: 4px 0;
        border-top: 1px solid var(--line);
      }
      li > :nth-child(2) {
        flex: 1 1 190px;
      }
      strong {
        margin-left: 4px;
        font-weight: 600;
      }
      .points {
        position: relative;
        width: 36px;
        border: 2px solid transparent;
        border-radius: 8px;
        font-size: 1.5rem;
        font-weight: 600;
        text-align: center;
      }
      .points:not([data-points='0']) {
        color: var(--caution);
      }
      [data-points='3'] {
        border-color: currentColor;
      }
      form,
      li > .options {
        flex: 0 1 200px;
        margin-left: auto;
      }
      [data-part='consciousness'] > .options {
        flex-basis: 100%;
      }
      form {
        display: grid;
        grid-template-columns: 1fr 1fr;
        gap: 0 4px;
      }
      form p {
        grid-column: 1 / -1;
        font-size: 0.875rem;
      }
      input {
        ${fieldLook}
        padding: 0 12px;
      }
      ::placeholder {
        color: var(--text-quiet);
      }
    `,
  ];
}

function summary({ total, missing, response, singleThree, note }: ShownNews2): TemplateResult {
  const names = missing.map((part) => PART_WORDS[part]).join(', ');
  return html`
    <div class="summary">
      <h2 id="title">NEWS2</h2>
      <p data-news2>${total !== null && missing.length > 0 ? `at least ${total}` : (total ?? DASHES)}</p>
      <p class=${response === 'low' ? '' : 'caution'} role="status">
        ${note.text}${singleThree ? ': one part alone scores 3' : ''}
      </p>
      <p class="quiet">${names ? `Missing: ${names}.` : 'All seven parts are in.'}</p>
    </div>
  `;
}

function valueText(part: News2Part, value: number | string): string {
  if (typeof value === 'string') return OBSERVATION_WORDS[value as keyof typeof OBSERVATION_WORDS];
  const unit = preferences.current.temperatureUnit;
  return part === 'temperature' ? `${temperatureText(value, unit)} °${unit}` : `${value.toFixed(0)} ${UNITS[part]}`;
}
