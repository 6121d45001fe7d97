import { expect } from 'chai';
import { VITAL_NAMES, withheld } from '../../../src/core/readings.ts';
import { DEFAULT_SETTINGS } from '../../../src/core/settings.ts';
import { vitalsRowOf } from '../../../src/core/vitals-row.ts';
import { exportFiles } from '../../../src/storage/exports/export.ts';
import { openArchive } from '../../../src/storage/formats/pollex/open-archive.ts';
import { openRecordingFromFiles } from '../../../src/storage/open-recording.ts';
import { exported } from '../../support/exported.ts';
import { madeChart, madeRecording, madeRow } from '../../support/made-recording.ts';

const FORMATS = ['edf', 'wfdb', 'waves-csv', 'vitals-csv', 'fhir', 'pollex'];
const NAME = 'Zzyzx';
const LEAD = { label: 'II', role: 'ecg', unit: 'mV', rateHz: 100, at: (n) => Math.sin(n) };

/** The name stands wherever a user, a file or a device could have put it. */
function named(rest) {
  const probeCurves = [{ ...DEFAULT_SETTINGS.probeCurves[0], name: NAME }];
  const marks = [
    { type: 'patient', t: 0, identity: { name: NAME, id: `${NAME}7` }, details: { sex: 'female', ageYears: 87 } },
    { type: 'settings', t: 0, settings: { ...DEFAULT_SETTINGS, probeCurves } },
    { type: 'note', t: 1, id: 'a', text: `${NAME} is asleep` },
    { type: 'log', t: 1, text: `${NAME}'s cuff was lost`, priority: null },
    { type: 'reading', t: 2, reading: { t: 2, sys: 120, dia: 80, device: NAME }, used: true },
  ];
  const reports = [
    { t: 1, device: NAME, kind: 'vital', name: 'hr', value: 70 },
    { t: 1, device: NAME, kind: 'base-station', id: NAME },
  ];
  const annotations = async () => [
    { timeS: 1, label: NAME },
    { timeS: 1, label: '+', note: `(${NAME}` },
    { timeS: 2, label: '+', note: '(AFIB' },
  ];
  const chart = madeChart({ marks, reports, rows: [madeRow(1, { hr: 70 }), madeRow(2)] });
  const signal = { ...LEAD, id: NAME, clock: NAME, device: NAME };
  return madeRecording([signal], 3, { name: NAME, warnings: [NAME], annotations, chart, ...rest });
}

/** The files' bytes, and since an archive is packed, all that it opens as. */
async function contentsOf(recording, format, options) {
  const { files } = await exported(recording, format, options);
  const texts = await Promise.all(files.map((file) => file.text()));
  if (format !== 'pollex') return texts.join();
  const back = await openRecordingFromFiles(files);
  const parts = [back, await back.annotations(), await back.chart.marks(), await back.chart.reports(0, 9)];
  return texts.join() + JSON.stringify(parts);
}

describe('every export', () => {
  for (const format of FORMATS) {
    it(`names nobody in ${format} without patient details`, async () => {
      if (format !== 'waves-csv') expect(await contentsOf(named(), format)).to.contain(NAME);
      expect(await contentsOf(named(), format, { patientDetails: false })).not.to.match(/Zzyzx|female|ageYears|X F X/);
    });

    it(`says in ${format} whether its data are synthetic`, async () => {
      const says = /synthetic(?!":false)/i;
      expect(await contentsOf(named({ synthetic: true }), format, { patientDetails: false })).to.match(says);
      if (format !== 'pollex') expect(await contentsOf(named(), format)).not.to.match(says);
    });

    it(`reports its progress in ${format}, and stops when that throws`, async () => {
      const { shares } = await exported(madeRecording([LEAD], 100), format);
      expect(shares).to.eql(shares.toSorted((a, b) => a - b));
      expect(shares.at(-1)).to.equal(1);
      const progress = () => expect.fail('cancelled');
      expect((await exported(named(), format, { progress }).catch((error) => error)).message).to.equal('cancelled');
    });
  }

  it("keeps a logged device's numbers in an archive", async () => {
    const report = { kind: 'vital', name: 'spo2', value: 93, t: 0.5, device: 'Log' };
    const logged = madeRecording([LEAD], 1, { reports: async () => [report] });
    const [file] = await exportFiles(logged, 'pollex', 'log', { patientDetails: true });
    const archive = await openArchive(file.name, new Blob(await Array.fromAsync(file.bytes)));
    expect(await archive.reports(0, 1)).to.eql([report]);
  });

  it("warns where a logged device's numbers become plain signals", async () => {
    const logged = madeRecording([LEAD], 1, { reports: async () => [] });
    expect((await exported(logged, 'wfdb')).warnings.join()).to.contain('will not show as vital signs');
    expect((await exported(logged, 'vitals-csv')).warnings).to.eql([]);
  });

  it("keeps the page's own alarms when new readings have the rest found afresh", async () => {
    const marks = ['call', 'hr-low'].map((id) => ({ type: 'alarm', t: 1, id, state: 'on', priority: 'medium' }));
    const recording = madeRecording([LEAD], 3, { chart: madeChart({ marks }) });
    const { text } = await exported(recording, 'vitals-csv', { readings: [{ t: 1, sys: 120, dia: 80 }] });
    expect(text).to.contain('call (medium)').and.not.to.contain('hr-low');
  });

  it('keeps beat codes and rhythms without patient details', async () => {
    expect(await contentsOf(named(), 'edf', { patientDetails: false })).to.contain('+ (AFIB');
  });
});

describe('what was said beside a number', () => {
  const shown = (t, vitals) => {
    const none = Object.fromEntries(VITAL_NAMES.map((name) => [name, withheld('no-sensor')]));
    return vitalsRowOf({ t, vitals: { ...none, ...vitals }, body: null, calibration: null });
  };
  const rows = [
    shown(1, { spo2: { value: 95, ageS: 0, caveat: 'uncalibrated' }, temp: { value: 38, ageS: 0, reported: true } }),
    shown(61, { temp: { value: 38, ageS: 60, reported: true } }),
  ];
  const textOf = async (format) => (await exported(madeRecording([], 61, { chart: madeChart({ rows }) }), format)).text;

  it('is in the CSV of vital signs', async () => {
    const [, first, second] = (await textOf('vitals-csv')).split('\r\n');
    expect(first).to.contain(',spo2: uncalibrated | temp: reported,');
    expect(second).to.contain(',temp: reported | temp: held,');
  });

  it('is in FHIR, where a reading that stays on show is not observed again', async () => {
    const observations = JSON.parse(await textOf('fhir')).entry.slice(2);
    expect(observations.map(({ resource }) => [resource.valueQuantity.value, resource.note[1].text])).to.eql([
      [95, 'Uncalibrated probe: no curve is known for it.'],
      [38, "A connected device's own figure, not computed by Pollex."],
    ]);
  });
});

describe('the CSV of vital signs', () => {
  it('has a row a second, with reasons, alarms and notes that cannot run', async () => {
    const marks = [
      { type: 'alarm', t: 1.25, id: 'hr-low', state: 'on', priority: 'medium' },
      { type: 'note', t: 2, id: 'a', text: '=HYPERLINK("x")' },
      { type: 'interruption', t: 3.5, untilS: 600 },
      { type: 'note', t: 600, id: 'b', text: ' -1+1' },
    ];
    const rows = [1, 2, 3, 600].map((t) => madeRow(t, { hr: 40, spo2: 'probe-off' }, { posture: 'prone' }));
    const recording = madeRecording([], 600, { chart: madeChart({ marks, rows }), startMs: 0 });
    const [headings, ...lines] = (await exported(recording, 'vitals-csv')).text.trim().split('\r\n');
    const column = (name) => lines.map((line) => line.split(',')[headings.split(',').indexOf(name)]);
    expect(column('time_s')).to.eql(['1', '2', '3', '4', '600']);
    expect(column('hr (/min)')).to.eql(['40', '40', '40', '', '40']);
    expect(column('withheld')[0]).to.contain('spo2: probe-off');
    expect(column('posture')[0]).to.equal('prone');
    expect(column('alarms')).to.eql(['', 'hr-low (medium)', 'hr-low (medium)', '', '']);
    expect(column('events')[3]).to.equal('Not recorded until 600 s');
    expect(column('notes')).to.eql(['', `"'=HYPERLINK(""x"")"`, '', '', "' -1+1"]);
    expect(column('time_utc')[4]).to.equal('1970-01-01T00:10:00.000Z');
  });
});
