import { css, html, nothing, type TemplateResult } from 'lit';
import type { LibraryJob } from './library-job.ts';

/** How far a job has come, with its Cancel. Nothing once it has ended. */
export function jobProgress(job: LibraryJob<unknown>, doing: string): TemplateResult | typeof nothing {
  const { state } = job;
  if (!('done' in state)) return nothing;
  const cancelling = state.name === 'cancelling';
  return html`
    <div class="job">
      <div>
        <p id="doing">${cancelling ? 'Cancelling…' : `${doing}: ${Math.floor(100 * state.done)} %`}</p>
        <progress aria-labelledby="doing" .value=${state.done}></progress>
      </div>
      <button ?disabled=${cancelling} @click=${() => job.cancel()}>Cancel</button>
    </div>
  `;
}

export const jobStyles = css`
  .job {
    display: flex;
    align-items: center;
    gap: var(--gutter);
    overflow-wrap: anywhere;
  }
  .job div {
    flex: 1;
  }
  progress {
    width: 100%;
    accent-color: var(--oximetry);
  }
`;
