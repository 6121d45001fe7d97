import { expose } from 'comlink';
import { openLibrary } from '../storage/library/open-library.ts';
import type { RecordingWriter } from '../storage/library/library.ts';
import { flagUnfinished, unflag } from '../storage/unfinished.ts';
import type { RecorderApi, Stretch } from './recorder-protocol.ts';
import { Recorder } from './recorder.ts';
import { RecordingTimeline } from './recording-timeline.ts';

/** A crash may cost 2 s. The hub can hold one of them, and the save itself takes time. */
const SAVE_MS = 400;

let writer: RecordingWriter;
let recorder: Recorder;
let saver: ReturnType<typeof setInterval>;
let feed: MessagePort | undefined;

const api: RecorderApi = {
  async open(request, report) {
    const library = await openLibrary();
    writer = 'id' in request ? await library.reopen(request.id) : await library.create(request.create);
    const heldS = 'id' in request ? (await library.open(writer.id)).durationS : 0;
    recorder = new Recorder(writer, new RecordingTimeline(request.offsetS, heldS), () => performance.now() / 1000);
    let flagged = await flagUnfinished(writer.id);
    let told = 0;
    saver = setInterval(async () => {
      report({ problem: recorder.problem, notices: library.notices.slice(told) });
      told = library.notices.length;
      await recorder.save();
      flagged ||= await flagUnfinished(writer.id);
    }, SAVE_MS);
    return writer.id;
  },

  listen(port) {
    feed?.close();
    feed = port;
    port.onmessage = ({ data }: MessageEvent<Stretch>) => recorder.hear(data);
  },

  mark: (mark) => recorder.mark(mark),
  keep: (checkpoint) => recorder.keep(checkpoint),

  async close() {
    // The last stretches may still be on their way.
    await new Promise((resolve) => setTimeout(resolve, SAVE_MS));
    clearInterval(saver);
    feed?.close();
    await unflag(writer.id);
    await writer.close();
  },
};

expose(api);
