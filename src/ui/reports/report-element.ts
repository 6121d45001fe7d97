import { proxy, type Remote } from 'comlink';
import { css, html, nothing, type CSSResultGroup, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Progress } from '../../core/progress.ts';
import { isCancellation, JobWorker } from '../../workers/job-worker.ts';
import type { Outline, ReportJobs } from '../../workers/report-protocol.ts';
import { cardStyles } from '../design/card-styles.ts';
import { caution, SettingsSection } from '../settings/settings-section.ts';

/** What the reports on a recording share: a worker that does one job at a time, its progress, and their look. */
export abstract class ReportElement extends SettingsSection {
  @property() recordingId = '';
  @state() protected outline: Outline | null = null;
  /** Null while no job runs. */
  @state() private done: number | null = null;
  @state() private failure: string | null = null;
  private readonly worker = new JobWorker<ReportJobs>(
    () => new Worker(new URL('../../workers/report.worker.ts', import.meta.url), { type: 'module' }),
  );

  /** Another recording has been opened: forget the last one's results, and start on this one's. */
  protected abstract begin(outline: Outline): void;

  protected abstract renderReport(outline: Outline): TemplateResult;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.cancel();
    this.worker.cancel();
  }

  override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('recordingId')) void this.open();
  }

  private async open(): Promise<void> {
    this.outline = null;
    this.outline = await this.run((jobs) => jobs.outline(this.recordingId));
    if (this.outline) this.begin(this.outline);
  }

  /** Gives null if the job failed, which is then shown, or was cancelled, as it is by the next. */
  protected async run<T>(job: (jobs: Remote<ReportJobs>, progress: Progress) => Promise<T>): Promise<T | null> {
    this.cancel();
    this.done = 0;
    this.failure = null;
    let ended = false;
    // Progress comes by a channel of its own, and so may arrive after the result.
    const progress = proxy((done: number) => {
      if (!ended) this.done = done;
    });
    try {
      const result = await this.worker.call((jobs) => job(jobs, progress));
      this.done = null;
      return result;
    } catch (error) {
      if (isCancellation(error)) return null;
      this.done = null;
      this.failure = error instanceof Error ? error.message : String(error);
      return null;
    } finally {
      ended = true;
    }
  }

  protected cancel(): void {
    if (this.done !== null) this.worker.cancel();
    this.done = null;
  }

  override render(): TemplateResult {
    const { outline } = this;
    return outline
      ? this.renderReport(outline)
      : html`${this.renderJob()}
        ${this.done === null ? html`<div><button @click=${this.open}>Try again</button></div>` : nothing}`;
  }

  protected renderJob(): TemplateResult {
    const { done, failure } = this;
    return html`
      <div role="alert">${failure && caution('This could not be worked out.', failure)}</div>
      ${
        done === null
          ? nothing
          : html`<div class="job">
              <progress aria-label="Working" value=${done}></progress>
              <span>${Math.floor(100 * done)} %</span>
              <button @click=${this.cancel}>Cancel</button>
            </div>`
      }
    `;
  }

  static override styles: CSSResultGroup = [
    cardStyles,
    SettingsSection.styles,
    css`
      :host {
        position: relative;
        gap: var(--gutter);
        max-width: 1120px;
        margin: 0 auto;
        padding: var(--gutter);
      }
      section.card {
        display: flex;
        flex-direction: column;
        gap: 12px;
        min-width: 0;
      }
      .job {
        display: flex;
        align-items: center;
        gap: 12px;
      }
      progress {
        flex: 1;
        accent-color: var(--text);
      }
      .toggle {
        flex-wrap: wrap;
        justify-content: start;
        margin-bottom: 6px;
      }
      .figures {
        width: 100%;
        border-collapse: collapse;
      }
      .figures :is(th, td) {
        padding: 6px 0 6px 8px;
        border-top: 1px solid var(--line);
        font-weight: 500;
        text-align: right;
      }
      .figures thead th {
        border: none;
        color: var(--text-quiet);
        vertical-align: bottom;
      }
      .figures th:first-child {
        padding-left: 0;
        text-align: left;
      }
      @media (width < 600px) {
        .figures {
          font-size: 0.875rem;
        }
      }
    `,
  ];
}
