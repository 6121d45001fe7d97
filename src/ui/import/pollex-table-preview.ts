import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { ColumnMapping, TableMapping } from '../../storage/tables/mapping.ts';
import { type ColumnPlan, planOf, type TablePlan } from '../../storage/tables/plan.ts';
import type { TablePreview } from '../../storage/tables/preview.ts';
import { SAMPLES } from '../../storage/tables/stamps.ts';
import { baseStyles } from '../design/base-styles.ts';
import { choiceField, type ColumnChange, columnFields, numberField } from './column-fields.ts';
import { titleOf } from './column-words.ts';
import { previewStyles } from './preview-styles.ts';

const SHOWN_ROWS = 5;
/** More would cover a phone's screen, and the rest show as these are settled. */
const SHOWN_NOTES = 2;
const MAX_CHOICES = 100;
const MARKS = { '.': 'Point', ',': 'Comma' } as const;

/** Asks what a table's columns hold. Fires `mapped` with a TableMapping, or `cancel`. */
@customElement('pollex-table-preview')
export class PollexTablePreview extends LitElement {
  @property({ attribute: false }) preview!: TablePreview;
  @state() private mapping: TableMapping = {};
  @query('h2') private heading!: HTMLElement;
  @query('[role="status"]') private notes!: HTMLElement;
  private plan!: TablePlan;

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('preview')) this.mapping = {};
    this.plan = planOf(this.preview, this.mapping);
  }

  protected override updated(changed: PropertyValues): void {
    if (!changed.has('preview')) return;
    this.heading.focus({ preventScroll: true });
    this.scrollIntoView();
  }

  /** A new meaning starts afresh, since the old unit and scale were for something else. */
  private changeColumn({ index, meaning }: ColumnPlan, change: ColumnChange): void {
    const column = index + 1;
    const { columns = [] } = this.mapping;
    const before = change.meaning ? undefined : columns.find((each) => each.column === column);
    const isReplaced = (each: ColumnMapping): boolean =>
      each.column === column || (change.meaning === 'time' && each.meaning === 'time');
    const others = columns.filter((each) => !isReplaced(each));
    this.mapping = { ...this.mapping, columns: [...others, { column, meaning, ...before, ...change }] };
  }

  private async submit(event: Event): Promise<void> {
    event.preventDefault();
    await this.updateComplete;
    if (this.plan.questions.length > 0) this.notes.focus();
    else this.dispatchEvent(new CustomEvent('mapped', { detail: this.mapping }));
  }

  private cancel(): void {
    this.dispatchEvent(new Event('cancel'));
  }

  override render(): unknown {
    const { preview, plan } = this;
    const form = html`
      <form aria-labelledby="title" @submit=${this.submit}>
        <h2 id="title" tabindex="-1">What does ${preview.name} hold?</h2>
        ${this.renderRows()} ${this.renderTiming()}
        <div class="columns">${plan.columns.map((column) => this.renderColumn(column))}</div>
        <footer>
          <div role="status" tabindex="-1">${this.renderNotes()}</div>
          <button type="button" @click=${this.cancel}>Cancel</button>
          <button class="primary" aria-disabled=${plan.questions.length > 0}>Open</button>
        </footer>
      </form>
    `;
    return keyed(preview, form);
  }

  private renderRows(): TemplateResult {
    const { columns, rows } = this.plan;
    const understood = ({ values, cells }: ColumnPlan, n: number): string =>
      Number.isNaN(values[n]) ? cells[n] : String(values[n]);
    return html`
      <div class="rows" role="group" aria-label="The first rows, as they were understood" tabindex="0">
        <table>
          <thead>
            <tr>
              ${columns.map((column) => html`<th scope="col">${titleOf(column)}</th>`)}
            </tr>
          </thead>
          ${rows.slice(0, SHOWN_ROWS).map(
            (_, n) =>
              html`<tr>
                ${columns.map((column) => html`<td>${understood(column, n)}</td>`)}
              </tr>`,
          )}
        </table>
      </div>
    `;
  }

  private renderTiming(): TemplateResult {
    const { mapping } = this;
    const { columns, timing, givenRateHz, questions } = this.plan;
    const time = columns.find(({ meaning }) => meaning === 'time');
    const isCounted = !time || time.unit === SAMPLES;
    const setRate = (rateHz?: number): void => void (this.mapping = { ...mapping, rateHz });
    const setMark = (name: string): void =>
      void (this.mapping = { ...mapping, decimalMark: name === MARKS[','] ? ',' : '.' });
    const asksMark = mapping.decimalMark || questions.some(({ about }) => about === 'decimal');
    const mark = mapping.decimalMark ? MARKS[mapping.decimalMark] : '';
    return html`
      <div class="timing">
        ${isCounted ? numberField('Sampling rate in Hz', String(givenRateHz || ''), setRate) : nothing}
        ${!isCounted && timing ? html`<p>Sampled at ${timing.rateHz} Hz, by its times.</p>` : nothing}
        ${asksMark ? choiceField('Decimal mark', Object.values(MARKS), mark, setMark) : nothing}
      </div>
    `;
  }

  private renderColumn(column: ColumnPlan): TemplateResult {
    const cells = (): string[] => this.preview.rows.map((row) => row.cells[column.index]).filter(Boolean);
    return columnFields(column, {
      rateHz: this.plan.timing?.rateHz,
      choices: () => [...new Set(cells())].slice(0, MAX_CHOICES),
      change: (change) => this.changeColumn(column, change),
    });
  }

  private renderNotes(): TemplateResult[] {
    const { questions, doubts } = this.plan;
    const notes = questions.length > 0 ? questions.map(({ text }) => text) : ['Ready to open.', ...doubts];
    const shown = notes.slice(0, SHOWN_NOTES + Number(questions.length === 0));
    return shown.map((text) => html`<p class=${questions.length > 0 ? 'needed' : ''}>${text}</p>`);
  }

  static override styles = [baseStyles, previewStyles];
}
