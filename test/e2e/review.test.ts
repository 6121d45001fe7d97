import assert from 'node:assert/strict';
import { test } from 'node:test';
import { button, eventually, expectAccessible, position, record, see, SIZES, useApp } from './support.ts';

const open = useApp();
const timeline = (page) => page.getByRole('application', { name: 'Timeline' });
const events = (page) => page.getByRole('region', { name: 'Events' });

function expectLane(page, name, pattern) {
  return eventually(async () =>
    assert.match(await page.getByRole('group', { name, exact: true }).innerText(), pattern),
  );
}

async function writeNote(page, text) {
  await page.getByLabel('Note at').fill(text);
  await page.keyboard.press('Enter');
}

test('an imported record is reviewed from the whole down to its beats', async (t) => {
  const page = await open(t, { hash: '#/recordings' });
  await page.locator('pollex-import input[type=file]').setInputFiles(Object.values(record()));
  await see(page, 'Showing 10 min');
  assert.deepEqual(await page.getByRole('tab').allInnerTexts(), ['Trends', 'Re-analyse', 'Shift report', 'Export']);
  const { x, y, width } = await timeline(page).boundingBox();

  await t.test('the cursor reads values, or why there were none', async () => {
    await page.mouse.move(x + 0.75 * width, y + 10);
    await expectLane(page, 'Heart rate', /\b100\b/);
    await page.mouse.move(x + 0.003 * width, y + 10);
    await expectLane(page, 'Heart rate', /---\s+Measuring/);
  });

  await t.test('wheel, pinch, drag and keys move along it', async () => {
    await page.mouse.move(x + 0.25 * width, y + 10);
    await page.mouse.wheel(0, -Math.log(2) / 0.003 - 0.1);
    await see(page, 'Showing 5 min');
    const touch = await page.context().newCDPSession(page);
    const fingers = (...shares) => shares.map((share, id) => ({ id, x: x + share * width, y: y + 10 }));
    await touch.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(0.2, 0.4) });
    await touch.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(0.2, 0.9) });
    await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await see(page, 'Showing 1 min');
    await timeline(page).press('0');
    await timeline(page).press('+');
    await page.mouse.move(x + 0.5 * width, y + 10);
    await page.mouse.down();
    await page.mouse.move(x + 0.8 * width, y + 10);
    await page.mouse.up();
    const fromS = async () => Math.round(Number(await page.getByLabel('Overview').getAttribute('aria-valuenow')));
    await eventually(async () => assert.equal(await fromS(), 60));
  });

  await t.test('calipers open on two beats, and move by a sample', async () => {
    await button(page, 'Beats').click();
    await expectLane(page, 'Pulse match', /(0\.9\d|1\.00), 2\d\d ms/);
    await see(page, /Computed on the [CG]PU/);
    // They open on beats only once the strip has been read.
    await expectLane(page, 'II', /mV/);
    await page.locator('.lanes[aria-busy="false"]').waitFor();
    await button(page, 'Calipers').click();
    await see(page, '800 ms · 75 /min');
    await page.getByLabel('Second caliper').press('Shift+ArrowLeft');
    await see(page, '760 ms · 79 /min');
    await expectLane(page, 'II', /Δ −(0\.[7-9]|1\.\d)\d* mV/);
    await page.getByLabel('Spectrogram', { exact: true }).selectOption({ label: 'Spectrogram of II' });
    await page.getByRole('img', { name: 'Spectrogram of II' }).waitFor();
  });

  await t.test('it is accessible, and no wider than any screen', async () => {
    await expectAccessible(page);
    for (const size of SIZES.toReversed()) {
      await page.setViewportSize(size);
      await eventually(async () =>
        assert.equal(await page.evaluate('document.documentElement.scrollWidth'), size.width),
      );
    }
  });

  await t.test('notes are kept as text, changed and removed', async () => {
    for (const text of ['Mistake', 'Draft']) {
      await button(page, 'Add note').click();
      await writeNote(page, text);
      await events(page).getByText(text).waitFor();
    }
    await button(page, 'Edit note: Draft').click();
    await writeNote(page, '<b>Turned</b>');
    await see(page, '<b>Turned</b>');
    await button(page, 'Edit note: Mistake').click();
    await button(page, 'Remove').click();
    await page.getByLabel('Note at').waitFor({ state: 'detached' });
    await page.reload();
    await page.getByLabel('Events to list').selectOption('note');
    assert.match(await events(page).getByRole('list').innerText(), /^<b>Turned<\/b>\s+3:(29|30)\s+Edit\s*$/);
  });

  await t.test('replay starts at the event that was jumped to', async () => {
    await button(page, 'Next event').click();
    await see(page, 'Showing 30 s');
    await button(page, 'Replay from here').click();
    await eventually(async () => assert.ok((await position(page)) >= 209, 'replay began too early'), 20_000);
  });
});

test('a recording in progress grows, and takes notes only from the tab that records it', async (t) => {
  const page = await open(t, { hash: '#/demo/stable' });
  await page
    .locator('pollex-status-bar')
    .getByRole('button', { name: /record/i })
    .click();
  await button(page, 'Record demo').click();
  await page.evaluate(`location.hash = '#/demo/stable/recordings'`);
  await page.locator('pollex-recording-row', { hasText: 'Recording now' }).getByRole('link').click();
  await see(page, 'Still recording');
  await page.getByRole('heading', { name: /Synthetic/ }).waitFor();
  const length = async () => Number(await page.getByLabel('Overview').getAttribute('aria-valuemax'));
  const beforeS = await length();
  await eventually(async () => {
    await button(page, 'Refresh').click();
    assert.ok((await length()) > beforeS, 'it has not grown');
  });
  await button(page, 'Add note').click();
  await writeNote(page, 'Seen by the doctor');

  const other = await page.context().newPage();
  await other.goto(page.url().replace('demo/stable/', ''));
  await eventually(async () => {
    await button(other, 'Refresh').click();
    assert.match(await events(other).getByRole('list').innerText({ timeout: 500 }), /Seen by the doctor/);
  });
  await button(other, 'Add note').click();
  await writeNote(other, 'From afar');
  await see(other, 'The note was not saved. Another tab is still recording this.');
  assert.equal(await other.getByLabel('Note at').inputValue(), 'From afar');
});

test('a worker that dies says so, and so does an unknown recording', async (t) => {
  const beforeLoad = `{
    let first = true;
    Worker = class extends Worker {
      constructor(url, options) {
        const dies = /review\\.worker/.test(url) && first;
        first &&= !dies;
        super(dies ? 'missing.js' : url, options);
      }
    };
  }`;
  const page = await open(t, { hash: '#/recordings/nothing', beforeLoad });
  await see(page, /This recording could not be opened\. .*could not be loaded/);
  await button(page, 'Try again').click();
  await see(page, /This recording could not be opened\. .*deleted/);
});
