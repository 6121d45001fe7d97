import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const INSTALL_PATHS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Google\\Chrome\\Application\\chrome.exe',
];

/** CHROME_PATH, else an installed Chrome, else the headless Chromium packaged on npm. */
async function findChromium() {
  const chosen = process.env.CHROME_PATH;
  if (chosen && !existsSync(chosen)) throw new Error(`CHROME_PATH names no file: ${chosen}`);
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  const installed = chosen || [...onPath, ...INSTALL_PATHS].find((path) => existsSync(path));
  return installed ?? (await import('@sparticuz/chromium')).default.executablePath();
}

/** Gives WebGPU the software adapter that comes with Chromium. */
export const SOFTWARE_GPU = '--enable-unsafe-webgpu';

/** Chromium heeds only the last such flag, so this is the one list. */
const DISABLED_FEATURES = [
  // The browser's own toolbar costs most of a second of CPU for each window.
  ...['InitialWebUI', 'WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'WebUIReloadButton'],
  'SpareRendererForSitePerProcess',
  // Voice calls are tested on loopback, where nothing answers for an mDNS name.
  'WebRtcHideLocalIpsWithMdns',
  // Playwright relies on these being off, and its own flag is overridden.
  ...['AvoidUnnecessaryBeforeUnloadCheckSync', 'DestroyProfileOnBrowserClose', 'HttpsUpgrades', 'MediaRouter'],
  ...['OptimizationHints', 'PaintHolding'],
];

/** Options that Puppeteer and Playwright both accept. The browser can reach loopback and nothing else. */
export async function launchOptions(...flags) {
  return {
    executablePath: await findChromium(),
    env: { ...process.env, LANG: 'en_US.UTF-8' },
    args: [
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      `--disable-features=${DISABLED_FEATURES.join(',')}`,
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      ...flags,
    ],
  };
}
