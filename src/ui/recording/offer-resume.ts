import { html, nothing } from 'lit';
import { until } from 'lit/directives/until.js';
import { unfinishedIds } from '../../storage/unfinished.ts';

/** The offer to resume, for a screen to keep and render. Nothing is loaded unless a recording was left unfinished. */
export function offerResume(): unknown {
  const offer = unfinishedIds().then(async (ids) => {
    if (ids.length === 0) return nothing;
    await import('./pollex-resume-offer.ts');
    return html`<pollex-resume-offer></pollex-resume-offer>`;
  });
  return until(offer.catch(() => nothing));
}
