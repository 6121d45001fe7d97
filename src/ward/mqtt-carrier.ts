import type { IClientOptions, MqttClient } from 'mqtt';
import type { Carrier, CarrierListener } from './carrier.ts';
import type { Broker } from './invitation.ts';

type Payload = Parameters<MqttClient['publish']>[1];

/** A connection that has died without closing is given up after one and a half times this. */
const KEEPALIVE_S = 4;
/** Enough for TLS over poor Wi-Fi. */
const CONNECT_TIMEOUT_MS = 8000;
/** Each wait is up to twice this, at random, so that a restarted broker does not meet every bed at once. */
const RETRY_MS = 500;
/** A password does not soon become right, and a broker may lock out whoever keeps trying. */
const RETRY_REFUSED_MS = 15_000;
/** MQTT 3.1.1 answers to a connection: bad user name or password, and not authorised. */
const REFUSALS: readonly unknown[] = [4, 5];

const OPTIONS: IClientOptions = {
  keepalive: KEEPALIVE_S,
  connectTimeout: CONNECT_TIMEOUT_MS,
  // Each attempt has a new client and a clean session, so that nothing old is left to deliver.
  reconnectPeriod: 0,
  clean: true,
  queueQoSZero: false,
  // The other kind starts a worker from a blob.
  timerVariant: 'native',
  // The cache is 65,536 buffers, made at the first packet.
  writeCache: false,
};

/** MQTT over WebSocket, at most once: the protocol above repeats what matters until it is confirmed. */
export class MqttCarrier implements Carrier {
  /** The broker's rules keep each user name to its own branch. */
  private readonly branch: string;
  private client: MqttClient | null = null;
  private retry: ReturnType<typeof setTimeout> | undefined;
  private closed = false;

  constructor(
    private readonly broker: Broker,
    private readonly topics: readonly string[],
    private readonly listener: CarrierListener,
  ) {
    this.branch = `pollex/${broker.username}/`;
    listener.state('connecting');
    this.attempt();
  }

  publish(topic: string, sealed: Uint8Array): void {
    // The client takes any bytes, though its types name only Node's Buffer.
    if (this.client?.connected) this.client.publish(this.branch + topic, sealed as Payload);
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.retry);
    this.client?.end(!this.client.connected);
    this.client = null;
  }

  private attempt(): void {
    this.connect().catch(() => this.retryAfter('down'));
  }

  private async connect(): Promise<void> {
    const { default: mqtt } = await import('mqtt');
    if (this.closed) return;
    const { url, username, password } = this.broker;
    const client = mqtt.connect(url, { ...OPTIONS, username, password, clientId: newClientId() });
    this.client = client;
    const lose = (state: 'down' | 'refused'): void => {
      if (this.client !== client) return;
      this.client = null;
      client.end(true);
      this.retryAfter(state);
    };
    client.on('error', (error) => lose('code' in error && REFUSALS.includes(error.code) ? 'refused' : 'down'));
    client.on('close', () => lose('down'));
    client.on('message', (topic, sealed) => this.listener.message(topic.slice(this.branch.length), sealed));
    client.on('connect', () => {
      const topics = this.topics.map((topic) => this.branch + topic);
      client.subscribe(topics, (error, _granted, answer) => {
        if (error) lose(answer ? 'refused' : 'down');
        else if (this.client === client) this.listener.state('up');
      });
    });
  }

  private retryAfter(state: 'down' | 'refused'): void {
    if (this.closed) return;
    const waitMs = state === 'refused' ? RETRY_REFUSED_MS : RETRY_MS;
    this.retry = setTimeout(() => this.attempt(), waitMs * (1 + Math.random()));
    this.listener.state(state);
  }
}

/** Not guessable, since a broker drops a client when another takes its id. Every broker takes 23 letters and digits. */
function newClientId(): string {
  return crypto.randomUUID().replaceAll('-', '').slice(0, 23);
}
