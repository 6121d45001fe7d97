import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { ExportFormat } from '../../storage/exports/export.ts';
import type { Exported, ExportRequest } from '../../workers/library-protocol.ts';
import { caution, SettingsSection, toggle } from '../settings/settings-section.ts';
import { jobProgress, jobStyles } from './job-view.ts';
import { LibraryJob } from './library-job.ts';
import { download, pickTarget, removeIfEmpty } from './save-file.ts';
import { sizeText } from './words.ts';

const FORMATS: readonly (readonly [format: ExportFormat, title: string, purpose: string])[] = [
  ['pollex', 'Pollex archive', 'Everything, without loss. For a backup, or to review on another device.'],
  ['edf', 'EDF+', 'Waves with alarms and notes, for viewers such as EDFbrowser, and for MNE.'],
  ['wfdb', 'WFDB', 'Waves and beats in one zip, for the PhysioNet tools.'],
  ['vitals-csv', 'Vitals CSV', 'The numbers of each second, for a spreadsheet or statistics.'],
  ['waves-csv', 'Waves CSV', 'Every sample as text, for your own scripts. It is by far the largest.'],
  ['fhir', 'FHIR bundle', 'Vital signs as R4 Observations, for a health record system.'],
];

const exporting = new LibraryJob<Exported>();
/** The recording that `exporting` is about. */
let exportedId = '';

async function save(request: ExportRequest): Promise<void> {
  exportedId = request.id;
  const exported = await exporting.run(async (api, progress) => {
    const target = await pickTarget(await api.exportName(request));
    try {
      return await api.exportTo(target, request, progress);
    } catch (error) {
      if (target) await removeIfEmpty(target);
      throw error;
    }
  });
  if (exported?.download) download(exported.download, exported.name);
}

/** Saves one recording as a file. */
@customElement('pollex-export')
export class PollexExport extends SettingsSection {
  @property({ attribute: false }) recordingId = '';
  @state() private format: ExportFormat = 'pollex';
  @state() private patientDetails = false;
  private readonly job = exporting.follow(this);

  private save(): void {
    const { recordingId: id, format, patientDetails } = this;
    void save({ id, format, patientDetails });
  }

  override render(): TemplateResult {
    const { job, patientDetails } = this;
    const ours = exportedId === this.recordingId;
    const state = ours ? job.state : null;
    return html`
      <fieldset ?disabled=${job.busy}>
        <legend>Format</legend>
        <div class="formats">${FORMATS.map((format) => this.renderFormat(...format))}</div>
      </fieldset>
      ${toggle({
        label: 'Include patient details',
        help: patientDetails
          ? 'The name, number, details and notes go where the format has room for them, and the file is named after the patient.'
          : 'The name, number, details, title and notes are left out, and the file’s name names no one.',
        value: patientDetails,
        set: (included) => (this.patientDetails = included),
      })}
      ${
        job.busy
          ? jobProgress(job, ours ? 'Exporting' : 'Exporting another recording')
          : html`<div class="buttons"><button class="primary" @click=${this.save}>Export</button></div>`
      }
      <div role="status">
        ${state?.name === 'finished' ? renderExported(state.result) : nothing}
        ${state?.name === 'cancelled' ? html`<p>Export cancelled. No file was saved.</p>` : nothing}
      </div>
      <div role="alert">${state?.name === 'failed' ? caution(`No file was saved. ${state.message}`) : nothing}</div>
    `;
  }

  private renderFormat(format: ExportFormat, title: string, purpose: string): TemplateResult {
    return html`
      <label>
        <input
          type="radio"
          name="format"
          aria-labelledby="${format}-title"
          aria-describedby="${format}-purpose"
          .checked=${format === this.format}
          @change=${() => (this.format = format)}
        />
        <strong id="${format}-title">${title}</strong>
        <span class="help" id="${format}-purpose">${purpose}</span>
      </label>
    `;
  }

  static override styles = [
    SettingsSection.styles,
    jobStyles,
    css`
      :host {
        padding: var(--gutter) max(var(--gutter), 50% - 544px);
      }
      .formats {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(min(300px, 100%), 1fr));
        gap: 8px;
      }
      .formats label {
        display: grid;
        grid-template: auto 1fr / auto 1fr;
        gap: 2px 10px;
        padding: 10px 14px;
        border: 1px solid var(--line);
        border-radius: var(--radius);
        background: var(--panel);
        cursor: pointer;
      }
      .formats label:has(:checked) {
        border-color: var(--text);
        background: var(--control);
      }
      .formats input {
        grid-row: span 2;
        width: 20px;
        height: 20px;
        margin: 1px 0 0;
        accent-color: var(--text);
      }
      strong {
        font-weight: 600;
      }
      .toggle {
        justify-content: start;
      }
      [role='status'] {
        display: grid;
        gap: 8px;
        overflow-wrap: anywhere;
      }
    `,
  ];
}

function renderExported({ name, sizeBytes, warnings }: Exported): TemplateResult {
  return html`<p>Exported ${name}, ${sizeText(sizeBytes)}.</p>
    ${warnings.length > 0 ? caution(...warnings) : nothing}`;
}
