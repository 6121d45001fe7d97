import { expect } from 'chai';
import fc from 'fast-check';
import { gzipSync, zipSync } from 'fflate';
import { writeWaves } from '../../../src/storage/exports/csv/write-waves.ts';
import { recordingOf } from '../../../src/storage/formats/spans.ts';
import { openRecordingFromFiles } from '../../../src/storage/open-recording.ts';
import { needsMapping } from '../../../src/ui/import/table-question.ts';
import { expectAnySpan, expectSurvivesDamage, openFiles, refusal, samplesOf } from '../support.ts';

const range = (count) => [...Array(count).keys()];
const ecgAt = (n) => ((n * 37) % 101) / 40 - 1;
const irAt = (n) => 120_000 + ((n * 13) % 997);
const open = (content, table?, progress?) =>
  openRecordingFromFiles([new File([content], 'log.csv')], { table, progress });
const tableOf = (header, count, rowOf) => [header, ...range(count).map(rowOf), ''].join('\n');
const utf8 = (text) => new TextEncoder().encode(text);
const utf16 = (text) => Uint16Array.from(text, (character) => character.charCodeAt(0));
const clock = (timeS) => new Date(Math.round(1000 * timeS)).toISOString();
const summary = ({ channels }) => channels.map(({ role, unit, rateHz }) => `${role} ${unit} ${rateHz}`);

const ROWS = 400;
const rows = (timeOf = (n): unknown => n / 100) =>
  range(ROWS).map((n) => `${timeOf(n)},${ecgAt(n).toFixed(3)},${irAt(n)}`);
const timed = (heading, timeOf) => [`${heading},II (mV),IR`, ...rows(timeOf)].join('\n');
const clean = timed('Time (s)', undefined);
const timeOfDay = (n) => clock(36_000 + n / 100).slice(11, 23);
const logged = (greetings, lineOf) =>
  [
    ...greetings.map((text) => `${timeOfDay(0)} -> ${text}`),
    ...range(ROWS).map((n) => `${timeOfDay(n)} -> ${lineOf(ecgAt(n).toFixed(3), irAt(n))}`),
  ].join('\r\n');
const european = clean.replaceAll(',', ';').replaceAll('.', ',');
const expected = [range(ROWS).map((n) => Number(ecgAt(n).toFixed(3))), range(ROWS).map(irAt)];

describe('a table with units in its cells', () => {
  it('is told that they are the cause', async () => {
    const refused = await refusal(open(timed('Time', (n) => `${n / 100} s`)));
    expect(refused).to.match(/^Cells such as .0 s. in .Time. cannot be read/);
    const { warnings } = await open(tableOf('Time (s),II,IR', ROWS, (n) => `${n / 100},${ecgAt(n)} mV,${irAt(n)}`));
    expect(warnings.join()).to.contain('Move the unit to the heading');
  });
});

describe('a table as people save it', () => {
  const forms = {
    clean,
    'a byte-order mark and CRLF': `\ufeff${clean.replaceAll('\n', '\r\n')}\r\n\r\n`,
    'UTF-16 with tabs': utf16(`\ufeff${clean.replaceAll(',', '\t')}`),
    'UTF-16 with no mark, and CR': utf16(clean.replaceAll('\n', '\r')),
    'Windows-1252': Uint8Array.from(
      timed('Zeit [µs]', (n) => n * 10_000),
      (character) => character.charCodeAt(0),
    ),
    'decimal commas': european,
    'points between thousands': european.replace(/;(120)/g, ';$1.'),
    'quoted commas between thousands': clean.replace(/,120(\d+)/g, ',"120,$1"'),
    "Excel's hint": `sep=|\n${clean.replaceAll(',', '|')}`,
    'negatives in brackets': clean.replace(/-([\d.]+)/g, '($1)'),
    'full-width brackets': clean.replace('(mV)', '（mV）'),
    'dashes for units': clean.replace('IR', 'IR\ns,-,-'),
    blanks: clean.replaceAll(',', '   '),
    'quotes and trailing separators': clean.replace(/[^,\n]+/g, '"$&"').replaceAll('\n', ',,\n'),
    'titles and comments': `Ward 7, bed 2\nGain,200,2\n\n${clean.replace('\n2,', '\n# lead moved\n2,')}`,
    'a heading in a comment': `% Logger 2\n% ${clean}`,
    'a units row': ["'Elapsed time','II','IR'", "'seconds','mV',''", ...rows()].join('\n'),
    'a note with a line break': clean.replace('IR', 'IR,Note').replace('\n2,', ',"a,\nb"\n2,'),
    'milliseconds with no unit': timed('timestamp', (n) => 5000 + 10 * n),
    'a rate in its title': `Sampling rate: 100 Hz\n${timed('Sample', (n) => n % 256)}`,
    'clock times through midnight': timed('Time', (n) => clock(86_398 + n / 100).slice(11, 23)),
    'milliseconds after a colon': timed('Time', (n) => timeOfDay(n).replace('.', ':')),
    'a date in words': timed('Time', (n) => `"Mar 15, 2024 at ${timeOfDay(n)}\u202fa. m."`),
    'durations in days': timed('Time', (n) => `0 days ${timeOfDay(n)}`),
    "a serial monitor's stamps": logged(['Starting 2 sensors', 'II (mV),IR'], (ecg, ir) => `${ecg},${ir}`),
    'a name for each value': logged(['Starting 2 sensors'], (ecg, ir) => `ECG: ${ecg} mV, IR[${ir}]`),
    'lines of JSON': clean.replace(/^.*\n/, '').replace(/(.*),(.*),(.*)/g, '{"time_s":$1,"ecg":$2,"ir":$3}'),
    "LabChart's titles": ['Interval=,0.01 s', 'ChannelTitle=,ECG,IR', 'Range=,2 mV,10 V', ...rows()].join('\n'),
    'stamps to the second': timed('Time', (n) => clock(0.6 + n / 100).slice(11, 19)),
  };
  for (const [name, content] of Object.entries(forms)) {
    it(`gives the same samples with ${name}`, async () => {
      const recording = await open(content);
      expect([summary(recording), recording.warnings]).to.eql([['ecg mV 100', 'ir  100'], []]);
      expect(await samplesOf(recording)).to.eql(expected);
    });
  }

  it('opens in gzip, and in a zip beside its notes', async () => {
    const zip = zipSync({ 'notes.txt': utf8('Bed 2'), 'day/log.csv': utf8(clean) });
    expect(await samplesOf(openFiles({ 'log.tsv.gz': gzipSync(utf8(clean)) }))).to.eql(expected);
    expect(await samplesOf(openFiles({ 'logs.zip': zip }))).to.eql(expected);
  });

  it('does not take the comma after a quoted time for a decimal mark', async () => {
    const recording = await open(tableOf('Time,IR', ROWS, (n) => `"${timeOfDay(n)}",${irAt(n)}`));
    expect(await samplesOf(recording)).to.eql([expected[1]]);
  });

  it("takes the lead, unit and rate of a watch's single column from its titles", async () => {
    const titles = 'Recorded Date,2024-03-15 10:00:00 +0100 1\nSample Rate,512.469 hertz\nLead,Lead I\nUnit,µV';
    const recording = await open(tableOf(titles, ROWS, (n) => Math.round(1000 * ecgAt(n))));
    expect([summary(recording), await samplesOf(recording)]).to.eql([['ecg mV 512.469'], [expected[0]]]);
  });

  it('gives its start, unless the date can be read two ways', async () => {
    const startOf = async (timeOf) => (await open(timed('Time', timeOf))).startMs;
    const time = (n) => clock(n / 100).slice(11, 23);
    expect(await startOf((n) => 1.7e12 + 10 * n)).to.equal(1.7e12);
    expect(await startOf((n) => clock(1.7e9 + n / 100))).to.equal(1.7e12);
    expect(await startOf((n) => `02.03.2024 ${time(n)}`)).to.equal(new Date(2024, 2, 2).getTime());
    for (const date of ['Mar 2 2024', '2 March 2024', '02-Mar-24']) {
      expect(await startOf((n) => `${time(n)} ${date}`), date).to.equal(new Date(2024, 2, 2).getTime());
    }
    expect(await startOf((n) => `02/03/2024 ${time(n)}`)).to.equal(undefined);
  });
});

describe('the times of a table', () => {
  it('leave a gap missing, and any span of a long table can be read', async () => {
    const isLost = (n) => n === 700 || (n >= 20_000 && n < 21_234);
    const text = tableOf('t_ms,PLETH', 60_000, (n) => (isLost(n) ? '' : `${4 * n},${irAt(n)}`));
    const told = [];
    const recording = await open(text, {}, (done) => told.push(done));
    await expectAnySpan(recording, [range(60_000).map((n) => (isLost(n) ? NaN : irAt(n)))]);
    expect([told.length > 2, told.at(-1)]).to.eql([true, 1]);
  });

  it('keep a wave on time through jitter, bursts, coarse stamps and an odd rate', async () => {
    const stampings = [
      (timeS) => timeS.toFixed(3),
      (timeS, n) => (timeS + ((n * 7919) % 13) / 2000).toFixed(4),
      (timeS) => (Math.ceil(timeS / 0.075) * 0.075).toFixed(3),
      (timeS) => Math.floor(timeS + 0.3),
    ];
    const keepsTime = async (rateHz, stamp) => {
      const rowOf = (n) => `${stamp(n / rateHz, n)},${(n / rateHz).toFixed(4)}`;
      const [{ channel, samples }] = await (
        await open(tableOf('Time (s),PLETH', Math.round(45 * rateHz), rowOf))
      ).read(0, 44);
      expect(samples.findIndex((value, n) => !(Math.abs(value - n / channel.rateHz) < 0.03))).to.equal(-1);
    };
    const rates = fc.integer({ min: 500, max: 4000 }).map((tenths) => tenths / 10);
    await fc.assert(fc.asyncProperty(rates, fc.constantFrom(...stampings), keepsTime), { seed: 1, numRuns: 20 });
  });

  it('go on after a gap where the clock is set back', async () => {
    const recording = await open(timed('Time (s)', (n) => (n % 300) / 100));
    expect(recording.warnings.join()).to.include('Time goes back at line 302');
    expect((await samplesOf(recording))[1].slice(299, 303)).to.eql([irAt(299), NaN, NaN, irAt(300)]);
  });

  for (const ratesHz of [
    [500, 125, 50, 1],
    [360, 100, 62.4725, 0.5],
  ]) {
    it(`give each column of our own export its rate: ${ratesHz.join(', ')} Hz`, async () => {
      const signals = [
        ['II', 'ecg', 'mV'],
        ['PLETH', 'pleth', ''],
        ['CUFF', 'cuff', 'mmHg'],
        ['TEMP', 'temp', '°C'],
      ];
      const channels = signals.map(([label, role, unit], k) => ({
        id: label,
        label,
        role,
        unit,
        rateHz: ratesHz[k],
        clock: '',
      }));
      const valueAt = (n, k) => (k === 2 && n < 40 * ratesHz[k] ? NaN : (n * 7) % 50);
      const fill = async (spans) =>
        spans.forEach(({ first, samples }, k) => samples.set(samples.map((_, n) => valueAt(first + n, k))));
      const source = { ...recordingOf('r', { durationS: 60, channels, warnings: [], fill }), synthetic: true };
      const parts = [];
      for await (const bytes of writeWaves(source, { patientDetails: false })) parts.push(bytes);
      const recording = await open(new Blob(parts));
      expect([summary(recording), recording.durationS, recording.synthetic]).to.eql([summary(source), 60, true]);
      await expectAnySpan(recording, await samplesOf(source));
    });
  }
});

describe('an unclear table', () => {
  const volts = tableOf('', ROWS, (n) => `${n / 100} ${0.5 + n / 1000}`);
  const sensors = tableOf('time_ms,sensor,PLETH', ROWS, (n) => `${20 * (n >> 1)},${'AB'[n % 2]},${n}`);
  const unclear = {
    'its sampling rate is needed': [tableOf('PLETH', ROWS, irAt), { rateHz: 50 }],
    'The unit of the times': [tableOf('time,PLETH', ROWS, (n) => `${n},1`), { rateHz: 50 }],
    'Say what at least one column holds': [volts, { columns: [{ column: 2, meaning: 'pleth' }] }],
    'has no unit': [`t cuff${volts}`, { columns: [{ column: 'Cuff', meaning: 'cuff', unit: 'kPa' }] }],
    'several sensors': [sensors, { columns: [{ column: 'sensor', meaning: 'only', value: 'B' }] }],
    'can be read two ways': [tableOf('t_ms;IR', ROWS, (n) => `${10 * n};120,${100 + n}`), { decimalMark: '.' }],
  };
  for (const [question, [text, mapping]] of Object.entries(unclear)) {
    it(`opens only once the user answers: ${question}`, async () => {
      expect(await refusal(open(text))).to.include(question);
      expect(await needsMapping([new File([gzipSync(utf8(text))], 'log.csv.gz')])).not.to.equal(null);
      expect((await open(text, mapping)).channels[0].role).not.to.equal(null);
    });
  }

  it('is not asked about when it is clear', async () => {
    expect(await needsMapping([new File([clean], 'log.csv')])).to.equal(null);
  });

  it('is scaled as the user says', async () => {
    const recording = await open(volts, { columns: [{ column: 2, meaning: 'cuff', scale: 1000, offset: -500 }] });
    expect([summary(recording), await samplesOf(recording)]).to.eql([['cuff mmHg 100'], [range(ROWS)]]);
  });

  it('loses a channel in the wrong unit, and not the file', async () => {
    const recording = await open(clean.replace('II (mV)', 'CUFF (V)'));
    expect([summary(recording), recording.warnings.length]).to.eql([['null V 100', 'ir  100'], 1]);
  });
});

describe('a log of ready-made numbers', () => {
  it('gives them all when asked from before its start, as an archive does', async () => {
    const recording = await open(tableOf('Time (s),SpO2', 5, (n) => `${n},97`));
    expect((await recording.reports(-Infinity, Infinity)).map(({ t }) => t)).to.eql(range(5));
  });

  it("is timed by a spreadsheet's count of days", async () => {
    const recording = await open(tableOf('Time,SpO2', 60, (n) => `${(45_366.5 + n / 1440).toFixed(8)},97`));
    expect([Math.round(recording.durationS), recording.startMs]).to.eql([3600, undefined]);
  });

  it("gives them each second as a device's own, and takes back a placeholder", async () => {
    const rowOf = (n) => `${clock(4 * n).slice(11, 19)},${n === 1 ? 0 : 97},${60 + n},14`;
    const reports = await (await open(tableOf('Time,SpO2(%),Pulse,RESP', 9, rowOf))).reports(3, 5);
    const said = reports.map(({ t, name, value }) => `${t} ${name} ${value}`);
    expect(said).to.eql(['3 spo2 97', '3 pr 60', '3 rr 14', '4 spo2 null', '4 pr 61', '4 rr 14']);
  });
});

describe('a damaged table', () => {
  it('loads what it has when cut short', async () => {
    const recording = await open(clean.slice(0, -9));
    expect([recording.durationS, recording.warnings.join()]).to.eql([
      3.99,
      'log.csv is cut short in line 401, which is left out.',
    ]);
  });

  it('keeps its headings and rate when cells hold words', async () => {
    const recording = await open(clean.replace('\n0,', '\nabout 0,').replace(/,-0\.\d+/g, ',low'));
    expect(summary(recording)).to.eql(['ecg mV 100', 'ir  100']);
    expect(recording.warnings.join()).to.include('has no number in "II (mV)"');
  });

  it('keeps its headings, and says so, when its first time cannot be read', async () => {
    const recording = await open(tableOf('time_s,II (mV)', ROWS, (n) => `${n ? n / 100 : 'x0'},1`));
    expect([summary(recording), recording.warnings]).to.eql([['ecg mV 100'], ['No row could be read at line 2.']]);
  });

  it('keeps the rows above a message near its top', async () => {
    const recording = await open(clean.replace('\n0.01,', '\nLeads on\n0.01,'));
    expect([await samplesOf(recording), recording.warnings]).to.eql([expected, ['No row could be read at line 3.']]);
  });

  const absurd = {
    'more than 256 columns': range(300).join(),
    'longer than the limit': '1'.repeat(1e6),
    'length of the record in days': `${clean}\n1e9,0,0`,
    'not a text table': new Uint8Array(100),
    'oldest first': timed('Time (s)', (n) => (ROWS - n) / 100),
  };
  for (const [cause, content] of Object.entries(absurd)) {
    it(`is refused: ${cause}`, async () => expect(await refusal(open(content))).to.include(cause));
  }

  const short = (text) => text.split('\n').slice(0, 30).join('\n');
  const dated = timed('Time', (n) => clock(1.7e9 + n / 100));
  const merged = tableOf('time_s,PLETH,TEMP', 30, (n) => `${n / 50},${n},${n % 5 ? '' : 37}`);
  for (const [name, text] of Object.entries({ european, dated, merged })) {
    it(`survives any damage: ${name}`, () => expectSurvivesDamage({ 'r.csv': short(text) }, 'r.csv'));
  }
});
