import { expect } from 'chai';
import { WardKeeper } from '../../src/workers/ward-keeper.ts';

describe('The keeper of a ward worker', () => {
  const real = { Worker, setInterval, setTimeout };
  let workers, notices, heard, check, restart, keeper;
  const wait = (seconds) => Array.from({ length: 2 * seconds }, check);
  beforeEach(() => {
    [workers, notices, heard] = [[], [], []];
    Object.assign(window, {
      setInterval: (act) => void (check = act),
      setTimeout: (act) => void (restart = act),
      Worker: function () {
        const worker = {
          told: [],
          postMessage: (order) => worker.told.push(order),
          terminate: () => (worker.ended = true),
        };
        workers.push(worker);
        return worker;
      },
    });
    keeper = new WardKeeper({
      start: () => 'start',
      hear: (news) => heard.push(news),
      failed: (text) => notices.push(text),
    });
  });
  afterEach(() => Object.assign(window, real));

  it('replaces one that has hung for 4 s, says so, and hears no more from it', () => {
    const [hung] = workers;
    for (let second = 0; second < 30; second++) {
      hung.onmessage({ data: second });
      wait(1);
    }
    wait(2.5);
    expect(notices).to.eql([]);
    wait(0.5);
    expect(notices).to.eql(['The link to the ward failed and is being restarted. It stopped answering.']);
    expect([hung.ended, keeper.send('order')]).to.eql([true, false]);
    restart();
    hung.onmessage({ data: 'too late' });
    expect([workers[1].told, heard.at(-1)]).to.eql([['start'], 29]);
  });

  it('gives a new one 20 s to load, and goes on replacing those that never answer', () => {
    for (const count of [1, 2]) {
      wait(19.5);
      expect(notices).to.have.length(count - 1);
      wait(0.5);
      expect(notices).to.have.length(count);
      restart();
    }
  });
});
