import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

const SHIPPED = new URL('../../deploy/mosquitto/', import.meta.url);
const PASSWORDS = { 'ward-a': 'password of ward a', 'ward-b': 'password of ward b' };
/** Debian puts mosquitto where only root's PATH looks. */
const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };

const unlessInstalled = (program: string, flag: string) =>
  spawnSync(program, [flag], { env }).error ? `${program} is not installed` : false;

/** False, or why there can be no broker: the `skip` of a test. */
export const noBroker = unlessInstalled('mosquitto', '-h');
export const noTlsBroker = noBroker || unlessInstalled('openssl', 'version');

/** Mosquitto on a free loopback port, with the shipped configuration and two wards' accounts. */
export async function startBroker({ tls = false } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'pollex-broker-'));
  const port = await freePort();
  const url = `${tls ? 'wss' : 'ws'}://127.0.0.1:${port}/`;
  const configuration = configure(folder, port, tls);
  const certificate = tls ? makeCertificate(folder) : undefined;
  let running = await launch(configuration);
  const [account, otherAccount] = Object.entries(PASSWORDS).map(([username, password]) => ({
    url,
    username,
    password,
  }));

  return {
    /** The `broker` of an invitation. */
    account,
    otherAccount,
    certificate,
    /** As in a crash. */
    kill: () => running.kill(),
    /** Connections stay open and nothing answers, as when Wi-Fi is lost. */
    freeze: () => running.freeze(),
    async restart() {
      await running.kill();
      running = await launch(configuration);
    },
    async stop() {
      await running.kill();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

function configure(folder: string, port: number, tls: boolean) {
  const passwords = join(folder, 'passwords');
  writeFileSync(passwords, '', { mode: 0o600 });
  for (const account of Object.entries(PASSWORDS)) execFileSync('mosquitto_passwd', ['-b', passwords, ...account]);
  copyFileSync(new URL('topics.acl', SHIPPED), join(folder, 'topics.acl'));
  const lines = readFileSync(new URL('pollex.conf', SHIPPED), 'utf8')
    .replaceAll('/etc/mosquitto/pollex', folder)
    .replace('/run/mosquitto', folder)
    .replace(/^listener 8884$/m, `listener ${port} 127.0.0.1`)
    .split('\n')
    .filter((line) => tls || !/^(certfile|keyfile|tls_version) /.test(line));
  const path = join(folder, 'pollex.conf');
  writeFileSync(path, [`user ${userInfo().username}`, ...lines].join('\n'));
  return path;
}

function makeCertificate(folder: string) {
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=127.0.0.1';
  const output = '-addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out certificate.pem';
  execFileSync('openssl', `${request} ${output}`.split(' '), { cwd: folder, stdio: 'pipe' });
  return join(folder, 'certificate.pem');
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function launch(configuration: string) {
  const broker = spawn('mosquitto', ['-c', configuration], { env, stdio: ['ignore', 'ignore', 'pipe'] });
  const killNow = () => broker.kill('SIGKILL');
  process.once('exit', killNow);
  const exited = once(broker, 'close').then(() => process.off('exit', killNow));
  const log = [];
  await new Promise((resolve, reject) => {
    createInterface(broker.stderr).on('line', (line) => (line.endsWith(' running') ? resolve(line) : log.push(line)));
    exited.then(() => reject(new Error(`mosquitto did not start:\n${log.join('\n')}`)), reject);
  });
  return {
    freeze: () => broker.kill('SIGSTOP'),
    async kill() {
      killNow();
      await exited;
    },
  };
}
