import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { eventually, TABLET } from '../e2e/support.ts';
import { launchOptions } from '../support/chromium.js';

/** A Chromium on `profile`, in a process group of its own so that all of it can be killed at once. */
export async function launch(profile: string) {
  const portFile = join(profile, 'DevToolsActivePort');
  rmSync(portFile, { force: true });
  const { executablePath, env, args } = await launchOptions();
  const own = ['--headless', '--remote-debugging-port=0', `--user-data-dir=${profile}`, 'about:blank'];
  const child = spawn(executablePath, [...args, ...own], { env, detached: true, stdio: 'ignore' });
  const exited = once(child, 'exit');
  let killed = false;
  async function kill() {
    if (!killed) process.kill(-child.pid, 'SIGKILL');
    killed = true;
    await exited;
  }
  try {
    const port = () => readFileSync(portFile, 'utf8').split('\n')[0];
    const browser = await eventually(() => chromium.connectOverCDP(`http://127.0.0.1:${port()}`));
    const page = await browser.contexts()[0].newPage();
    page.setDefaultTimeout(120_000);
    await page.setViewportSize(TABLET);
    return { page, kill };
  } catch (error) {
    await kill();
    throw error;
  }
}

/** Chromium answers a bad checksum in its log by erasing every database of the origin. */
export function corruptIndexedDb(profile: string) {
  const folder = join(profile, 'Default', 'IndexedDB');
  const logs = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.log'));
  assert.ok(logs.length > 0, 'There is no IndexedDB log to corrupt.');
  for (const name of logs) {
    const bytes = readFileSync(join(folder, name));
    // Within the first record, whose header takes 7 bytes.
    bytes[10] ^= 0xff;
    writeFileSync(join(folder, name), bytes);
  }
}
