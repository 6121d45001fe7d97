import { fileURLToPath } from 'node:url';
import { normalizePath } from 'vite';

/** Where each part of the monitor screen's script begins. The first two always load, and the rest with their source. */
const PARTS = {
  page: ['src/ui/main.ts'],
  analysis: ['src/workers/monitor.worker.ts', 'src/workers/player.ts'],
  demo: ['src/workers/demo-source.ts'],
  connect: ['src/ui/connect/pollex-connect-screen.ts'],
  live: ['src/workers/live-source.ts'],
  recorder: ['src/workers/recorder.worker.ts'],
};

/** These need a document as they load, so they are kept out of every chunk that a worker might import. */
const NEEDS_A_PAGE = /\/src\/ui\/|\/node_modules\/(@?lit|workbox)/;
/** These start work as they load, so nothing else may live in their chunks. */
const ENTRY = /\/src\/ui\/main\.ts$|\.worker\.ts$/;

/**
 * A bundler makes a chunk for each mix of screens that share a module, and small files compress badly. This makes one
 * for each mix of the monitor's parts alone, so that they load in a few files and take nothing that they do not need.
 */
export function monitorChunks() {
  let partsByModule;
  return {
    debugName: 'monitor',
    includeDependenciesRecursively: false,
    name(id, graph) {
      const parts = (partsByModule ??= findParts(graph)).get(id);
      if (!parts || ENTRY.test(id)) return null;
      if (NEEDS_A_PAGE.test(id)) return `${parts[0]}-ui`;
      return ['page', 'analysis'].includes(parts[0]) ? parts[0] : parts.join('-');
    },
  };
}

function findParts(graph) {
  const partsByModule = new Map();
  for (const [part, roots] of Object.entries(PARTS)) {
    const ids = new Set(roots.map((root) => normalizePath(fileURLToPath(new URL(`../${root}`, import.meta.url)))));
    for (const id of ids) {
      for (const imported of graph.getModuleInfo(id).importedIds) ids.add(imported);
      partsByModule.set(id, [...(partsByModule.get(id) ?? []), part]);
    }
  }
  return partsByModule;
}
