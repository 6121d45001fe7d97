import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { test } from 'node:test';

const ROOT = join(import.meta.dirname, '../..');
const DOCS = join(ROOT, 'docs');
const PAGES = [
  join(ROOT, 'README.md'),
  ...readdirSync(DOCS).flatMap((name) => (name.endsWith('.md') ? join(DOCS, name) : [])),
];

const prose = (page) => readFileSync(page, 'utf8').replace(/^```[^]*?^```/gm, '');
const found = (text, pattern) => [...text.matchAll(pattern)].map((match) => match.slice(1));

/** As GitHub makes them. */
const anchorsOf = (page) =>
  found(prose(page), /^#+ (.*)/gm).map(([heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );

/** Of tests, and of the stories that some end-to-end tests run side by side. A part that varies is written "…". */
const titlesIn = (file) =>
  found(readFileSync(file, 'utf8'), /(?:\b(?:it|test)\(\s*|async )(['"`])(.*?)\1[,(]/g).map(([, title]) =>
    title.replace(/\$\{.*?\}/g, '…'),
  );

test('every link in the docs leads to a file, and to a heading that it has', () => {
  const broken = PAGES.flatMap((page) => {
    const targets = found(prose(page), /(?:\]\(|^\[[^\]]+\]: )(?!\w+:)([^)\s#]*)#?([^)\s]*)/gm);
    return targets.flatMap(([path, anchor]) => {
      const file = path ? join(dirname(page), path) : page;
      const resolves = existsSync(file) && (!anchor || anchorsOf(file).includes(anchor));
      return resolves ? [] : `${relative(ROOT, page)}: ${path}#${anchor}`;
    });
  });
  assert.deepEqual(broken, []);
});

test('every test that the safety page cites exists, under that title', () => {
  const text = prose(join(DOCS, 'safety.md'));
  const files = new Map(found(text, /^\[([^\]]+)\]: (\S+)/gm));
  const cited = found(text, /\[([^\]]+)\]\[([^\]]+)\]/g);
  assert.ok(cited.length > 0, 'The page cites no test.');
  const missing = cited.filter(
    ([title, label]) => !files.has(label) || !titlesIn(join(DOCS, files.get(label))).includes(title),
  );
  assert.deepEqual(missing, []);
});
