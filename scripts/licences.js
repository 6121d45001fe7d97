import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Packages that every bundle leaves out, and what takes their place. */
export const LEFT_OUT = { 'codec-parser': fileURLToPath(new URL('./no-codec-parser.js', import.meta.url)) };

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;
/** Licences of what is compiled into those packages, and texts that the packages name but do not carry. */
const MORE_TEXTS = new URL('./licences/', import.meta.url);
const RULE = `\n\n${'='.repeat(80)}\n\n`;

/** The text of a notice that names each package that these bundled files belong to, with its licence. */
export function licenceNotice(files) {
  const folders = new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(file.replace('\0', ''))?.[0] ?? []));
  // A package may come with its own dependencies already bundled into it.
  for (const folder of folders) for (const other of dependenciesOf(folder)) folders.add(other);
  const more = readdirSync(MORE_TEXTS).map((name) => readFileSync(new URL(name, MORE_TEXTS), 'utf8').trim());
  const packages = [...new Set([...folders].map(entryOf))].sort();
  return `${['Pollex includes the following work by others.', ...packages, ...more].join(RULE)}\n`;
}

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

function dependenciesOf(folder) {
  const beside = folder.slice(0, folder.lastIndexOf('node_modules'));
  return Object.keys(manifestOf(folder).dependencies ?? {})
    .filter((name) => !name.startsWith('@types/') && !(name in LEFT_OUT))
    .flatMap((name) => [folder, beside, '.'].map((base) => join(base, 'node_modules', name)).find(existsSync) ?? []);
}

function entryOf(folder) {
  const { name, version, license, author } = manifestOf(folder);
  const texts = readdirSync(folder)
    .filter((file) => LICENCE_FILE.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  const by = author ? `, by ${author.name ?? author}` : '';
  return [`${name} ${version} (${license})${by}`, ...texts].join('\n\n');
}
