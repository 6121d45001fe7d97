import { html, nothing, type TemplateResult } from 'lit';
import type { Monitoring } from '../state/monitoring.ts';

const NOT_LOADED =
  'Voice could not be loaded, so the station cannot talk to this bed. Reload when monitoring can stop.';
let loading: Promise<unknown> | null = null;

/** The bed's end of a talk with the station. Its code is loaded only once the bed has joined a ward. */
export function bedVoice(monitoring: Monitoring): TemplateResult | typeof nothing {
  if (!monitoring.ward) return nothing;
  loading ??= import('../voice/pollex-bed-voice.ts').catch(() => monitoring.announce(NOT_LOADED));
  return html`<pollex-bed-voice .monitoring=${monitoring}></pollex-bed-voice>`;
}
