import { randomUUID } from 'node:crypto';
import { createWriteStream, existsSync, openSync, renameSync, rmSync } from 'node:fs';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { codeOf, CommandError, messageOf } from './errors.ts';

export interface FileToSave {
  readonly path: string;
  readonly bytes: AsyncIterable<Uint8Array>;
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** A shell adds this to a signal's number, for the status of a program that it stopped. */
const SIGNAL_STATUS = 128;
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
  const stop = (signal: (typeof STOP_SIGNALS)[number]): void => process.exit(SIGNAL_STATUS + constants.signals[signal]);
  process.on('exit', removeDrafts);
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    for (const [k, { path, bytes }] of files.entries()) {
      // Opened at once, so that no draft can appear after the drafts have been removed.
      await writing(path, () => pipeline(bytes, createWriteStream('', { fd: openSync(drafts[k], 'wx'), flush: true })));
    }
    // No signal is heard between these, so a record is never left half old and half new.
    for (const [k, { path }] of files.entries()) await writing(path, () => renameSync(drafts[k], path));
  } finally {
    removeDrafts();
    process.off('exit', removeDrafts);
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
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
