import { newKeyPair, openHandover } from '../ward/handover.ts';
import type { Handover } from '../ward/messages.ts';
import { lineTo } from '../ward/open-line.ts';
import { wakingClock } from '../ward/waking-clock.ts';
import type { Start } from './ward-protocol.ts';

/** Longer than anything stays fresh, and short enough that setting the date disturbs nothing for long. */
const LONGEST_SLEEP_S = 10;

async function start(first: Start): Promise<(message: never) => void> {
  const pair = await newKeyPair();
  const clockS = wakingClock(LONGEST_SLEEP_S);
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
