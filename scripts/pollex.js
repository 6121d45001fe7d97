// Runs the command line from the source as it is now. Bundling takes less time than a loader would add.
import { randomUUID } from 'node:crypto';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundleForCheckout } from './command-line.js';

/** Once it has been read, so that nothing is left behind however the run ends. */
const DELETE_ITSELF = `(await import('node:fs')).rmSync(new URL(import.meta.url));`;

const bundle = join(tmpdir(), `pollex-${randomUUID()}.mjs`);
await bundleForCheckout(bundle, DELETE_ITSELF);
await import(pathToFileURL(bundle));
