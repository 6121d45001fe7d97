import { expect } from 'chai';
import { BedCalls } from '../../src/ui/voice/bed-calls.ts';
import { CALL_LIMIT_S, CONNECTING_S } from '../../src/ui/voice/call.ts';
import { readBedSignal, readStationSignal } from '../../src/ui/voice/signals.ts';
import { StationCall } from '../../src/ui/voice/station-call.ts';
import { outcomeText } from '../../src/ui/voice/words.ts';

const settle = () => new Promise((resolve) => setTimeout(resolve));

async function until(holds) {
  while (!holds()) await settle();
}

function fakeDevices(clock) {
  const devices = {
    tracks: [],
    peers: [],
    loudness: 1,
    permission: () => Promise.resolve(),
    async openMicrophone() {
      await devices.permission();
      const track = { readyState: 'live', enabled: true, stop: () => (track.readyState = 'ended') };
      devices.tracks.push(track);
      return track;
    },
    connect(_, listener) {
      const peer = {
        ...listener,
        closed: false,
        volume: 0,
        offer: async () => 'offer',
        answer: async (sdp) => (sdp === 'offer' ? 'answer' : Promise.reject(new Error('Not a description.'))),
        accept: async () => undefined,
        setVolume: (volume) => (peer.volume = volume),
        close: () => (peer.closed = true),
      };
      devices.peers.push(peer);
      return peer;
    },
    volume: () => devices.loudness,
    clockS: () => clock.nowS,
  };
  return devices;
}

const released = ({ tracks, peers }) =>
  tracks.every(({ readyState }) => readyState === 'ended') && peers.every(({ closed }) => closed);

describe('a voice call', () => {
  let ward;
  let room;
  let bed;
  let calls;

  beforeEach(() => {
    ward = { nowS: 0, obstacle: null, live: true, loses: [], listeners: [] };
    room = fakeDevices(ward);
    calls = new Map();
    const send = (stationId, signal) => ward.loses.includes(signal.type) || calls.get(stationId)?.hear(signal);
    const listenerChanged = (name) => ward.listeners.push(name);
    bed = new BedCalls({ send, obstacle: () => ward.obstacle, listenerChanged }, room);
  });

  afterEach(() => {
    bed.hangUp();
    for (const call of calls.values()) call.end('hung-up');
  });

  async function ring(name = 'Nurse A', desk = fakeDevices(ward)) {
    const send = (signal) => ward.loses.includes(signal.type) || bed.hear(name, signal);
    const call = new StationCall({ send, isLive: () => ward.live }, desk, () => undefined);
    calls.set(name, call);
    await call.ring(name);
    await settle();
    return { call, desk };
  }

  async function connect(name = 'Nurse A') {
    const { call, desk } = await ring(name);
    for (const { peers } of [desk, room]) peers.at(-1).connected();
    return { call, desk };
  }

  it('names the listener from the moment that the microphone opens', async () => {
    const { call } = await ring();
    expect([call.connected, bed.listener, ward.listeners]).to.eql([false, 'Nurse A', ['Nurse A']]);
  });

  it('sends the caregiver only while the button is down, and plays the patient only while it is up', async () => {
    const { call, desk } = await connect();
    const route = () => [desk.tracks[0].enabled, desk.peers[0].volume];
    expect(route()).to.eql([false, 1]);
    call.hold(true);
    expect(route()).to.eql([true, 0]);
    call.hold(false);
    expect(route()).to.eql([false, 1]);
    expect(room.tracks[0].enabled).to.equal(true);
  });

  it('turns the voice down at both ends when an alarm begins', async () => {
    const { desk } = await connect();
    room.loudness = desk.loudness = 0.2;
    await until(() => room.peers[0].volume === 0.2 && desk.peers[0].volume === 0.2);
  });

  it('tells a second station that the bed is busy, and takes it once the first is done', async () => {
    const first = await connect();
    const second = await ring('Nurse B');
    expect(outcomeText(second.call.outcome)).to.contain('busy');
    expect([released(second.desk), room.tracks.length, bed.listener]).to.eql([true, 1, 'Nurse A']);
    bed.hear('Nurse B', { type: 'end', call: first.call.id, reason: 'hung-up' });
    expect(bed.listener).to.equal('Nurse A');
    first.call.end('hung-up');
    await connect('Nurse B');
    expect(ward.listeners).to.eql(['Nurse A', null, 'Nurse B']);
  });

  for (const obstacle of ['not-allowed', 'out-of-sight', 'no-sound', 'link-lost']) {
    it(`is refused without opening the microphone: ${obstacle}`, async () => {
      ward.obstacle = obstacle;
      const { call, desk } = await ring();
      expect(call.outcome).to.eql({ reason: obstacle, where: 'there' });
      expect([room.tracks, ward.listeners, released(desk)]).to.eql([[], [], true]);
    });
  }

  for (const [cause, reason, act] of [
    ['the station hangs up', 'hung-up', (call) => call.end('hung-up')],
    ['the patient hangs up', 'hung-up', () => bed.hangUp()],
    ['the microphone is forbidden', 'not-allowed', () => (ward.obstacle = 'not-allowed')],
    ['the microphone is pulled out', 'no-microphone', () => room.tracks[0].stop()],
    ['the bed loses the link', 'link-lost', () => (ward.obstacle = 'link-lost')],
    ['the station loses the bed', 'link-lost', () => (ward.live = false)],
    ['the peer is lost', 'peer-lost', () => room.peers[0].lost()],
    ['time is up', 'time-limit', () => (ward.nowS = CALL_LIMIT_S)],
  ]) {
    it(`releases both microphones when ${cause}`, async () => {
      const { call, desk } = await connect();
      act(call);
      await until(() => call.outcome);
      expect([call.outcome.reason, released(desk), released(room)]).to.eql([reason, true, true]);
      expect([bed.listener, ward.listeners]).to.eql([null, ['Nurse A', null]]);
    });
  }

  it('keeps the time limit at the bed by itself', async () => {
    const { call } = await connect();
    ward.loses = ['end'];
    call.end('hung-up');
    expect(bed.listener).to.equal('Nurse A');
    ward.nowS = CALL_LIMIT_S;
    await until(() => released(room));
  });

  for (const lost of ['offer', 'answer']) {
    it(`gives up at both ends, and says so, when the ${lost} is lost`, async () => {
      ward.loses = [lost, 'end'];
      const { call, desk } = await ring();
      ward.nowS = CONNECTING_S - 1;
      call.check();
      expect(call.outcome).to.equal(null);
      ward.nowS = CONNECTING_S;
      await until(() => released(desk) && released(room));
      expect(outcomeText(call.outcome)).to.contain('did not answer');
    });
  }

  it('blames the network when the bed answers and nothing connects', async () => {
    const { call } = await ring();
    ward.nowS = CONNECTING_S;
    call.check();
    expect(outcomeText(call.outcome)).to.contain('network');
  });

  it('releases a microphone that opens after the call has ended', async () => {
    let allow;
    room.permission = () => new Promise((resolve) => (allow = resolve));
    const { call } = await ring();
    call.end('hung-up');
    allow();
    await settle();
    expect([room.tracks.length, released(room), room.peers]).to.eql([1, true, []]);
  });

  it('says whose microphone the browser has blocked', async () => {
    const permission = () => Promise.reject(new DOMException('No.', 'NotAllowedError'));
    const own = await ring('Nurse A', Object.assign(fakeDevices(ward), { permission }));
    expect(outcomeText(own.call.outcome)).to.contain('This device’s microphone');
    room.permission = permission;
    expect(outcomeText((await ring()).call.outcome)).to.contain('The bed’s microphone is not allowed');
  });

  it('closes the microphone on an offer that makes no sense, and leaves it closed on a repeat', async () => {
    for (let times = 0; times < 2; times++) {
      bed.hear('desk', { type: 'offer', call: 'c', sdp: 'nonsense', name: 'Nurse A' });
      await settle();
    }
    expect([room.tracks.length, released(room)]).to.eql([1, true]);
  });
});

describe('a voice signal', () => {
  const offer = { type: 'offer', call: 'c', sdp: 'v=0', name: 'Nurse A' };

  it('is read in the form that was released', () => {
    const end = { type: 'end', call: 'c', reason: 'busy' };
    for (const signal of [offer, end, { type: 'ask-delivery', message: 'help-coming' }]) {
      expect(readStationSignal(signal)).to.eql(signal);
    }
    const delivery = { type: 'delivery', message: 'help-coming', shown: true, spoken: false };
    for (const signal of [{ type: 'answer', call: 'c', sdp: 'v=0' }, end, delivery]) {
      expect(readBedSignal(signal)).to.eql(signal);
    }
  });

  it('is dropped if it is malformed, nameless, too long or going the wrong way', () => {
    const changes = [{ name: '' }, { call: 7 }, { sdp: 'x'.repeat(20_000) }, { type: 'answer' }];
    for (const signal of [null, 'offer', [], ...changes.map((change) => ({ ...offer, ...change }))]) {
      expect(readStationSignal(signal)).to.equal(null);
    }
    expect(readBedSignal(offer)).to.equal(null);
  });

  it('ends a call even for a reason from a later release', () => {
    expect(readBedSignal({ type: 'end', call: 'c', reason: 'new' })).to.include({ type: 'end', reason: 'failed' });
  });
});
