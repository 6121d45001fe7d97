import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { ShiftReport } from '../../core/review/shift-report.ts';
import type { Span } from '../../core/review/spans.ts';
import type { Outline } from '../../workers/report-protocol.ts';
import { fieldLook } from '../design/field-look.ts';
import { isAnyTabMonitoring } from '../pwa/monitoring-lock.ts';
import { caution, choice } from '../settings/settings-section.ts';
import { printInPlaceOfPage, saveAsPage, type Paper } from './paper.ts';
import { ReportElement } from './report-element.ts';
import { footerOf, renderSheet } from './shift-sheet.ts';
import { sheetStyles } from './sheet-styles.ts';
import { fieldText, hourStruckS, spanBetween } from './shift-span.ts';

/** Hours back from the end of the recording. */
type Reach = number | 'chosen';

const REACHES: readonly (readonly [Reach, string])[] = [
  [8, 'Last 8 h'],
  [12, 'Last 12 h'],
  [Infinity, 'All'],
  ['chosen', 'From–to'],
];

/** A span of a recording on a sheet or two, for a handover or the notes. */
@customElement('pollex-shift-report')
export class PollexShiftReport extends ReportElement {
  @state() private reach: Reach = REACHES[0][0];
  @state() private report: ShiftReport | null = null;
  @state() private problem: string | null = null;
  @state() private warning = false;

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener('beforeprint', this.beforePrint);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener('beforeprint', this.beforePrint);
  }

  /** The browser's own Print comes here too. */
  private readonly beforePrint = (): void => {
    if (this.report && this.getClientRects().length > 0) printInPlaceOfPage(this.paperOf(this.report));
  };

  private paperOf(report: ShiftReport): Paper {
    const content = renderSheet(report, this.store.current.temperatureUnit);
    return { title: 'Shift report', content, styles: sheetStyles, footer: footerOf(report) };
  }

  protected begin(): void {
    this.choose(REACHES[0][0]);
  }

  private choose(reach: Reach): void {
    this.reach = reach;
    if (reach === 'chosen') return;
    void this.write(({ durationS }) => ({ fromS: Math.max(0, durationS - 3600 * reach), toS: durationS }));
  }

  private submit(event: SubmitEvent): void {
    event.preventDefault();
    const [from, to] = [...(event.target as HTMLFormElement).querySelectorAll('input')].map(({ value }) => value);
    void this.write((outline) => spanBetween(from, to, outline));
  }

  /** The recording may still be growing, so its length is asked for each time. */
  private async write(spanIn: (outline: Outline) => Span | string): Promise<void> {
    const { recordingId } = this;
    this.report = this.problem = null;
    this.warning = false;
    const outcome = await this.run(async (jobs, progress) => {
      const outline = await jobs.outline(recordingId);
      const span = spanIn(outline);
      if (typeof span === 'string') return span;
      return jobs.shiftReport(recordingId, span, hourStruckS(outline.startMs), progress);
    });
    if (typeof outcome === 'string') this.problem = outcome;
    else this.report = outcome;
  }

  /** The print dialog stops this page, and any tab that shares its process, until it is closed. */
  private async askToPrint(): Promise<void> {
    this.warning = await isAnyTabMonitoring();
    if (!this.warning) print();
  }

  private printAnyway(): void {
    this.warning = false;
    print();
  }

  protected renderReport(outline: Outline): TemplateResult {
    const { report, problem } = this;
    return html`
      <section class="card controls">
        ${choice(
          {
            label: 'Span',
            help: 'Hours are counted back from the end of the recording.',
            value: this.reach,
            set: (reach) => this.choose(reach),
          },
          REACHES,
        )}
        ${this.reach === 'chosen' ? this.renderFields(outline) : nothing}
        <div role="alert">${problem && caution(problem)}</div>
        ${this.renderJob()} ${report && this.renderButtons(report)}
      </section>
      ${report && html`<div class="card">${renderSheet(report, this.store.current.temperatureUnit)}</div>`}
    `;
  }

  private renderFields({ startMs, durationS }: Outline): TemplateResult {
    const field = (label: string, t: number): TemplateResult =>
      html`<label>
        ${label}${startMs === null ? ', minutes from the start' : ''}
        <input type=${startMs === null ? 'number' : 'datetime-local'} value=${fieldText(t, startMs)} />
      </label>`;
    return html`
      <form novalidate @submit=${this.submit}>
        ${field('From', 0)} ${field('To', durationS + 60)}
        <button>Show</button>
      </form>
    `;
  }

  private renderButtons(report: ShiftReport): TemplateResult {
    const warning = caution(
      'Monitoring is under way. Printing freezes the monitor and its alarms until the print dialog is closed.',
      'Save the report as a file instead, and print that on another computer or afterwards.',
    );
    return html`
      <div role="alert">${this.warning ? warning : nothing}</div>
      <div class="buttons ${this.warning ? 'warned' : ''}">
        <button class=${this.warning ? '' : 'primary'} @click=${this.askToPrint}>Print</button>
        <button class=${this.warning ? 'primary' : ''} @click=${() => saveAsPage(this.paperOf(report))}>
          Save as a file
        </button>
        ${this.warning ? html`<button @click=${this.printAnyway}>Freeze the monitor and print</button>` : nothing}
      </div>
    `;
  }

  static override styles = [
    ReportElement.styles,
    sheetStyles,
    css`
      /* On a tablet the buttons stand beside the span, so that the report itself starts in sight. */
      @media (width >= 720px) {
        section.controls {
          display: grid;
          grid-template-columns: minmax(0, 1fr) auto;
          column-gap: 24px;
        }
        .controls > :not(fieldset) {
          grid-column: 1 / -1;
        }
        .controls > .buttons:not(.warned) {
          grid-area: 1 / 2;
          align-self: center;
        }
      }
      form {
        flex-flow: row wrap;
        align-items: end;
      }
      form label {
        flex: 1 1 220px;
      }
      form input {
        ${fieldLook}
        padding: 0 12px;
      }
      .sheet {
        --rule: var(--edge);
        --faint: var(--line);
        max-width: 900px;
        margin: auto;
      }
    `,
  ];
}
