import { expect } from 'chai';
import { decodeCapture } from '../../src/hw/capture/capture-format.ts';
import { openCapture } from '../../src/hw/capture/open-capture.ts';
import { sigUuid } from '../../src/hw/drivers/bluetooth/fields.ts';
import { bluetoothDriverFor } from '../../src/hw/recognise.ts';
import { SimulatedFirmware } from '../../src/hw/simulator/firmware.ts';
import { SimulatedPatient } from '../../src/hw/simulator/simulated-patient.ts';
import { captureFile } from '../../src/workers/capture-file.ts';
import { liveSource } from '../../src/workers/live-source.ts';
import { Player } from '../../src/workers/player.ts';
import { bciPacket } from '../support/berry-frames.ts';
import { hex, joined } from '../support/driver-host.ts';
import { framesIn, slcanLines } from '../support/pollex-wire.ts';
import { BERRY_STREAM, berryOximeterAt, healthyPi4At, POLAR_DATA, polarEcgAt } from '../support/synthetic-devices.ts';

const TICK_S = 0.125;
const [HEART_RATE, PRESSURE, BATTERY] = [0x2a37, 0x2a35, 0x2a19].map(sigUuid);
const [RESULT, MOVED] = [hex('00 8200 5500 6400'), hex('10 7800 5000 5D00 0100')];

/** Real drivers, hub and Monitor, with synthetic devices. Each link is named after its device. */
function ward() {
  let nowS = 0;
  const [updates, streams, writes] = [[], [], []];
  const clock = () => nowS;
  const source = liveSource(clock, (write) => writes.push(write));
  const player = new Player(source, clock);
  const send = (link, endpoint, bytes) => source.hub.feed({ type: 'bytes', link, atS: nowS, endpoint, bytes });
  function open(link, driver, kind, endpoints, stream) {
    source.hub.feed({ type: 'opened', link, atS: nowS, kind, driver, endpoints });
    if (stream) streams.push(() => stream(nowS).forEach((bytes) => send(link, endpoints[0], bytes)));
  }
  const plug = (driver, stream) => open(driver, driver, { transport: 'serial', baudRate: 115_200 }, ['serial'], stream);
  function pair(name, services, endpoint, stream?) {
    const driver = bluetoothDriverFor(name, services.map(sigUuid));
    const endpoints = [...new Set([endpoint, ...driver.bluetooth.characteristics.map(({ uuid }) => uuid)])];
    open(name, driver.name, { transport: 'bluetooth', name, services: [] }, endpoints, stream);
  }
  async function runTo(endS) {
    const from = updates.length;
    while (nowS < endS) {
      nowS += TICK_S;
      for (const stream of streams) stream();
      updates.push(await player.step());
      player.acknowledge(nowS);
    }
    const fresh = updates.slice(from);
    const events = fresh.flatMap((update) => update.events);
    return {
      ...fresh.at(-1),
      vitals: events.findLast(({ type }) => type === 'vitals')?.vitals,
      alarms: events.filter(({ type }) => type === 'alarm').map(({ id }) => id),
      notices: fresh.flatMap(({ notices }) => notices),
    };
  }
  return { hub: source.hub, player, writes, send, plug, pair, runTo };
}

function transceiver() {
  const firmware = new SimulatedFirmware(new SimulatedPatient({ seed: 1 }));
  return (nowS) => [firmware.advanceTo(nowS)];
}

describe('devices on a patient', () => {
  it('a heart rate strap alone gives its own figure and no alarm, and is missed when it falls silent', async () => {
    const { pair, runTo } = ward();
    pair('Strap', [0x180d], HEART_RATE, (nowS) => (nowS <= 60 && nowS % 1 === 0 ? [Uint8Array.of(0, 72)] : []));
    const worn = await runTo(60);
    expect([worn.vitals.hr.value, worn.vitals.hr.reported, worn.alarms]).to.eql([72, true, []]);
    const silent = await runTo(65);
    expect(silent.vitals.hr.value).to.equal(null);
    expect(silent.alarms).not.to.eql([]);
  });

  it('a wrist sensor gives a pulse rate, and no complaint about an ECG that it never had', async () => {
    const { pair, send, runTo } = ward();
    pair('Watch', [0x180d], HEART_RATE, (nowS) => (nowS % 1 === 0 ? [Uint8Array.of(0, 72)] : []));
    send('Watch', sigUuid(0x2a38), Uint8Array.of(2));
    const { vitals, alarms } = await runTo(60);
    expect([vitals.pr.value, vitals.hr.reason, alarms]).to.eql([72, 'no-sensor', []]);
  });

  it('a Bluetooth cuff calibrates a HealthyPi', async () => {
    const { plug, pair, send, runTo } = ward();
    plug('healthypi4', healthyPi4At());
    pair('Cuff', [0x1810], PRESSURE);
    expect((await runTo(40)).vitals.sys.value).to.equal(null);
    send('Cuff', PRESSURE, RESULT);
    const { vitals } = await runTo(80);
    expect(vitals.sys.value).to.be.closeTo(130, 5);
    expect(vitals.dia.value).to.be.closeTo(85, 5);
  });

  it('a Polar H10 with an oximeter gives no pressure, even after a cuff, and says why', async () => {
    const { pair, send, runTo } = ward();
    pair('Polar H10 1A2B', [], POLAR_DATA, polarEcgAt());
    pair('BerryMed', [], BERRY_STREAM, berryOximeterAt());
    pair('Cuff', [0x1810], PRESSURE);
    await runTo(30);
    send('Cuff', PRESSURE, RESULT);
    const { hr, spo2, pttMs, sys } = (await runTo(60)).vitals;
    expect([Math.round(hr.value), hr.device, spo2.value, spo2.device]).to.eql([75, 'Polar H10 1A2B', 97, 'BerryMed']);
    expect([pttMs.reason, sys.reason]).to.eql(['different-clocks', 'different-clocks']);
  });

  it('a Berry oximeter over Bluetooth is known as one, and offers no cuff', () => {
    const { hub, pair, send } = ward();
    pair('BerryMed\0', [], BERRY_STREAM);
    send('BerryMed\0', BERRY_STREAM, joined(Array.from({ length: 12 }, (_, n) => bciPacket(n))));
    const { name, driver, identity, ownCuff } = hub.statuses[0];
    expect([name, driver, identity.model, ownCuff]).to.eql(['BerryMed', 'berry-bluetooth', 'Oximeter', null]);
  });

  it('each failure of a cuff is announced, and taken back by a success', async () => {
    const { hub, pair, send, runTo } = ward();
    const first = 'Cuff: No blood pressure: the patient moved. Measure again.';
    const second = `${first} (2 times in a row)`;
    pair('Cuff', [0x1810], PRESSURE);
    const told = [];
    for (const bytes of [MOVED, MOVED, RESULT]) {
      send('Cuff', PRESSURE, bytes);
      told.push((await runTo(told.length + 1)).notices.map(({ text, stands }) => `${stands ? '+' : '-'}${text}`));
    }
    expect(told).to.eql([[`+${first}`], [`-${first}`, `+${second}`], [`-${second}`]]);
    send('Cuff', sigUuid(0x2a36), hex('00 9600 FF07 FF07'));
    hub.feed({ type: 'dropped', link: 'Cuff', atS: 3 });
    expect((await runTo(4)).notices[0].text).to.contain('the link dropped');
  });

  it('a standard cuff gives its pressure as it rises, and takes no commands', () => {
    const { hub, pair, send } = ward();
    pair('Cuff', [0x1810], PRESSURE);
    send('Cuff', sigUuid(0x2a36), hex('00 9600 FF07 FF07'));
    expect(hub.statuses[0].ownCuff).to.eql({ mmHg: 150, obeys: false });
    send('Cuff', PRESSURE, RESULT);
    expect(hub.statuses[0].ownCuff).to.equal(null);
  });

  it('leads that a transceiver marks as off are said to be off, and an unplugged module gives no data', async () => {
    const { plug, runTo } = ward();
    const patient = new SimulatedPatient({ seed: 1 });
    const firmware = new SimulatedFirmware(patient, { marksLooseLeads: true, unplugged: ['cuff'] });
    plug('pollex', (nowS) => [firmware.advanceTo(nowS)]);
    await runTo(8);
    patient.steer({ leadsOn: false });
    const { vitals, alarms } = await runTo(18);
    expect([vitals.hr.reason, alarms]).to.eql(['lead-off', ['lead-off']]);
    patient.steer({ leadsOn: true });
    expect((await runTo(30)).vitals.hr.value).to.be.above(50);
    firmware.steer({ unplugged: ['cuff', 'ecg'] });
    expect((await runTo(35)).vitals.hr.reason).to.equal('no-data');
  });

  it('neither cuff nor LEDs are offered through an adapter that only reads', async () => {
    const { hub, player, writes, plug, runTo } = ward();
    const modules = transceiver();
    const onBus = (bytes) => new TextEncoder().encode(framesIn(bytes).flatMap(slcanLines).join(''));
    plug('slcan', (nowS) => modules(nowS).map(onBus));
    await runTo(1);
    player.obey({ type: 'cuff-start' });
    const { cuff, leds } = await runTo(5);
    expect(hub.statuses[0].channels.map(({ channel }) => channel.role)).to.include.members(['cuff', 'red']);
    expect([cuff, leds, hub.statuses[0].ownCuff, hub.statuses[0].leds]).to.eql([null, null, null, null]);
    expect(writes).to.have.length(1);
  });
});

describe('a new patient', () => {
  const eventsOf = async (file) => decodeCapture(new Uint8Array(await file.arrayBuffer())).events;

  it('leaves no signal or named value of the last one, and the capture still plays', async () => {
    const { hub, player, plug, runTo } = ward();
    plug('pollex', transceiver());
    await runTo(20);
    hub.devices[0].facts.note({ kind: 'named', name: 'Glucose', value: 3, unit: 'mmol/L' }, 20);
    player.obey({ type: 'new-patient' });
    expect(hub.statuses[0].named).to.eql([]);
    expect((await eventsOf(captureFile(hub, 'pollex'))).map(({ type }) => type)).to.eql(['opened']);
    await runTo(30);
    const { durationS, channels } = await openCapture(captureFile(hub, 'pollex'));
    expect(durationS).to.be.closeTo(10, 0.2);
    expect(channels.map(({ role }) => role)).to.include('ecg');
  });

  it('leaves in the capture what the device said of itself on connecting', async () => {
    const { hub, player, pair, send } = ward();
    pair('Strap', [0x180d], HEART_RATE);
    send('Strap', BATTERY, Uint8Array.of(64));
    send('Strap', HEART_RATE, Uint8Array.of(0, 72));
    player.obey({ type: 'new-patient' });
    expect((await eventsOf(captureFile(hub, 'Strap'))).map(({ endpoint }) => endpoint)).to.eql([undefined, BATTERY]);
  });
});
