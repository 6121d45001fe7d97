import { expect } from 'chai';
import { Pager } from '../../src/ward/webhook.ts';
import { webhookProblem } from '../../src/ward/webhook-url.ts';
import { FakeWard } from './fake-ward.ts';

describe('The webhook', () => {
  const url = 'http://127.0.0.1/page';
  let ward, bed, desk, pager, calls, status;
  beforeEach(() => {
    ward = new FakeWard();
    [bed, desk, calls, status] = [ward.bed('Bed\r\nX: 1'), ward.station('Desk'), [], 200];
    const gateway = async (_url, { headers, body }) => {
      calls.push({ headers, body: JSON.parse(body) });
      return { ok: status === 200, status };
    };
    pager = new Pager('East', () => ward.nowS, gateway);
    pager.configure({ url, includePatient: false });
    desk.edit({ type: 'caregiver', caregiver: { id: 'a', name: 'Ann' } });
    desk.edit({ type: 'assign', bedId: bed.facts.label, caregiverIds: ['a'] });
    ward.run(3);
    bed.set('vf', 'high');
  });
  async function run(seconds) {
    for (let second = 0; second < seconds; second++) {
      ward.run(1, () => pager.follow(desk.view, desk.end.plan));
      await new Promise((resolve) => setTimeout(resolve));
    }
  }

  it('is called once for each stage, with no patient, and no user’s text in a header', async () => {
    await run(70);
    expect(calls.map(({ body }) => body.to)).to.eql([{ id: 'a', name: 'Ann' }, 'everyone']);
    expect(JSON.stringify(calls)).not.to.include('Patient in');
    expect(calls[0].body.text).to.match(/vf, high priority \(simulated\)$/);
    expect(calls[0].headers).to.eql({
      'Content-Type': 'application/json',
      'Idempotency-Key': `${desk.view.alarms[0].key}.0`,
    });
  });

  it('names the patient when asked to', async () => {
    pager.configure({ url, includePatient: true });
    await run(1);
    expect(calls[0].body.patient).to.eql(bed.facts.patient);
  });

  it('is called once for an alarm that came and went while its bed was cut off', async () => {
    await run(1);
    ward.cut(bed);
    const key = bed.set('hr-low', 'medium');
    await run(2);
    bed.set('hr-low', null);
    ward.mend(bed);
    await run(8);
    const late = calls.map(({ body }) => body).filter(({ type }) => type === 'late');
    expect(late).to.have.length(1);
    expect(late[0]).to.deep.include({ key: `${key}.late`, alarm: 'hr-low', lastedS: 2, to: { id: 'a', name: 'Ann' } });
    expect(late[0].text).to.match(/hr-low, medium priority \(simulated\), arrived late$/);
  });

  it('retries with the same key, and shows the failure until it succeeds', async () => {
    status = 503;
    await run(5);
    expect([calls.length, pager.failure]).to.eql([3, 'The webhook answered with error 503.']);
    status = 200;
    await run(20);
    expect([calls.length, new Set(calls.map(({ body }) => body.key)).size, pager.failure]).to.eql([4, 1, null]);
  });

  it('takes only https, or this computer', async () => {
    const good = ['https://pager.example/x', 'http://localhost:8/x', 'http://[::1]/', url];
    const bad = [
      'http://pager.example',
      'http://127.0.0.1.example',
      'ftp://localhost',
      'https://a:b@pager.example',
      '',
    ];
    expect([...good, ...bad].filter((each) => webhookProblem(each) === null)).to.eql(good);
    pager.configure({ url: bad[0], includePatient: false });
    await run(2);
    expect([calls, pager.failure]).to.eql([[], webhookProblem(bad[0])]);
  });
});
