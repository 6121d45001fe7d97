import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { bundleForRelease } from './command-line.js';
import { licenceNotice } from './licences.js';

const FOLDER = 'bin';

await rm(FOLDER, { recursive: true, force: true });
await writeFile(join(FOLDER, 'licences.txt'), licenceNotice(await bundleForRelease(FOLDER)));
