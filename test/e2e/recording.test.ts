import assert from 'node:assert/strict';
import { test } from 'node:test';
import { drill, isTooMuch } from '../drill/drill.ts';
import { examine } from '../drill/examine.ts';
import { transceiver } from './fakes/boards.ts';
import { connectByCable } from './fakes/serial.ts';
import { button, enterReading, eventually, expectAccessible, expectVital, goTo, see, useApp } from './support.ts';

const open = useApp();
const RESUME = 'Same patient: resume';
const NAME = '<b>Test</b> Patient';

async function recordDemo(t) {
  const page = await open(t, { hash: '#/demo/stable' });
  await expectVital(page, 'sys', 122, 6);
  await button(page, 'Not recording').click();
  await button(page, 'Record demo').click();
  await button(page, 'Recording').waitFor();
  return page;
}

async function addNote(page, text) {
  await button(page, 'Recording').click();
  await page.getByLabel('Note').fill(text);
  await page.keyboard.press('Enter');
  await marked(page, (mark) => mark.text === text);
}

const marked = (page, isWanted) =>
  eventually(async () => assert.ok((await examine(page))[0].marks.some(isWanted), `No mark passes ${isWanted}`));
const workerNamed = (page, name) => page.workers().find((worker) => worker.url().includes(`${name}.worker`));

// Recording runs in real time, so these stories go side by side.
test('recording', { concurrency: 3 }, async (suite) => {
  const stories = {
    async 'a killed browser loses at most 2 s, even with IndexedDB corrupted'() {
      const { losses } = await drill(2);
      assert.deepEqual(losses.map(isTooMuch), [false, false], JSON.stringify(losses));
    },

    async 'a live patient keeps calibration, limits and name through a reload and a dead worker'(t) {
      const page = await open(t, { hash: '#/connect' });
      const board = transceiver();
      const { serial } = await connectByCable(page, board);
      await button(page, 'Details').click();
      await page.getByLabel('Name', { exact: true }).fill(NAME);
      await button(page, 'Save').click();
      await goTo(page, 'Alarms');
      const limit = page.getByLabel('Heart rate high');
      await limit.fill('111');
      await button(page, 'Save limits').click();
      await goTo(page, 'Monitor');
      await expectVital(page, 'hr', 76, 5);
      await enterReading(page, '151', '93');
      await expectVital(page, 'sys', 151, 6);
      await marked(page, ({ type, used }) => type === 'reading' && used);
      await addNote(page, 'Before the reload');

      // A crash can lose what localStorage was last given.
      await page.evaluate('localStorage.clear()');
      await page.reload();
      await see(page, `Resume ${NAME}?`);
      await expectAccessible(page);
      await button(page, RESUME).click();
      const noDevice = page.locator('pollex-alarm-bar').getByText('Nothing watches the patient');
      await noDevice.waitFor();
      await serial.plug('a', board);
      await serial.choose('a');
      await noDevice.waitFor({ state: 'hidden' });
      await marked(page, ({ type, id, state }) => type === 'alarm' && id === 'no-device' && state === 'off');
      await goTo(page, 'Alarms');
      assert.equal(await limit.inputValue(), '111');
      await goTo(page, 'Monitor');
      await see(page, NAME);
      await expectVital(page, 'sys', 151, 6);

      await workerNamed(page, 'monitor').evaluate('void setTimeout(close)');
      await see(page, 'interrupted and restarted');
      await expectVital(page, 'sys', 151, 6);
      const [{ marks }, ...others] = await examine(page);
      assert.deepEqual([marks.filter(({ type }) => type === 'interruption').length, others], [2, []]);
    },

    async 'a second tab is offered a patient only once the first has gone, and New patient closes the recording'(t) {
      const first = await recordDemo(t);
      await addNote(first, 'In the first tab');
      const second = await first.context().newPage();
      await second.goto(first.url().split('#')[0]);
      await eventually(() => assert.ok(workerNamed(second, 'resume'), 'The library was not asked.'));
      assert.equal((await examine(second))[0].facts.state, 'writing');
      assert.equal(await button(second, RESUME).count(), 0);

      await first.close();
      await button(second, RESUME).click();
      await expectVital(second, 'sys', 122, 6);
      await button(second, 'Details').click();
      await button(second, 'New patient').click();
      await button(second, 'Clear and start').click();
      await eventually(async () => {
        const states = (await examine(second)).map(({ facts }) => `${facts.state}, synthetic: ${facts.synthetic}`);
        assert.deepEqual(states.sort(), ['closed, synthetic: true', 'writing, synthetic: true']);
      });
    },

    async 'a full disk or a dead recorder raises an alarm, stops no monitoring, and passes'(t) {
      const page = await recordDemo(t);
      const alarm = page.locator('pollex-alarm-bar').getByText('Not recording');
      const devTools = await page.context().newCDPSession(page);
      const { origin } = new URL(page.url());
      await devTools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
      await alarm.waitFor();
      await button(page, 'Not recording').click();
      await see(page, 'The storage is full');
      await page.getByLabel('Note').fill('While full');
      await page.keyboard.press('Enter');
      await expectVital(page, 'hr', 72, 5);
      await devTools.send('Storage.overrideQuotaForOrigin', { origin });
      await alarm.waitFor({ state: 'hidden' });
      await marked(page, ({ text }) => text === 'While full');

      await workerNamed(page, 'recorder').evaluate(`void setTimeout(() => { throw new Error('Broken.'); })`);
      await alarm.waitFor();
      await alarm.waitFor({ state: 'hidden' });
      await marked(page, ({ type }) => type === 'interruption');
    },
  };
  await Promise.all(Object.entries(stories).map(([name, story]) => suite.test(name, story)));
});
