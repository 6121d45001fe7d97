import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import type { ChosenFiles } from '../../workers/library-protocol.ts';
import { FileChoice } from '../app/file-choice.ts';
import { reviewHash } from '../app/routes.ts';
import { baseStyles } from '../design/base-styles.ts';
import { icon } from '../design/icons.ts';
import '../design/pollex-notice.ts';
import { importFiles, importing } from './importing.ts';
import { jobProgress, jobStyles } from './job-view.ts';

/** The Import button, with whatever is slotted beside it, and under them all that an import has to say or ask. */
@customElement('pollex-import')
export class PollexImport extends LitElement {
  @query('input') private picker!: HTMLInputElement;
  private readonly job = importing.follow(this);
  private readonly choice = new FileChoice(this, (chosen) => void this.import(chosen));

  offer(files?: FileList | null): void {
    if (!files?.length || this.job.busy) return;
    this.job.clear();
    void this.choice.add(Array.from(files));
  }

  private pick(): void {
    this.offer(this.picker.files);
    // Choosing the same file again must count as a change.
    this.picker.value = '';
  }

  private async import(chosen: ChosenFiles): Promise<void> {
    const imported = await importFiles(chosen);
    if (this.job.state.name !== 'failed') this.choice.clear();
    if (imported && this.isConnected) location.hash = reviewHash(imported.id);
  }

  private startOver(): void {
    this.choice.clear();
    this.job.clear();
  }

  override render(): TemplateResult {
    const { job, choice } = this;
    const problem = job.state.name === 'failed' ? job.state.message : choice.problem;
    return html`
      <div class="tools">
        <slot></slot>
        <button ?disabled=${job.busy} @click=${() => this.picker.click()}>${icon('folder')} Import</button>
        <input type="file" multiple hidden @change=${this.pick} />
      </div>
      ${jobProgress(job, 'Importing')} ${choice.renderQuestion()}
      <div role="status">
        ${job.state.name === 'cancelled' ? html`<p>Import cancelled. Nothing was kept.</p>` : nothing}
      </div>
      <div role="alert">
        ${
          problem === null
            ? nothing
            : html`<pollex-notice .dismissLabel=${'Start over'} @dismiss=${this.startOver}>
                Nothing was imported. ${problem} <span>${choice.soFar}</span>
              </pollex-notice>`
        }
      </div>
    `;
  }

  static override styles = [
    baseStyles,
    jobStyles,
    css`
      :host {
        display: block;
      }
      .tools {
        display: flex;
        gap: 8px;
      }
      .job,
      [role='status'] p,
      pollex-table-preview,
      pollex-notice {
        margin-top: 12px;
        border-radius: var(--radius);
      }
      span {
        display: block;
        color: var(--text);
      }
    `,
  ];
}
