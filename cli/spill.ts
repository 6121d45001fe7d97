import { randomUUID } from 'node:crypto';
import { mkdtempSync, openAsBlob, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Spill } from '../src/storage/formats/archives/unpacked.ts';
import { onStopping } from './stopping.ts';

let folder: string | undefined;

/** Into a folder that only this user can read, and that goes when the program ends. */
export const spill: Spill = async (pieces) => {
  const path = join((folder ??= temporaryFolder()), randomUUID());
  await writeFile(path, pieces);
  return openAsBlob(path);
};

function temporaryFolder(): string {
  const path = mkdtempSync(join(tmpdir(), 'pollex-'));
  onStopping(() => rmSync(path, { recursive: true, force: true }));
  return path;
}
