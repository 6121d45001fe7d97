import { randomUUID } from 'node:crypto';
import { createWriteStream, existsSync, openSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { codeOf, CommandError, messageOf } from './errors.ts';
import { onStopping } from './stopping.ts';

export interface FileToSave {
  readonly path: string;
  readonly bytes: AsyncIterable<Uint8Array>;
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'its folder does not exist.',
  ENOTDIR: 'its folder is not a folder.',
  EACCES: 'there is no permission.',
  EROFS: 'the disk is read-only.',
  ENOSPC: 'the disk is full.',
};

/** Writes under temporary names, and renames only once all are whole. A failure or Ctrl-C leaves all as it was. */
export async function saveFiles(files: readonly FileToSave[]): Promise<void> {
  const drafts = files.map(({ path }) => join(dirname(path), `.pollex-${randomUUID()}.tmp`));
  const removeDrafts = (): void => drafts.filter((draft) => existsSync(draft)).forEach((draft) => rmSync(draft));
  const callOff = onStopping(removeDrafts);
  try {
    for (const [k, { path, bytes }] of files.entries()) {
      // Opened at once, so that no draft can appear after the drafts have been removed.
      await writing(path, () => pipeline(bytes, createWriteStream('', { fd: openSync(drafts[k], 'wx'), flush: true })));
    }
    // No signal is heard between these, so a record is never left half old and half new.
    for (const [k, { path }] of files.entries()) await writing(path, () => renameSync(drafts[k], path));
  } finally {
    removeDrafts();
    callOff();
  }
}

async function writing(path: string, work: () => void | Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    const isSystems = error instanceof Error && 'syscall' in error;
    if (!isSystems) throw error;
    throw new CommandError(`Cannot write ${path}: ${CAUSES[codeOf(error) ?? ''] ?? messageOf(error)}`);
  }
}
