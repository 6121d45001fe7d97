import { expect } from 'chai';
import { batteryWords, callWords } from '../../src/ui/patient-view/patient-words.ts';
import { isSameNumber, readWristband } from '../../src/ui/patient/wristband.ts';

const GSRN = '950110153000000014';

describe('the patient view', () => {
  it('says that a call has reached the ward only with proof', () => {
    const said = (link, reached) => callWords({ calling: true, answer: null, link, reached }).text;
    expect(said('up', true)).to.contain('has reached');
    expect(said('up', false)).to.contain('Sending');
    expect(said('connecting', false)).to.contain('Sending');
    expect(said('lost', true)).to.contain('not reaching');
    expect(said(null, false)).to.contain('this bed only');
  });

  it('lets no earlier answer hide a lost link', () => {
    const said = (link) => callWords({ calling: false, answer: { by: 'Day nurse' }, link, reached: false }).text;
    expect(said('up')).to.equal('Day nurse has answered your call.');
    expect(said('lost')).to.contain('cannot be reached');
  });

  it('shows the lowest battery, and none that is out of date', () => {
    const device = (percent, state = 'up') => ({ state, battery: { percent } });
    expect(batteryWords([device(90), device(12), { state: 'up', battery: null }]).text).to.equal('Sensor battery low');
    expect(batteryWords([device(90, 'lost')])).to.equal(null);
  });
});

describe('a wristband', () => {
  it('gives one number however GS1 writes it', () => {
    for (const scanned of [
      GSRN,
      `(8018) ${GSRN}(8019)7`,
      `]d28018${GSRN}\x1d91ABC`,
      `\x1d8018${GSRN}`,
      `https://id.example/8018/${GSRN}?x=1`,
    ]) {
      expect(readWristband(scanned)).to.deep.equal({ id: GSRN });
    }
  });

  it('gives a plain number as it stands, and knows it as typed', () => {
    expect(readWristband(']C0H-123456\r')).to.deep.equal({ id: 'H-123456' });
    expect(isSameNumber('H-123456', 'h 123 456')).to.equal(true);
    expect(isSameNumber('H-123456', 'H-123457')).to.equal(false);
  });

  it('is not a misread, a badge, a product or a web page', () => {
    for (const [scanned, words] of [
      ['(8018)950110153000000019', 'check digit'],
      [`8017${GSRN}`, 'staff badge'],
      ['(01)09501101530003(21)77', 'product'],
      ['POLLEX1/A/B/C/', 'product'],
      ['https://example.org/menu', 'no patient'],
      ['9'.repeat(81), 'no patient'],
    ]) {
      expect(readWristband(scanned).problem).to.contain(words);
    }
  });
});
