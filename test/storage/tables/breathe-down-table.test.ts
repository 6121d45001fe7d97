import { expect } from 'chai';
import { BREATHE_DOWN_LIMITS, readBreatheDown } from '../../../src/storage/tables/breathe-down-table.ts';

const POINTS = [
  [0.52, 99.5],
  [0.61, 97],
  [0.84, 90.1],
  [1.05, 82.4],
  [1.21, 74.3],
].map(([ratio, referencePercent]) => ({ ratio, referencePercent }));
const rows = (format) => POINTS.map(({ ratio, referencePercent }) => format(ratio, referencePercent)).join('\n');
const BODY = rows((r, s) => `${r},${s}`);
const CLEAN = `R,SaO2\n${BODY}\n`;
const comma = (value) => String(value).replace('.', ',');
const fraction = (percent) => (percent / 100).toFixed(3);
const codes = (text) => Array.from(text, (character) => character.charCodeAt(0));

const read = (content) => readBreatheDown(new Blob([content]));
const errorOf = (content) =>
  read(content).then(
    () => 'no error',
    ({ name, message }) => `${name}: ${message}`,
  );

const SAME_TABLE = {
  'a byte-order mark and Windows line ends': `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`,
  'UTF-16': Uint16Array.from(codes(`\ufeff${CLEAN}`)),
  'Latin-1 with names in another language': Uint8Array.from(codes(`Verhältnis,Sättigung\n${BODY}`)),
  'semicolons and decimal commas': `sep=;\nR;SaO2\n${rows((r, s) => `${comma(r)};${comma(s)}`)}`,
  'quoted decimal commas': `R,SaO2\n${rows((r, s) => `"${comma(r)}","${comma(s)}"`)}`,
  'tabs and percent signs': `ratio\tSaO₂ (%)\n${rows((r, s) => `${r}\t${s} %`)}`,
  'aligned columns with decimal commas': `  R   SAO2\n${rows((r, s) => `  ${comma(r)}   ${comma(s)}`)}`,
  'blanks around commas': `Ratio R , Reference saturation\n${rows((r, s) => `${r} , ${s}`)}`,
  'numbers in a note': `R,SaO2,Note\n${rows((r, s) => `${r},${s},step 1 of 2`)}`,
  'titles and comments': `Probe 7: R, SaO2\nSubjects,10,12\n\n# a "note\nR,SaO2\n// rest\n${BODY}\n,,\n`,
  'extra columns in another order': `#,SpO2,FiO2,Ref. SaO2,r\n${rows((r, s) => `1,95,0.21,${s},${r}`)}`,
  fractions: `R,saturation\n${rows((r, s) => `${r},${fraction(s)}`)}`,
  'no header': rows((r, s) => `${s},${r}`),
  'no header and fractions': rows((r, s) => `${fraction(s)},${r}`),
  'full-width digits': CLEAN.replace('0.52', '０．５２'),
};

describe('breathe-down table', () => {
  for (const [form, content] of Object.entries(SAME_TABLE)) {
    it(`reads the same with ${form}`, async () => {
      expect(await read(content)).to.deep.include({ points: POINTS, badRows: [] });
    });
  }

  it('leaves out bad rows and names their lines', async () => {
    const { points, badRows } = await read(
      `# note\nR,SaO2,Note\n#N/A,97,"two\nlines"\n\n0.9,0.88\n${BODY}\n${BODY}\n0.7`,
    );
    expect(points).to.deep.equal([...POINTS, ...POINTS]);
    expect(badRows.map((sentence) => sentence.split(',')[0])).to.deep.equal([
      'Line 3: R is "#N/A"',
      'Line 6: the saturation is "0.88"',
      'Line 17: the saturation is missing',
    ]);
  });

  it('loses only the line in which a power cut left zeros', async () => {
    const { points, badRows } = await read(`${CLEAN}0.7,9\0\0\0`);
    expect([points, badRows.length]).to.deep.equal([POINTS, 1]);
  });

  it('names a bad first row in a table with no header', async () => {
    expect((await read(`n/a,98\n${BODY}`)).badRows.join()).to.include('Line 1: R is "n/a"');
  });

  for (const [fault, content, words] of [
    [
      'two columns that could be the reference',
      `R,SaO2 left,SaO2 right\n${rows((r, s) => `${r},${s},${s}`)}`,
      'Rename or remove one',
    ],
    ['unnamed columns that could be either', '0.5,0.99\n0.7,0.93\n0.9,0.87', 'Add a header row'],
    ['an unnamed pulse column', rows((r, s) => `${r},72,${s}`), 'Add a header row'],
    ['commas in both roles', `R,SaO2\n${rows((r, s) => `${comma(r)},${comma(s)}`)}`, 'semicolons'],
    ['an open quotation', `${CLEAN}"0.5,99\n0.6,97`, 'Line 7 has a stray quotation mark'],
    ['an empty file', '', 'No row has two numbers'],
    ['a workbook', Uint8Array.of(0x50, 0x4b, 3, 4, 0, 0), 'as CSV'],
    ['too many bytes', new Uint8Array(BREATHE_DOWN_LIMITS.bytes + 1), 'limit of 2 MB'],
    ['too many rows', '0.5,99\n'.repeat(BREATHE_DOWN_LIMITS.rows + 1), 'limit is 20000'],
    ['too many columns', '1,'.repeat(300), '256 columns'],
  ]) {
    it(`refuses ${fault}`, async () =>
      expect(await errorOf(content))
        .to.include('TableError')
        .and.include(words));
  }
});
