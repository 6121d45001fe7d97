import { newKeyPair, openHandover } from '../ward/handover.ts';
import type { Handover } from '../ward/messages.ts';
import { lineTo } from '../ward/open-line.ts';
import type { Start } from './ward-protocol.ts';

/** Longer than anything stays fresh, and short enough that setting the date disturbs nothing for long. */
const LONGEST_SKIP_S = 10;
/** Less is the two clocks' jitter. */
const LEAST_SKIP_S = 2;

let skippedS = 0;
let lastGapS = Date.now() / 1000 - performance.now() / 1000;

/** The steady clock may stand still while a device sleeps. The wall clock can only make things older, never fresher. */
function clockS(): number {
  const steadyS = performance.now() / 1000;
  const gapS = Date.now() / 1000 - steadyS;
  if (gapS - lastGapS > LEAST_SKIP_S) skippedS += Math.min(gapS - lastGapS, LONGEST_SKIP_S);
  lastGapS = gapS;
  return steadyS + skippedS;
}

async function start(first: Start): Promise<(message: never) => void> {
  const pair = await newKeyPair();
  const footing = { id: first.setup.id, publicKey: pair.publicKey, openLine: lineTo(first.setup.invitation), clockS };
  const takeKey = (handover: Handover): void =>
    void openHandover(handover, pair).then((key) => key && postMessage({ type: 'key', key }));
  const tell = (news: unknown): void => postMessage(news);
  if (first.type === 'bed') return (await import('./ward-bed.ts')).serveBed(footing, tell, takeKey);
  return (await import('./ward-station.ts')).serveStation(first, footing, tell, takeKey);
}

let started: ReturnType<typeof start> | undefined;

addEventListener('message', ({ data }) => {
  if (started) void started.then((obey) => obey(data as never));
  else started = start(data);
});

// The page hears only of errors, and starts a new worker for them.
addEventListener('unhandledrejection', ({ reason }) => reportError(reason));
