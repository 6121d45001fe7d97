import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { Task } from '../../gpu/engine.ts';
import { MAX_DIFFERENCE, RACE_ROWS, winnerOf, type Race } from '../../gpu/race-result.ts';
import type { GpuStatus } from '../../workers/compute.worker.ts';
import { isCancellation } from '../../workers/job-worker.ts';
import { caution, SettingsSection } from '../settings/settings-section.ts';
import { computeWorker } from './compute-worker.ts';

const TASK_WORDS: readonly (readonly [Task, string])[] = [
  ['spectra', `${RACE_ROWS.spectra} spectra`],
  ['match', `${RACE_ROWS.match} pulses`],
];

/** Shows how the user's own GPU compares with their CPU, and times both again on request. */
@customElement('pollex-compute-settings')
export class PollexComputeSettings extends SettingsSection {
  /** Null if there is no GPU, and undefined until that is known. */
  @state() private status?: GpuStatus | null;
  @state() private timing = false;
  @state() private trouble = '';
  private readonly worker = computeWorker();

  override connectedCallback(): void {
    super.connectedCallback();
    void this.ask('gpuStatus');
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.worker.cancel();
  }

  private async ask(question: 'gpuStatus' | 'benchmark'): Promise<void> {
    if (this.timing) return;
    this.timing = question === 'benchmark';
    this.trouble = '';
    try {
      this.status = await this.worker.call((api) => api[question]());
    } catch (error) {
      if (!isCancellation(error)) this.trouble = (error as Error).message;
    } finally {
      this.timing = false;
    }
  }

  override render(): TemplateResult {
    const { status, timing, trouble } = this;
    return html`
      <h2>Graphics processor</h2>
      <p class="help">
        Spectrograms and the pulse quality in review are computed on the GPU or the CPU, whichever is faster here. Live
        numbers and alarms never use the GPU.
      </p>
      <div role="status">${this.findings()}</div>
      <div role="alert">${trouble ? caution('The GPU could not be timed.', trouble) : nothing}</div>
      ${
        status
          ? html`<div class="buttons">
              <button aria-disabled=${timing} @click=${() => this.ask('benchmark')}>Run benchmark</button>
            </div>`
          : nothing
      }
    `;
  }

  private findings(): TemplateResult | typeof nothing {
    const { status } = this;
    if (status === undefined) return nothing;
    if (status === null) return html`<p>This browser offers no GPU, so the CPU does the work.</p>`;
    const { adapter, software, race } = status;
    const untimed = html`<p class="help">${this.timing ? 'Timing both…' : 'Not timed yet.'}</p>`;
    return html`
      <p>Adapter: ${adapter}${software ? ' (software, not a real GPU)' : ''}</p>
      ${race && !this.timing ? raceTable(race) : untimed}
    `;
  }

  static override styles = [
    SettingsSection.styles,
    css`
      [role='status'] {
        display: grid;
        gap: 8px;
        overflow-wrap: anywhere;
      }
      table {
        max-width: 36rem;
        border-collapse: collapse;
      }
      th,
      td {
        padding: 4px 0 4px 10px;
        font-weight: inherit;
        text-align: right;
      }
      tbody tr {
        border-top: 1px solid var(--line);
      }
      tbody th {
        color: var(--text-quiet);
        padding-left: 0;
        text-align: left;
      }
    `,
  ];
}

function raceTable(race: Race): TemplateResult {
  const row = (name: string, text: (heat: Race[Task]) => string): TemplateResult =>
    html`<tr>
      <th scope="row">${name}</th>
      ${TASK_WORDS.map(([task]) => html`<td>${text(race[task])}</td>`)}
    </tr>`;
  const differs = TASK_WORDS.some(([task]) => winnerOf(race[task]).why === 'gpu-differs');
  return html`
    <table>
      <thead>
        <tr>
          <td></td>
          ${TASK_WORDS.map(([, words]) => html`<th scope="col">${words}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${row('CPU', ({ cpuMs }) => `${cpuMs.toFixed(1)} ms`)} ${row('GPU', ({ gpuMs }) => `${gpuMs.toFixed(1)} ms`)}
        ${row('Largest difference', ({ difference }) => difference.toExponential(0))}
        ${row('In use', (heat) => winnerOf(heat).engine.toUpperCase())}
      </tbody>
    </table>
    <p class="help">
      The GPU's time includes upload and readback. The difference is a share of the peak, and may be at most
      ${MAX_DIFFERENCE.toExponential(0)}.
    </p>
    ${differs ? caution('This GPU gives wrong results. The CPU does that work, whatever the times.') : nothing}
  `;
}
