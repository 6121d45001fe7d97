import { expose } from 'comlink';
import type { LinkWrite } from '../hw/link.ts';
import { openSource, type LiveWiring } from './open-source.ts';
import type { Player } from './player.ts';
import type { MonitorWorkerApi } from './protocol.ts';
import type { Source } from './source.ts';

/** Well inside the screen's smoothing buffer. Pacing is done here because a hidden page's timers are slowed. */
const STEP_MS = 50;

const wallClockS = (): number => performance.now() / 1000;

let source: Source;
let player: Player;
/** Set by `run`. A worker's steady clock starts later than its page's. */
let pageAheadS: number;
let writeToPage: (write: LinkWrite) => void;
let beginFeeding: () => void;
const running = new Promise<void>((resolve) => (beginFeeding = resolve));

const api: MonitorWorkerApi = {
  async open(request, progress) {
    const wiring: LiveWiring = { pageClockS: () => wallClockS() + pageAheadS, write: (write) => writeToPage(write) };
    // Imported here so that no chunk imports this file for the core, since a browser might then run it twice.
    const [{ Player }, opened] = await Promise.all([
      import('./player.ts'),
      openSource(request, wiring, (done) => void progress(done)),
    ]);
    source = opened;
    player = new Player(source, wallClockS);
    return source.info;
  },

  async run(first, listener, write, pageClockS) {
    pageAheadS = pageClockS - wallClockS();
    writeToPage = write;
    beginFeeding();
    for (const command of first) player.obey(command);
    for (;;) {
      const startS = wallClockS();
      const update = await player.step();
      const sentS = wallClockS();
      // The page's answer is a message, which a hidden tab sends as promptly as any. Its timers would be slowed.
      void listener(update).then(() => player.acknowledge(sentS));
      const restMs = update.playback.state === 'seeking' ? 0 : Math.max(0, STEP_MS - 1000 * (sentS - startS));
      await new Promise((resolve) => setTimeout(resolve, restMs));
    }
  },

  obey: (command) => player.obey(command),

  record(port) {
    player.tap.port = port;
  },

  async feed(event) {
    await running;
    source.hub?.feed(event);
  },

  async capture(link) {
    const { captureFile } = await import('./capture-file.ts');
    return source.hub ? captureFile(source.hub, link) : null;
  },
};

expose(api);
