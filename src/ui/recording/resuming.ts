import type { Mark } from '../../core/chart.ts';
import { steadyS } from '../../hw/transports/links.ts';
import { MAX_LIVE_GAP_S } from '../../workers/protocol.ts';
import type { Resumable } from '../../workers/recorder-protocol.ts';
import { LOG_LENGTH } from '../state/alarm-log.ts';
import type { Resumption } from '../state/resumption.ts';

/** Why a saved calibration will not be used. Null if it will, or if there is none. */
export function calibrationRefusal({ checkpoint, gapS }: Resumable): string | null {
  if (!checkpoint.monitor.calibration || isBrief(gapS)) return null;
  const why =
    gapS === null ? 'the system clock has been set back' : `the break was over ${MAX_LIVE_GAP_S / 60} minutes`;
  return `The calibration is not kept, because ${why}. Take a new cuff reading.`;
}

/** Time runs on through the break, so whatever is kept keeps its true age. What has no known age is dropped. */
export function resumptionOf(resumable: Resumable, lines: readonly Extract<Mark, { type: 'log' }>[]): Resumption {
  const { facts, checkpoint, nowS, gapS } = resumable;
  const { demo, offsetS, clock, news2, monitor } = checkpoint;
  const log = lines.slice(-LOG_LENGTH).map(({ text, priority, t }) => {
    return { text, priority, t: t + offsetS, timeMs: clock.wallMs + 1000 * (t + offsetS - clock.t) };
  });
  return {
    request: demo === null ? { kind: 'live', originS: steadyS() - nowS } : { kind: 'demo', name: demo, startS: nowS },
    recordingId: facts.id,
    nowS,
    checkpoint: {
      ...checkpoint,
      news2: gapS === null ? { ...news2, entries: {} } : news2,
      monitor: isBrief(gapS) ? monitor : { calibration: null, mounting: null },
    },
    log: log.reverse(),
    notices: [calibrationRefusal(resumable)].filter((notice) => notice !== null),
  };
}

const isBrief = (gapS: number | null): boolean => gapS !== null && gapS <= MAX_LIVE_GAP_S;
