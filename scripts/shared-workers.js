import { posix } from 'node:path';

const WORKER_ADDRESS = /new URL\('([^']+\.worker\.ts)', import\.meta\.url\)/g;
const PRELOAD_HELPER = /^\0vite\/preload-helper/;

/**
 * Left to itself, Vite builds each worker apart, with its own copy of whatever it imports. Here each is one more entry
 * of the page's build, so that the drivers, the core and the libraries are each fetched and stored once.
 */
export const sharedWorkers = {
  name: 'shared-workers',
  apply: 'build',
  enforce: 'pre',
  // Vite wraps each import() in a helper that needs a window.
  load: { filter: { id: PRELOAD_HELPER }, handler: () => 'export const __vitePreload = (load) => load();' },
  transform: {
    filter: { code: '.worker.ts' },
    handler(code, importer) {
      return code.replace(WORKER_ADDRESS, (_, path) => {
        const id = posix.join(posix.dirname(importer), path);
        return `import.meta.ROLLUP_FILE_URL_${this.emitFile({ type: 'chunk', id, name: posix.basename(id, '.ts') })}`;
      });
    },
  },
};
