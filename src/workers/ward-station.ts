import { sealHandover } from '../ward/handover.ts';
import type { Entry, Handover } from '../ward/messages.ts';
import type { Footing } from '../ward/post.ts';
import { StationEnd } from '../ward/station-end.ts';
import type { Member, StationView } from '../ward/station-view.ts';
import { Pager } from '../ward/webhook.ts';
import type { FromStation, Question, Start, StationSettings, ToStation } from './ward-protocol.ts';

const TICK_MS = 200;
/** Lets alarms that come together share one view. */
const HURRY_MS = 30;
/** Numbers change once a second. News of an alarm or a link does not wait for this. */
const VIEW_EVERY_S = 0.5;
/** A member that has the key leaves at once and cannot confirm, so it is sent several times. */
const HANDOVERS = 4;
const HANDOVER_EVERY_MS = 400;

/** Runs a station's end in a worker, and returns what obeys the page. */
export function serveStation(
  { setup, entries }: Extract<Start, { type: 'station' }>,
  footing: Footing,
  tell: (news: FromStation) => void,
  handover: (handover: Handover) => void,
): (message: ToStation) => void {
  const changed: Entry[] = [];
  const pager = new Pager(setup.invitation.wardName, footing.clockS, (url, request) => fetch(url, request));
  const end = new StationEnd(footing, {
    hurry: () => (hurried ??= setTimeout(tick, HURRY_MS)),
    entry: (entry) => changed.push(entry),
    waves: (bedId, runs, t) => tell({ type: 'waves', bedId, runs, t }),
    voice: (from, signal) => tell({ type: 'voice', from, signal }),
    handover,
  });
  let hurried: ReturnType<typeof setTimeout> | undefined;
  let told = { news: '', atS: -Infinity };

  const configure = ({ name, webhook }: StationSettings): void => {
    end.name = name;
    pager.configure(webhook);
  };

  const tick = (): void => {
    hurried = undefined;
    end.tick();
    const view = { ...end.view, webhookFailure: pager.failure };
    pager.follow(view, end.plan);
    const now = { news: newsOf(view), atS: footing.clockS() };
    // The bed has been given a receipt for a missed alarm, so the page must store it without delay.
    if (now.news === told.news && now.atS - told.atS < VIEW_EVERY_S && changed.length === 0) return;
    told = now;
    tell({ type: 'view', view, entries: changed.splice(0) });
  };

  configure(setup);
  end.ledger.merge(entries);
  setInterval(tick, TICK_MS);

  return (message) => {
    switch (message.type) {
      case 'configure':
        return configure(message.settings);
      case 'entry':
        return end.write(message.entry);
      case 'acknowledge':
        return end.acknowledge(message.key, message.by);
      case 'watch':
        return end.watch(message.bedId);
      case 'voice':
        return end.sendVoice(message.to, message.json);
      case 'ask':
        void answer(message.question, end, pager).then((problem) =>
          tell({ type: 'answer', number: message.number, problem }),
        );
    }
  };
}

function newsOf({ link, beds, alarms }: StationView): string {
  const states = alarms.map(({ key, priority, stage, answer, sounding }) => [key, priority, stage, answer, sounding]);
  return [link, beds.map((bed) => bed.link), states].join();
}

/** What went wrong, or null. */
function answer(question: Question, end: StationEnd, pager: Pager): Promise<string | null> {
  switch (question.type) {
    case 'say': {
      const { bedId, message, by } = question;
      return new Promise((resolve) =>
        end.say(bedId, message, by, (said) => resolve(said ? null : 'The bed did not answer.')),
      );
    }
    case 'hand-over':
      // A member whose public key is no key is left behind, and holds up no other.
      return Promise.allSettled(question.members.map((member) => handOver(end, question.key, member))).then(() => null);
    case 'test-webhook':
      return pager.test();
  }
}

async function handOver(end: StationEnd, key: string, member: Member): Promise<void> {
  const handover = await sealHandover(key, member.publicKey);
  for (let sent = 0; sent < HANDOVERS; sent++) {
    end.handOver(member, handover);
    await new Promise((resolve) => setTimeout(resolve, HANDOVER_EVERY_MS));
  }
}
