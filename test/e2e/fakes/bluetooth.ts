import { POLLEX_FROM_DEVICE, POLLEX_SERVICE, POLLEX_TO_DEVICE } from '../../../src/hw/drivers/pollex.ts';
import { BERRY_STREAM, berryOximeterAt, POLAR_DATA, polarEcgAt } from '../../support/synthetic-devices.ts';
import { button } from '../support.ts';
import { everyMoment, inRealTime } from './boards.ts';

const standard = (id) => `0000${id}-0000-1000-8000-00805f9b34fb`;
/** A notification's share of a 247-byte packet. */
const NOTIFICATION_BYTES = 244;

/** The emulator cannot notify, so values are put on the browser's own characteristics, inside a larger buffer. */
const NOTIFIER = `{
  const subscribed = new Map();
  const { prototype } = BluetoothRemoteGATTCharacteristic;
  const { startNotifications } = prototype;
  prototype.startNotifications = async function () {
    await startNotifications.call(this);
    subscribed.set(this.uuid, this);
    this.service.device.addEventListener('gattserverdisconnected', () => subscribed.delete(this.uuid), { once: true });
    return this;
  };
  globalThis.notify = (uuid, values) => {
    const characteristic = subscribed.get(uuid);
    for (const base64 of characteristic ? values : []) {
      const { buffer, length } = Uint8Array.from('<<' + atob(base64) + '>', (char) => char.charCodeAt(0));
      Object.defineProperty(characteristic, 'value', { value: new DataView(buffer, 2, length - 3), configurable: true });
      characteristic.dispatchEvent(new Event('characteristicvaluechanged'));
    }
  };
}`;

export const overRadio = (board, name = 'Pollex 1') => ({
  name,
  services: {
    [POLLEX_SERVICE]: { [POLLEX_FROM_DEVICE]: { notify: board.read }, [POLLEX_TO_DEVICE]: { write: board.write } },
  },
});

export const heartRateStrap = (perMin, name = 'Strap') => ({
  name,
  services: {
    [standard('180d')]: { [standard('2a37')]: { notify: () => Uint8Array.of(0, perMin) } },
    [standard('180f')]: { [standard('2a19')]: { read: () => Uint8Array.of(64) } },
  },
});

/** It sends whatever is pushed onto `results`, and the pressure that `cuffMmHg` gives. */
export const cuff = (results, cuffMmHg) => ({
  name: 'Cuff',
  services: {
    [standard('1810')]: {
      [standard('2a35')]: { notify: () => results.shift() ?? [] },
      [standard('2a36')]: { notify: () => Uint8Array.of(0, cuffMmHg(), 0, 0xff, 0x07, 0xff, 0x07) },
    },
  },
});

export const berryOximeter = () => ({
  name: 'BerryMed',
  services: { '49535343-fe7d-4ae5-8fa9-9fafd205e455': { [BERRY_STREAM]: { notify: inRealTime(berryOximeterAt()) } } },
});

/** It streams without being asked, a frame to a notification. */
export function polarH10() {
  const [ecg, frames] = [inRealTime(polarEcgAt(), (due) => due), []];
  const notify = () => (frames.push(...ecg()) > 0 ? frames.shift() : []);
  const control = { 'fb005c81-02e7-f387-1cad-8acd2d8df0c8': { write() {} } };
  return {
    name: 'Polar H10 1A2B',
    services: { 'fb005c80-02e7-f387-1cad-8acd2d8df0c8': { [POLAR_DATA]: { notify }, ...control } },
  };
}

export const lamp = (name) => ({ name, services: { [standard('1815')]: {} } });

/** Puts peripherals on Chromium's emulated adapter, which the whole browser shares: one test at a time. */
export async function emulateBluetooth(t, page, state = 'powered-on') {
  const adapter = await page.context().browser().newBrowserCDPSession();
  const send = (method, params = {}) => adapter.send(`BluetoothEmulation.${method}`, params);
  const answer = (method, params) => send(method, params).catch(() => 'the link has gone');
  const peripherals = new Map();
  const characteristics = new Map();
  await send('enable', { state, leSupported: true });
  t.after(async () => {
    await send('disable');
    await adapter.detach();
  });
  await page.evaluate(NOTIFIER);

  async function addServices(address) {
    for (const [serviceUuid, members] of Object.entries(peripherals.get(address).services)) {
      const { serviceId } = await send('addService', { address, serviceUuid });
      for (const [characteristicUuid, member] of Object.entries(members)) {
        const properties = Object.fromEntries(Object.keys(member).map((use) => [use, true]));
        const { characteristicId } = await send('addCharacteristic', { serviceId, characteristicUuid, properties });
        characteristics.set(characteristicId, member);
        if (member.notify) await send('addDescriptor', { characteristicId, descriptorUuid: standard('2902') });
      }
    }
  }

  const radio = {
    /** The address that the user picks, or null to close the chooser. */
    choice: null,
    offered: [],
    longestWrite: 0,
    async add({ name, services }) {
      const address = `09:09:09:09:09:0${peripherals.size + 1}`;
      peripherals.set(address, { services, inRange: true });
      const knownServiceUuids = Object.keys(services);
      await send('simulatePreconnectedPeripheral', { address, name, manufacturerData: [], knownServiceUuids });
      await addServices(address);
      return address;
    },
    async choose(address) {
      radio.choice = address;
      await button(page, 'Bluetooth').click();
    },
    async goOutOfRange(address) {
      peripherals.get(address).inRange = false;
      await send('simulateGATTDisconnection', { address });
    },
    async comeBack(address) {
      await addServices(address);
      peripherals.get(address).inRange = true;
    },
  };

  adapter.on('BluetoothEmulation.gattOperationReceived', ({ address, type }) => {
    const CONNECTION_TIMEOUT = 8;
    const code = peripherals.get(address).inRange ? 0 : CONNECTION_TIMEOUT;
    void answer('simulateGATTOperationResponse', { address, type, code });
  });
  adapter.on('BluetoothEmulation.characteristicOperationReceived', ({ characteristicId, type, data }) => {
    const member = characteristics.get(characteristicId);
    if (type === 'write') {
      const bytes = Buffer.from(data, 'base64');
      radio.longestWrite = Math.max(radio.longestWrite, bytes.length);
      member.write(bytes);
    }
    const value = type === 'read' && { data: Buffer.from(member.read()).toString('base64') };
    void answer('simulateCharacteristicOperationResponse', { characteristicId, type, code: 0, ...value });
  });
  await answerChooser(page, radio);

  everyMoment(page, async () => {
    for (const { services } of peripherals.values()) {
      for (const [uuid, { notify }] of Object.values(services).flatMap(Object.entries)) {
        if (!notify) continue;
        await page.evaluate(`notify('${uuid}', ${JSON.stringify(packets(notify()))})`).catch(() => 'the page has gone');
      }
    }
  });
  return radio;
}

/** The browser tells of one chooser again as each device is found. */
async function answerChooser(page, radio) {
  const chooser = await page.context().newCDPSession(page);
  const answered = new Set();
  await chooser.send('DeviceAccess.enable');
  chooser.on('DeviceAccess.deviceRequestPrompted', ({ id, devices }) => {
    if (answered.has(id)) return;
    radio.offered = devices.map((device) => device.id);
    if (radio.choice !== null && !radio.offered.includes(radio.choice)) return;
    answered.add(id);
    if (radio.choice === null) void chooser.send('DeviceAccess.cancelPrompt', { id });
    else void chooser.send('DeviceAccess.selectPrompt', { id, deviceId: radio.choice });
  });
}

function packets(bytes) {
  return Array.from({ length: Math.ceil(bytes.length / NOTIFICATION_BYTES) }, (_, index) =>
    Buffer.from(bytes.subarray(index * NOTIFICATION_BYTES, (index + 1) * NOTIFICATION_BYTES)).toString('base64'),
  );
}
