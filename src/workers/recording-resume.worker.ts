import { expose } from 'comlink';
import { readCheckpoint } from '../storage/checkpoint-format.ts';
import type { RecordingFacts } from '../storage/library/library.ts';
import { openLibrary } from '../storage/library/open-library.ts';
import { latestClockMs, unfinishedIds, unflag } from '../storage/unfinished.ts';
import type { Resumable, ResumeApi } from './recorder-protocol.ts';
import { gapSince } from './recording-gap.ts';

/** After a day it is another spell of monitoring, even of the same patient. */
const MAX_GAP_S = 24 * 3600;

const UNREADABLE =
  'An interrupted recording cannot be resumed, because its details cannot be read. It is under Recordings.';

const opening = openLibrary();
const notices = new Set<string>();

async function resumableOf(facts: RecordingFacts): Promise<Resumable[]> {
  const checkpoint = readCheckpoint(await (await opening).checkpoint(facts.id));
  if (!checkpoint) notices.add(UNREADABLE);
  const gap = checkpoint && gapSince(checkpoint, facts.durationS, await latestClockMs(facts.id, Date.now()));
  if (gap && (gap.gapS ?? 0) <= MAX_GAP_S) return [{ facts, checkpoint, ...gap }];
  await unflag(facts.id);
  return [];
}

const api: ResumeApi = {
  async find() {
    const library = await opening;
    const ids = await unfinishedIds();
    const open = (await library.list()).filter(({ id, state }) => ids.includes(id) && state !== 'closed');
    await Promise.all(ids.filter((id) => !open.some((facts) => facts.id === id)).map(unflag));
    const interrupted = open.filter(({ state }) => state === 'interrupted');
    const resumable = (await Promise.all(interrupted.map(resumableOf))).flat();
    return { resumable, pending: interrupted.length < open.length, notices: [...library.notices, ...notices] };
  },

  async log(id) {
    const { chart } = await (await opening).open(id);
    return (await chart.marks()).filter((mark) => mark.type === 'log');
  },

  async decline(id) {
    await unflag(id);
    await (await (await opening).reopen(id)).close();
  },
};

expose(api);
