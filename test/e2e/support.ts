import axe from 'axe-core';
import assert from 'node:assert/strict';
import { after, before } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { type BrowserContext, chromium, type Locator, type Page } from 'playwright-core';
import { addressOf, serveFolder } from '../../cli/serve.ts';
import { launchOptions } from '../support/chromium.js';
import { steadyBeats, syntheticEcg } from '../support/synthetic-ecg.ts';
import { writeWfdb } from '../support/write-wfdb.ts';

export const TABLET = { width: 1280, height: 800 };
export const SIZES = [TABLET, { width: 800, height: 1280 }, { width: 360, height: 740 }, { width: 844, height: 390 }];
export const BUILD = process.env.POLLEX_BUILD ?? 'dist';
export const TOUCH_PX = 48;
/** For waits that say nothing about speed. A test of a time limit gives its own. */
const PATIENCE_MS = 60_000;

/** Serves the build as `pollex serve` does, on a free port. */
export async function startServer() {
  const server = await serveFolder(BUILD, 0);
  return { url: addressOf(server), stop: async () => server.close().closeAllConnections() };
}

const VIOLATION = 'Content-Security-Policy violated:';
const REPORT_VIOLATIONS = `addEventListener('securitypolicyviolation', (event) =>
  console.error('${VIOLATION}', event.effectiveDirective, event.blockedURI, event.sourceFile, event.lineNumber))`;

/** Fills with what any page or worker throws, and whatever the Content-Security-Policy refuses it. */
export async function watchForErrors(context: BrowserContext): Promise<string[]> {
  const errors = [];
  context.on('weberror', (error) => errors.push(error.error().message));
  context.on('console', (message) => message.text().startsWith(VIOLATION) && errors.push(message.text()));
  context.on('page', (page) =>
    page.on('worker', (worker) => worker.evaluate(REPORT_VIOLATIONS).catch(() => 'the worker has gone')),
  );
  await context.addInitScript(REPORT_VIOLATIONS);
  return errors;
}

/** One server and browser for the calling file. Each `open` gets a new profile, and fails its test on any such error. */
export function useApp(...flags: string[]) {
  let server;
  let browser;
  before(async () => {
    const options = await launchOptions();
    const launching = chromium.launch({ ...options, args: [...options.args, ...flags] });
    [server, browser] = await Promise.all([startServer(), launching]);
  });
  after(() => Promise.all([browser?.close(), server?.stop()]));

  return async function open(
    t,
    { hash = '', url = server.url, beforeLoad = '', expectedError = null } = {},
  ): Promise<Page> {
    const context = await browser.newContext({ viewport: TABLET });
    context.setDefaultTimeout(PATIENCE_MS);
    const errors = await watchForErrors(context);
    t.after(async () => {
      await context.close();
      assert.deepEqual(
        errors.filter((error) => !expectedError?.test(error)),
        [],
      );
    });
    if (beforeLoad) await context.addInitScript(`if (isSecureContext) ${beforeLoad}`);
    const page = await context.newPage();
    await page.goto(url + hash);
    return page;
  };
}

/** Repeats `check` until it stops throwing. Give each `assert.ok` a message: under tsx, making one up can hang Node 20. */
export async function eventually(check, withinMs = PATIENCE_MS) {
  const deadlineMs = Date.now() + withinMs;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadlineMs) throw error;
      await sleep(50);
    }
  }
}

/** Playwright's own `waitForFunction` would use `eval` for an expression, which the page's policy refuses. */
export function until(page: Page, expression: string, withinMs = PATIENCE_MS) {
  return eventually(
    async () => assert.ok(await page.evaluate(`Boolean(${expression})`), `never ${expression}`),
    withinMs,
  );
}

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const vital = (page: Page, name: string) => page.locator(`[data-vital="${name}"]`).innerText();
export const see = (page: Page, text: string | RegExp) =>
  page.getByText(text).filter({ visible: true }).first().waitFor();

export function expectVital(page: Page, name: string, expected: number, tolerance = 0) {
  return eventually(async () => {
    const shown = await vital(page, name);
    assert.ok(Math.abs(Number(shown) - expected) <= tolerance, `${name} shows ${shown}, not ${expected}`);
  });
}

/** Ten synthetic minutes of ECG and pleth: 75 beats a minute, and 100 from half-way. */
export function record() {
  const [rateHz, durationS] = [250, 600];
  const beatsS = [...steadyBeats(75, 0.4, 300), ...steadyBeats(100, 300.4, durationS)];
  const pleth = new Float32Array(rateHz * durationS);
  for (const beatS of beatsS) {
    const foot = Math.round((beatS + 0.2) * rateHz);
    for (let n = 0; n < rateHz && foot + n < pleth.length; n++) {
      const phase = n / rateHz / 0.07;
      pleth[foot + n] += phase ** 2 * Math.exp(-phase);
    }
  }
  const { header, data } = writeWfdb('bed7', [
    { label: 'II', rateHz, samples: syntheticEcg({ rateHz, durationS, beatsS, noiseMv: 0.01 }) },
    { label: 'PLETH', rateHz, samples: pleth, unit: 'NU' },
  ]);
  return { header: file('bed7.hea', header), data: file('bed7.dat', data) };
}

export function file(name: string, content: string | Uint8Array) {
  return { name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) };
}

export async function choose(page: Page, ...files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Open a recording').click()]);
  await chooser.setFiles(files);
}

export const seek = (page: Page, timeS: number) => page.getByLabel('Position').fill(String(timeS));
export const position = async (page: Page) => Number(await page.getByLabel('Position').inputValue());

export async function enterReading(page: Page, sys: string, dia: string) {
  await button(page, 'Enter reading').click();
  await page.getByLabel('Systolic').fill(sys);
  await page.getByLabel('Diastolic').fill(dia);
  await page.keyboard.press('Enter');
}

export async function goTo(page: Page, screen: string) {
  await page.getByRole('navigation', { name: 'Screens' }).getByRole('link', { name: screen }).click();
  await page.locator(`pollex-${screen.toLowerCase()}-screen:defined`).waitFor();
}

export async function expectAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run()');
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    [],
  );
}

/** Wholly within the window, and at least `leastPx` each way. */
export async function expectInSight(page: Page, element: Locator, leastPx: number) {
  const size = page.viewportSize();
  const box = await element.boundingBox();
  const { x, y, width, height } = box;
  const where = `${element} at ${size.width} x ${size.height}: ${JSON.stringify(box)}`;
  assert.ok(x >= 0 && y >= 0 && x + width <= size.width && y + height <= size.height, where);
  assert.ok(Math.min(width, height) >= leastPx, where);
}

/** From now on, every worker fails at its next read of a recording. */
export async function failEveryRead(page: Page) {
  const fail = (worker) => worker.evaluate(`Blob.prototype.slice = () => { throw new Error('The disk is gone.'); }; 0`);
  page.on('worker', fail);
  await fail(page.workers()[0]);
}

export const deviceCard = (page: Page, name: string) => page.locator('pollex-device', { hasText: name });

export async function scan(page: Page, barcode: string) {
  await page.getByLabel('Sensor barcode').fill(barcode);
  await page.keyboard.press('Enter');
}

export const savedForOffline = (page: Page) => until(page, 'navigator.serviceWorker.controller !== null');
