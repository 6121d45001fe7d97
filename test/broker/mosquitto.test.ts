import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { newKey } from '../../src/ward/invitation.ts';
import { noBroker, noTlsBroker, startBroker } from '../support/broker.ts';
import { listen } from '../support/listener.ts';
import { onlooker } from '../support/onlooker.ts';

const STATIONS = { to: 'stations' };

async function brokerFor(t, options = {}) {
  const broker = await startBroker(options);
  t.after(() => broker.stop());
  return broker;
}

function member(t, key, broker, address = STATIONS) {
  const listener = listen({ wardName: 'Ward', key, broker }, address);
  t.after(() => listener.line.close());
  return listener;
}

async function wardFor(t) {
  const [broker, key] = [await brokerFor(t), newKey()];
  const station = member(t, key, broker.account);
  const bed = member(t, key, broker.account, { to: 'member', id: 'bed-7' });
  await Promise.all([station.is('up'), bed.is('up')]);
  return { broker, station, bed };
}

async function packets({ seen }, count) {
  while (seen.length < count) await sleep(10, null, { ref: false });
  return seen;
}

describe('Mosquitto with the shipped rules', { skip: noBroker, concurrency: true, timeout: 120_000 }, () => {
  it('carries messages of every size in order, up to the last before closing', async (t) => {
    const { station, bed } = await wardFor(t);
    const sent = [1, 'x'.repeat(250_000), { wave: Uint8Array.of(1, 2, 3) }, null, 'end'];
    for (const content of sent) bed.line.send(STATIONS, content);
    bed.line.close();
    await station.hears('end');
    assert.deepEqual(station.messages, sent);
  });

  it('refuses a wrong password or none, and the line says so', async (t) => {
    const { account } = await brokerFor(t);
    const wrong = member(t, newKey(), { ...account, password: 'wrong' });
    await wrong.is('refused');
    assert.deepEqual(wrong.states, ['connecting', 'refused']);
    await assert.rejects(onlooker(t, { url: account.url }), /Not authorized/);
  });

  it('keeps each ward to its own topics', async (t) => {
    const { account, otherAccount } = await brokerFor(t);
    const [a, b] = await Promise.all([onlooker(t, account), onlooker(t, otherAccount)]);
    for (const topic of ['pollex/ward-a/foreign', 'pollex/ward-b/too/deep', 'elsewhere', 'pollex/ward-b/own']) {
      await b.client.publishAsync(topic, '', { qos: 1 });
    }
    await a.client.publishAsync('pollex/ward-a/own', '', { qos: 1 });
    await b.client.publishAsync('pollex/ward-b/last', '', { qos: 1 });
    const topics = async (client, count) => (await packets(client, count)).map(({ topic }) => topic);
    assert.deepEqual(await topics(a, 1), ['pollex/ward-a/own']);
    assert.deepEqual(await topics(b, 2), ['pollex/ward-b/own', 'pollex/ward-b/last']);
  });

  it('shows a client without the key no names, and payloads of one size', async (t) => {
    const { broker, station } = await wardFor(t);
    const outsider = await onlooker(t, broker.account);
    station.line.send(STATIONS, { patient: 'Test Patient', alarms: [] });
    station.line.send({ to: 'member', id: 'bed-7' }, { patient: 'Test Patient', alarms: Array(9).fill('Asystole') });
    for (const { topic, payload } of await packets(outsider, 2)) {
      assert.match(topic, /^pollex\/ward-a\/[0-9a-f]{32}$/);
      assert.doesNotMatch(payload.toString('latin1'), /patient|asystole|bed-7/i);
      assert.equal(payload.length, 2089);
    }
  });

  it('passes on nothing that was changed, or moved from another topic', async (t) => {
    const { broker, station, bed } = await wardFor(t);
    const outsider = await onlooker(t, broker.account);
    bed.line.send(STATIONS, 'first');
    bed.line.send({ to: 'everyone' }, 'for another topic');
    const [first, other] = await packets(outsider, 2);
    for (const payload of [other.payload, Buffer.from(first.payload).fill(0, 30, 40), 'text', '']) {
      await outsider.client.publishAsync(first.topic, payload, { qos: 1 });
    }
    bed.line.send(STATIONS, 'end');
    await station.hears('end');
    assert.deepEqual(station.messages, ['first', 'end']);
  });

  for (const [failure, what] of [
    ['kill', 'crashes'],
    ['freeze', 'stops answering'],
  ]) {
    it(`is missed when it ${what}, and found again with nothing queued`, async (t) => {
      const { broker, station, bed } = await wardFor(t);
      await broker[failure]();
      await Promise.all([station.is('down'), bed.is('down')]);
      bed.line.send(STATIONS, 'while down');
      await broker.restart();
      await Promise.all([station.is('up'), bed.is('up')]);
      bed.line.send(STATIONS, 'afterwards');
      await station.hears('afterwards');
      assert.deepEqual(station.messages, ['afterwards']);
      assert.deepEqual(bed.states, ['connecting', 'up', 'down', 'up']);
    });
  }

  it('speaks only TLS, and the line does not trust an unknown certificate', { skip: noTlsBroker }, async (t) => {
    const { account, certificate } = await brokerFor(t, { tls: true });
    const trusting = await onlooker(t, account, { ca: readFileSync(certificate) });
    await trusting.client.publishAsync('pollex/ward-a/topic', 'hello');
    assert.equal(String((await packets(trusting, 1))[0].payload), 'hello');
    await assert.rejects(onlooker(t, { ...account, url: account.url.replace('wss:', 'ws:') }));
    const wary = member(t, newKey(), account);
    await wary.is('down');
    assert.deepEqual(wary.states, ['connecting', 'down']);
  });
});
