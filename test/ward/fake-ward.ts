import { Random } from '../../src/core/dsp/random.ts';
import { wardBed, wardStation } from '../support/ward-members.ts';

const STEP_S = 0.2;
const CLEAN = { drop: 0, delayS: 0, lagS: {}, repeat: 0, replay: 0 };

/** Members on a line that can drop, delay, reorder, repeat and replay, each with a clock of its own. */
export class FakeWard {
  nowS = 0;
  faults = CLEAN;
  /** Every message that was ever sent. */
  sent = [];
  members = [];
  inFlight = [];

  constructor(seed = 1) {
    this.random = new Random(seed);
  }

  bed = (id) => this.join(id, wardBed);
  station = (id, entries) => this.join(id, (footing) => wardStation(footing, entries));

  join(id, make) {
    const [offsetS, rate] = [this.random.uniform(-1e6, 1e6), this.random.uniform(0.99, 1.01)];
    const port = { reachable: true };
    const openLine = (listenTo, listener) => {
      Object.assign(port, { listener, addresses: listenTo.map((address) => JSON.stringify(address)) });
      return { send: (address, content) => port.reachable && this.post(address, content), close() {} };
    };
    const member = make({ id, publicKey: `key of ${id}`, openLine, clockS: () => offsetS + rate * this.nowS });
    port.listener.state('up');
    this.members.push(Object.assign(member, { port }));
    return member;
  }

  /** As when a tab is closed. */
  remove(member) {
    this.members = this.members.filter((each) => each !== member);
  }

  /** Unless it is `noticed`, the line still claims to be up. */
  cut({ port }, noticed = true) {
    port.reachable = false;
    if (noticed) port.listener.state('down');
  }

  mend({ port }) {
    port.reachable = true;
    port.listener.state('up');
  }

  behave() {
    this.faults = CLEAN;
    this.members.forEach((member) => this.mend(member));
  }

  post(address, content) {
    const message = { address: JSON.stringify(address), content };
    this.sent.push(message);
    this.carry(message);
    if (this.chance(this.faults.repeat)) this.carry(message);
    if (this.chance(this.faults.replay)) this.carry(this.pick(this.sent));
  }

  carry({ address, content }) {
    for (const member of this.members) {
      if (!member.port.addresses.includes(address) || this.chance(this.faults.drop)) continue;
      // Most are quick and a few very late, and all that one sender says may lag.
      const delayS = this.faults.delayS * this.random.uniform() ** 4 + (this.faults.lagS[content.from] ?? 0);
      this.inFlight.push({ member, content, dueS: this.nowS + delayS });
    }
  }

  replay(which = () => true) {
    for (const message of this.sent.filter(({ content }) => which(content))) this.carry(message);
  }

  run(seconds, afterEachStep = () => {}) {
    for (let step = 0; step < Math.round(seconds / STEP_S); step++) {
      this.nowS += STEP_S;
      const due = this.inFlight.filter(({ dueS }) => dueS <= this.nowS).sort((a, b) => a.dueS - b.dueS);
      this.inFlight = this.inFlight.filter(({ dueS }) => dueS > this.nowS);
      for (const { member, content } of due)
        if (member.port.reachable && this.members.includes(member)) member.port.listener.message(content);
      for (const member of this.members) member.tick();
      afterEachStep();
    }
  }

  chance = (share) => this.random.uniform() < share;
  pick = (items) => items[Math.floor(this.random.uniform(0, items.length))];
}
