import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  button,
  eventually,
  expectAccessible,
  expectVital,
  failEveryRead,
  goTo,
  record,
  choose,
  see,
  until,
  useApp,
  vital,
} from './support.ts';

const open = useApp();

/** Listens to all that reaches the speaker. `loudAtMs` is when it last heard anything. */
const LISTEN = `{
  const connect = AudioNode.prototype.connect;
  window.loudAtMs = -1e9;
  AudioNode.prototype.connect = function (to) {
    if (to instanceof AudioDestinationNode) {
      const ear = connect.call(this, new AnalyserNode(this.context, { fftSize: 32768 }));
      const samples = new Float32Array(ear.fftSize);
      setInterval(() => {
        ear.getFloatTimeDomainData(samples);
        if (samples.some((sample) => Math.abs(sample) > 0.05)) loudAtMs = performance.now();
      }, 100);
    }
    return connect.call(this, to);
  };
}`;
/** Stands in for a hidden tab, where the page's timers may not run for a minute. */
const NO_TIMERS = `{ const every = setInterval; window.setInterval = (act, ms) => every(() => window.asleep || act(), ms); }`;

async function expectSound(page, withinMs = 10_000) {
  const fromMs = await page.evaluate('performance.now()');
  await until(page, `loudAtMs > ${fromMs}`, withinMs);
}
/** For longer than the rest between two bursts of the high tone. */
const expectQuiet = (page) => until(page, 'performance.now() - loudAtMs > 3500');

const bar = (page) => page.locator('pollex-alarm-bar');
const leads = (page, id) => bar(page).locator(`[data-alarm="${id}"]`).waitFor();
const logged = (page, text) => page.getByRole('list', { name: 'Log' }).getByText(text).waitFor();

async function steering(t, beforeLoad = LISTEN) {
  const page = await open(t, { hash: '#/demo/stable', beforeLoad });
  await expectVital(page, 'hr', 72, 5);
  await goTo(page, 'Demo');
  const steer = (group, name) =>
    page.getByRole('group', { name: group, exact: true }).getByRole('button', { name, exact: true }).click();
  return { page, steer };
}

test('a fall flashes and sounds without moving the screen, guards every way out, and is acknowledged', async (t) => {
  const page = await open(t, { beforeLoad: LISTEN });
  await page.getByRole('link', { name: 'A fall' }).click();
  await see(page, 'No alarms');
  const before = await page.getByRole('main').boundingBox();
  await leads(page, 'fall');
  await expectSound(page);
  assert.deepEqual(await page.getByRole('main').boundingBox(), before);
  const flashes = () =>
    bar(page)
      .getByRole('link')
      .evaluate((link) => link.getAnimations().map(({ effect }) => effect.getTiming().duration));
  assert.deepEqual(await flashes(), [500]);
  await expectAccessible(page);

  const exits = [
    () => button(page, 'Stop').click(),
    () => page.evaluate('history.back()'),
    () => page.evaluate(`location.hash = '#/demo/stable'`),
  ];
  for (const leave of exits) {
    await leave();
    await button(page, 'Keep monitoring').click();
  }
  assert.match(page.url(), /demo\/fall$/);

  await bar(page).getByRole('link').click();
  await logged(page, 'Fall: raised');
  await expectAccessible(page);
  await button(page, 'Acknowledge').click();
  await logged(page, 'Fall: acknowledged');
  assert.deepEqual(await flashes(), []);
  await expectQuiet(page);
});

test('an audio pause counts down, and a graver alarm breaks it', async (t) => {
  const { page, steer } = await steering(t);
  await steer('Probe', 'Off');
  await leads(page, 'probe-off');
  await button(page, 'Pause audio').click();
  await bar(page).getByRole('timer').getByText(/1:5\d/).waitFor();
  await expectQuiet(page);
  await expectAccessible(page);
  await steer('Rhythm', 'VF');
  await button(page, 'Pause audio').waitFor();
  await expectSound(page);
  await button(page, 'Stop').click();
  await button(page, 'Stop monitoring').click();
  await expectQuiet(page);
});

test('when data stops, the numbers go and an alarm sounds', async (t) => {
  const { page, steer } = await steering(t);
  await steer('Link', 'Down');
  await eventually(async () => assert.equal(await vital(page, 'hr'), '---'), 5000);
  await leads(page, 'no-data');
  await expectSound(page);
});

test('limits are checked, kept across a reload, and logged when they change', async (t) => {
  const page = await open(t, { beforeLoad: LISTEN });
  await page.getByRole('link', { name: 'Settings' }).click();
  await page.getByRole('link', { name: 'Alarm limits and sound' }).click();
  await button(page, 'Test high').click();
  await expectSound(page);
  const high = page.getByLabel('Heart rate high');
  await high.fill('150');
  await button(page, 'Save limits').click();
  await see(page, 'Heart rate high must be below Heart rate very high.');
  await expectAccessible(page);
  await high.fill('110');
  await page.getByLabel('Limits for').selectOption('Upright');
  await high.fill('125');
  await button(page, 'Save limits').click();
  await page.getByRole('checkbox', { name: 'Prone' }).check();
  await page.reload();
  assert.equal(await high.inputValue(), '110');

  await page.evaluate(`location.hash = '#/demo/stable/alarms'`);
  await button(page, 'Stop').waitFor();
  for (const name of ['Restore defaults', 'Restore all limits and rules']) await button(page, name).click();
  await logged(page, 'Heart rate high changed from 110 /min to 130 /min');
  await logged(page, 'Heart rate high (upright) changed from 125 /min to the general limit');
  await logged(page, 'Forbidden postures changed from Prone to none');
});

test('blocked sound is an alarm, and one touch mends it', async (t) => {
  const page = await open(t, { hash: '#/demo/stable' });
  await leads(page, 'sound-blocked');
  await expectAccessible(page);
  await button(page, 'Turn sound on').click();
  await see(page, 'No alarms');
  await button(page, 'Pause audio').waitFor();
});

test('a dead worker sounds with no page timer, and stays until acknowledged after the restart', async (t) => {
  // The listener's own timer is kept awake.
  const { page } = await steering(
    t,
    `{ const awake = setInterval.bind(window); ${NO_TIMERS} ${LISTEN.replace('setInterval', 'awake')} }`,
  );
  await goTo(page, 'Alarms');
  await page.evaluate('asleep = true');
  await page.workers()[0].evaluate('close()');
  await expectSound(page, 5000);
  assert.equal(await bar(page).locator('[data-alarm]').count(), 0);
  await page.evaluate('asleep = false');
  await leads(page, 'monitor-stopped');
  await bar(page).getByText('Happened earlier, not yet acknowledged').waitFor();
  await expectVital(page, 'hr', 72, 5);
  await expectSound(page);
  await logged(page, 'The analysis stopped answering');
  await button(page, 'Acknowledge').click();
  await see(page, 'No alarms');
});

test('monitoring that gives up goes on sounding until that is acknowledged', async (t) => {
  const page = await open(t, { beforeLoad: LISTEN });
  const { header, data } = record();
  await choose(page, header, data);
  await see(page, /^Replay$/);
  await failEveryRead(page);
  await page.getByLabel('Position').fill('400');
  await see(page, 'Monitoring stopped after repeated faults');
  await leads(page, 'monitor-stopped');
  await expectSound(page);
  await expectAccessible(page);
  await button(page, 'Acknowledge').click();
  await bar(page).waitFor({ state: 'detached' });
  await expectQuiet(page);
});
