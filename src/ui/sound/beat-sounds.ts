import type { Vitals } from '../../core/readings.ts';
import type { Update } from '../../workers/protocol.ts';
import type { Speaker } from './speaker.ts';

/** Beats and pulses are noticed after varying delays. Sounding each this long after it keeps the heart's own rhythm. */
const DELAY_S = { beat: 0.5, pulse: 1 };
/** One that is noticed later still would be heard in another's place. */
const LATEST_S = 0.5;

/** Only at life's own speed: any other would sound like another heart rate. */
export function soundBeats(speaker: Speaker, { events, playback }: Update, vitals: Vitals | null): void {
  if (playback.state !== 'playing' || playback.speed !== 1) return;
  const heard = vitals && onlyPulseIsTimed(vitals) ? 'pulse' : 'beat';
  for (const { type, t } of events) {
    const afterS = t + DELAY_S[heard] - playback.t;
    if (type === heard && afterS > -LATEST_S) speaker.beat(vitals?.spo2.value ?? null, Math.max(0, afterS));
  }
}

/** A device's own heart rate comes without beats. */
function onlyPulseIsTimed({ hr, pr }: Vitals): boolean {
  return (hr.value === null || hr.reported === true) && pr.value !== null;
}
