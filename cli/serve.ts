import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import sirv from 'sirv';
import { codeOf, CommandError, messageOf, UsageError } from './errors.ts';
import { SECURITY_HEADERS } from './security-policy.ts';

/** An installed app and its stored data belong to one address, so a busy port is never swapped for another. */
export const DEFAULT_PORT = 8420;
const MAX_PORT = 65_535;
const LOOPBACK = '127.0.0.1';
const BUILD_FOLDER = fileURLToPath(new URL('../dist', import.meta.url));

export async function serve(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { port: { type: 'string', default: `${DEFAULT_PORT}` } } });
  if (!/^\d+$/.test(values.port) || Number(values.port) > MAX_PORT) {
    throw new UsageError(`--port ${values.port}: expected a whole number from 0 to ${MAX_PORT}.`);
  }
  console.log(addressOf(await serveFolder(BUILD_FOLDER, Number(values.port))));
}

export async function serveFolder(folder: string, port: number): Promise<Server> {
  if (!existsSync(join(folder, 'index.html'))) {
    throw new CommandError(`There is no built app in ${folder}. Run "npm run build" first.`);
  }
  // In this mode each request looks at the disk and the browser checks each copy that it kept, so a new build is
  // noticed at once. Keeping files for offline use is the service worker's job.
  const sendFile = sirv(folder, { dev: true, etag: true });
  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
    sendFile(request, response);
  });
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const cause = codeOf(error) === 'EADDRINUSE' ? 'is in use' : `cannot be used (${messageOf(error)})`;
    throw new CommandError(`Port ${port} ${cause}. Choose another with --port N, or any free one with --port 0.`);
  }
  return server;
}

export function addressOf(server: Server): string {
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}
