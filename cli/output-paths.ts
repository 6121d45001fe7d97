import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { closestName, endingOf, stemOf, withoutGzip } from '../src/storage/formats/file-names.ts';
import { CommandError } from './errors.ts';

/**
 * Where each of an export's files goes. The last stands for the recording, and takes the name that the user gave.
 * Annotation files are found by that name too, but a data file keeps the name that its header has for it.
 */
export function pathsFor(names: readonly string[], output: string): string[] {
  const companionOf = (name: string): string =>
    join(dirname(output), endingOf(name) === '.dat' ? name : stemOf(basename(output)) + endingOf(name));
  return [...names.slice(0, -1).map(companionOf), output];
}

/** Only the output that the user named may be replaced, with the files that go with it. */
export function requireHarmless(paths: readonly string[], output: string, inputPaths: readonly string[]): void {
  for (const path of paths) {
    if (inputPaths.some((input) => isSameFile(input, path) || wouldHide(input, path))) {
      throw new CommandError(`${path} is one of the input's own files. Choose another name.`);
    }
    if (!existsSync(path)) continue;
    if (!statSync(path).isFile()) throw new CommandError(`${path} exists, and is not a file.`);
    if (!existsSync(output))
      throw new CommandError(`${path} exists, and is not part of ${output}. Choose another name.`);
  }
}

function isSameFile(path: string, otherPath: string): boolean {
  if (!existsSync(path) || !existsSync(otherPath)) return false;
  const [one, other] = [path, otherPath].map((each) => statSync(each, { bigint: true }));
  return one.dev === other.dev && one.ino === other.ino;
}

/** A record's files are found in any letter case, and plain before packed. */
function wouldHide(input: string, path: string): boolean {
  const isSameName = closestName(basename(path), [withoutGzip(basename(input))]) !== undefined;
  return isSameName && isSameFile(dirname(input), dirname(path));
}
