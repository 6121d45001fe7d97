import { expect } from 'chai';
import { calibrationNote, caveatText, noteFor, secondOpinion, valueText } from '../../src/ui/monitor/tile-content.ts';
import { cuffNotes } from '../../src/ui/monitor/cuff-content.ts';
import { Picture } from '../../src/ui/state/picture.ts';

const measured = (value, ageS = 1) => ({ value, ageS, source: 'IR', quality: 1 });
const showing = (vitals, calibration = null, enteredReadings = []) => {
  return { status: 'playing', present: { t: 8000, vitals, calibration }, enteredReadings, devices: [] };
};

describe('a tile', () => {
  it('shows a value to its decimals, with its source', () => {
    const shown = showing({ perfusion: measured(2.5) });
    expect(valueText('perfusion', shown)).to.equal('2.50');
    expect(noteFor('perfusion', shown)).to.eql({ text: 'From IR', caution: false });
  });

  it('asks for stillness only from a patient who can give it', () => {
    const vitals = { pr: { value: null, reason: 'motion' } };
    const during = (activity) => noteFor('pr', { present: { vitals, body: { activity } } });
    expect(during('moving')).to.eql({ text: 'Moving, ask patient to keep still', caution: true });
    expect(during('convulsing')).to.eql({ text: 'Not during a convulsion', caution: false });
  });

  it("names the device, and tells the device's own figure from ours", () => {
    const ours = { ...measured(71), device: 'Clip' };
    const notes = [ours, { ...ours, reported: true }].map((pr) => noteFor('pr', showing({ pr })).text);
    expect(notes).to.eql(['From IR · Clip', 'Reported by Clip']);
  });

  it('does not name the only device under every number', () => {
    const shown = showing({ pr: { ...measured(71), device: 'Clip' } });
    const notes = [['Clip'], ['Clip', 'Strap']].map((devices) => noteFor('pr', { ...shown, devices }).text);
    expect(notes).to.eql(['From IR', 'From IR · Clip']);
  });

  it("sets a device's figure beside ours, but not beside dashes or itself", () => {
    const reported = [
      { device: 'Strap', name: 'pr', value: 70 },
      { device: 'Clip', name: 'pr', value: 72 },
    ];
    const beside = (pr) => secondOpinion('pr', { present: { vitals: { pr }, reported } }, 'C');
    expect(beside({ ...measured(71), device: 'Clip' })).to.eql({ by: 'Device', text: '72' });
    expect(beside({ ...measured(71), device: 'Board' })).to.eql({ by: 'Strap', text: '70' });
    expect([beside({ ...measured(70), reported: true }), beside({ value: null })]).to.eql([null, null]);
  });

  it("gives a spot temperature's age", () => {
    const temp = { ...measured(37.2, 200), device: 'Ear', reported: true };
    expect(noteFor('temp', showing({ temp }))).to.eql({ text: '3 min ago by Ear', caution: false });
  });

  it('names the cuff that sent a reading', () => {
    const origin = (device) =>
      cuffNotes({ t: 65, source: 'entered', device }, { info: { kind: 'replay' }, playback: { t: 70 } })[0].text;
    expect(['Arm cuff', undefined].map(origin)).to.eql(['Arm cuff at 1:05', 'By hand at 1:05']);
  });

  it('shows a reason as dashes and what to do', () => {
    const shown = showing({ hr: { value: null, reason: 'lead-off' } });
    expect(valueText('hr', shown)).to.equal('---');
    expect(noteFor('hr', shown)).to.eql({ text: 'Lead off, check electrodes', caution: true });
  });

  it('shows an SpO2 under 70 as "<70", never as dashes', () => {
    expect([50, 69.4, 69.6].map((value) => valueText('spo2', showing({ spo2: measured(value) })))).to.eql([
      '<70',
      '<70',
      '70',
    ]);
    expect(noteFor('spo2', showing({ spo2: measured(50) })).text).to.equal('<70, check sensor');
  });

  it('shows transit time in whole milliseconds, and temperature in the chosen unit', () => {
    const shown = showing({ pttMs: measured(219.4), temp: measured(37) });
    expect([valueText('pttMs', shown), valueText('temp', shown, 'C'), valueText('temp', shown, 'F')]).to.eql([
      '219',
      '37.0',
      '98.6',
    ]);
  });

  it('marks a number with its caveat', () => {
    const shown = showing({ spo2: { ...measured(96), caveat: 'uncalibrated' }, temp: measured(37) });
    expect([caveatText('spo2', shown), caveatText('temp', shown)]).to.eql(['Uncalibrated probe', null]);
  });

  it('gives the age of a held value', () => {
    expect(noteFor('pr', showing({ pr: measured(60, 12.4) }))).to.eql({ text: 'Held, 12 s old', caution: true });
  });

  it("gives the calibration's age, and says when a new one is due", () => {
    const note = calibrationNote(showing({}, { t: 500, sys: 120, dia: 80, due: true }));
    expect(note).to.eql({ text: 'Calibrated 2 h 5 min ago · due', caution: true });
  });

  it('says what became of a reading that is not in force', () => {
    const picture = new Picture();
    picture.add({
      waves: [],
      events: [{ type: 'reading', t: 7961, reading: { t: 7900, sys: 120, dia: 80 }, used: false }],
    });
    const noteOn = (t) => calibrationNote({ ...showing({}, null, [{ t, sys: 120, dia: 80 }]), picture })?.text;
    expect([9000, 8000.5, 7990, 7900].map(noteOn)).to.eql([
      undefined,
      'Reading 120/80 entered',
      'Reading 120/80 waits for a transit time',
      'Reading 120/80 was not used: no transit time',
    ]);
  });
});
