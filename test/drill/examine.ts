import { buildSync } from 'esbuild';
import { fileURLToPath } from 'node:url';

const entryPoints = [fileURLToPath(new URL('./examine.worker.ts', import.meta.url))];
const [{ text }] = buildSync({ entryPoints, bundle: true, minify: true, format: 'esm', write: false }).outputFiles;
const script = `${text}\naddEventListener('unhandledrejection', ({ reason }) => reportError(reason));`;

/** Reads the page's library from a worker of its own, so that nothing rests on what the app says that it saved. */
export async function examine(page, spans = []) {
  // The app's policy allows no worker but its own, and its page must go on undisturbed.
  const reader = await page.context().newPage();
  await (await page.context().newCDPSession(reader)).send('Page.setBypassCSP', { enabled: true });
  await reader.goto(new URL('icon.svg', page.url()).href);
  const found = reader.evaluate(`new Promise((resolve, reject) => {
    const url = URL.createObjectURL(new Blob([${JSON.stringify(script)}], { type: 'text/javascript' }));
    const worker = new Worker(url, { type: 'module' });
    worker.onmessage = ({ data }) => (worker.terminate(), resolve(data));
    worker.onerror = ({ message }) => reject(new Error(message));
    worker.postMessage(${JSON.stringify(spans)});
  })`);
  return found.finally(() => reader.close());
}
