import { expect } from 'chai';
import { newKey } from '../../src/ward/invitation.ts';
import { listen } from '../support/listener.ts';

const [STATIONS, EVERYONE, BED] = [{ to: 'stations' }, { to: 'everyone' }, { to: 'member', id: 'bed' }];

describe('the line between tabs', () => {
  let station;
  let bed;
  beforeEach(async () => {
    const ward = { wardName: 'Ward', key: newKey(), broker: null };
    [station, bed] = [listen(ward, STATIONS, EVERYONE), listen(ward, BED, EVERYONE)];
    bed.line.send(STATIONS, 'before the line is up');
    await Promise.all([station.is('up'), bed.is('up')]);
  });
  afterEach(() => [station, bed].forEach(({ line }) => line.close()));

  it('reaches those who listen to the address, the sender among them', async () => {
    station.line.send(BED, 'for the bed');
    station.line.send(STATIONS, 'for stations');
    station.line.send(EVERYONE, 'for all');
    await Promise.all([station.hears('for all'), bed.hears('for all')]);
    expect(bed.messages).to.deep.equal(['for the bed', 'for all']);
    expect(station.messages).to.deep.equal(['for stations', 'for all']);
  });

  it('keeps large and small messages in order, as they were when sent', async () => {
    const sent = Array.from({ length: 30 }, (_, n) => new Uint8Array(n % 3 ? 1 : 9000).fill(n));
    const expected = [...structuredClone(sent), 'end'];
    for (const bytes of sent) {
      bed.line.send(STATIONS, bytes);
      bytes.fill(255);
    }
    bed.line.send(STATIONS, 'end');
    await station.hears('end');
    expect(station.messages).to.deep.equal(expected);
  });

  it('delivers what was sent just before closing, and then falls silent', async () => {
    bed.line.send(EVERYONE, 'goodbye');
    bed.line.close();
    bed.line.send(EVERYONE, 'too late');
    await station.hears('goodbye');
    station.line.send(EVERYONE, 'end');
    await station.hears('end');
    expect([station.messages, bed.messages]).to.deep.equal([['goodbye', 'end'], []]);
  });
});
