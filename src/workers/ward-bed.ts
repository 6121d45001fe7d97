import { BedEnd } from '../ward/bed-end.ts';
import type { Handover } from '../ward/messages.ts';
import type { Footing } from '../ward/post.ts';
import type { BedReport } from '../ward/soundings.ts';
import type { FromBed, ToBed } from './ward-protocol.ts';

/** Waves go out at each tick. */
const TICK_MS = 200;
/** A goodbye that is lost leaves an alarm at every station, so it is said several times. */
const GOODBYES = 5;

/** Runs a bed's end in a worker, and returns what obeys the page. */
export function serveBed(
  footing: Footing,
  tell: (news: FromBed) => void,
  handover: (handover: Handover) => void,
): (message: ToBed) => void {
  const end: BedEnd = new BedEnd(footing, {
    ask: () => tell({ type: 'view', view: end.view }),
    acknowledge: (key, by) => tell({ type: 'acknowledge', key, by }),
    receipt: (keys) => tell({ type: 'receipt', keys }),
    say: (message, by) => tell({ type: 'say', message, by }),
    voice: (from, signal) => tell({ type: 'voice', from, signal }),
    handover,
  });
  const ticker = setInterval(() => end.tick(), TICK_MS);

  const sayGoodbye = (report: BedReport, times: number): void => {
    clearInterval(ticker);
    if (times === 0) return end.close();
    end.report(report, true);
    setTimeout(() => sayGoodbye(report, times - 1), TICK_MS);
  };

  return (message) => {
    switch (message.type) {
      case 'report':
        return end.report(message.report);
      case 'goodbye':
        return sayGoodbye(message.report, GOODBYES);
      case 'waves':
        return end.sendWaves(message.runs, message.t);
      case 'voice':
        return end.sendVoice(message.to, message.json);
    }
  };
}
