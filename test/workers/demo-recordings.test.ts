import { expect } from 'chai';
import { demoRecordingOf } from '../../src/workers/demo-catalogue.ts';
import { demoAdditions } from '../../src/workers/demo-recordings.ts';

async function make(id, changes) {
  const additions = await Array.fromAsync(demoAdditions({ ...demoRecordingOf(id), ...changes }));
  const [blocks, rows, marks] = ['blocks', 'rows', 'marks'].map((part) => additions.flatMap((one) => one[part] ?? []));
  const arterial = blocks.flatMap(({ channel, samples }) => (channel.role === 'arterial' ? [...samples] : []));
  return { rows, marks, arterial };
}

describe('a demo recording', () => {
  it('has its story in its chart', async () => {
    const { rows, marks } = await make('demo-fall', { durationS: 90 });
    expect(rows.map(({ t }) => t)).to.deep.equal(Array.from({ length: 90 }, (_, n) => n + 1));
    expect(marks.find(({ type }) => type === 'alarm')).to.include({ id: 'fall', state: 'on' });
  });

  it('has the true pressure in its arterial line, which changes nothing that the monitor shows', async () => {
    const { rows, arterial } = await make('demo-stable', { durationS: 55, arterialLine: true });
    const last = arterial.slice(-125 * 10);
    expect(arterial.length).to.be.closeTo(55 * 125, 1);
    expect(Math.max(...last)).to.be.closeTo(122, 5);
    expect(Math.min(...last)).to.be.closeTo(78, 5);
    expect(last.reduce((sum, value) => sum + value) / last.length).to.be.closeTo(78 + 44 / 3, 3);
    expect(rows).to.deep.equal((await make('demo-stable', { durationS: 55 })).rows);
  });
});
