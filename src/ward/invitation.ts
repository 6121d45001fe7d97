import { decode, encode } from 'cborg';
import * as v from 'valibot';
import { fromBase64Url, KEY_BYTES, keyBytes, toBase64Url } from './ward-key.ts';

export { newKey } from './ward-key.ts';

export interface Broker {
  readonly url: string;
  readonly username: string;
  readonly password: string;
}

/** All that a device needs to join a ward. Whoever holds it can read and answer the ward's alarms. */
export interface Invitation {
  readonly wardName: string;
  readonly key: string;
  /** Null: between the tabs of one browser. */
  readonly broker: Broker | null;
}

const VERSION = 1;
const JOIN_ROUTE = '#/join/';
/** With its link, a longer text would not fit the largest QR code. */
const MAX_TEXT_LENGTH = 2000;
const LOOPBACK = /^(localhost|127\.\d+\.\d+\.\d+|\[::1\])$/;
/** The user name is one level of every topic, where these have a meaning of their own. */
const NOT_IN_A_TOPIC = /[/+#\p{Cc}]/u;
const DAMAGED = 'This invitation is incomplete or damaged. Scan it again, or copy the whole link.';

const Fields = v.strictTuple([
  v.string(),
  v.pipe(v.instance(Uint8Array), v.length(KEY_BYTES)),
  v.nullable(v.strictTuple([v.string(), v.string(), v.string()])),
]);

/** The same broker with its address in standard form. Throws an error for the user if it cannot be used. */
export function checkedBroker({ url, username, password }: Broker): Broker {
  const address = checkedAddress(url.trim());
  const name = username.trim();
  if (!name) throw new Error("Give the broker's user name.");
  if (NOT_IN_A_TOPIC.test(name)) throw new Error("The broker's user name cannot contain /, + or #.");
  if (!password) throw new Error("Give the broker's password.");
  return { url: address, username: name, password };
}

function checkedAddress(text: string): string {
  if (!/^wss?:\/\//i.test(text) || !URL.canParse(text)) {
    throw new Error("The broker's address must look like wss://broker.example.org:8884.");
  }
  const url = new URL(text);
  if (url.protocol === 'ws:' && !LOOPBACK.test(url.hostname)) {
    throw new Error('Use wss:// for a broker on another computer: ws:// would send its password unencrypted.');
  }
  if (url.username || url.password) throw new Error("Give the user name and password apart from the broker's address.");
  if (url.href.includes('#')) throw new Error("The broker's address cannot contain #.");
  return url.href;
}

/** What follows `#/join/` in a link. Browsers send no part of a link after its # to any server. */
export function invitationText({ wardName, key, broker }: Invitation): string {
  const checked = broker && checkedBroker(broker);
  const fields = [wardName, keyBytes(key), checked && [checked.url, checked.username, checked.password]];
  const text = `${VERSION}.${toBase64Url(encode(fields))}`;
  if (text.length > MAX_TEXT_LENGTH) {
    throw new Error("The ward's name and the broker's address, user name and password are too long for a QR code.");
  }
  return text;
}

/** Throws an error for the user if this is no invitation that can be used. */
export function parseInvitation(textOrLink: string): Invitation {
  // Mail programs break long links over lines.
  const text = textOrLink.replace(/\s/g, '').split(JOIN_ROUTE).at(-1) ?? '';
  const [, version, body] = /^(\d{1,4})\.(.*)$/.exec(text) ?? [];
  if (!version || text.length > MAX_TEXT_LENGTH) throw new Error('This is not an invitation to a ward.');
  if (Number(version) > VERSION) throw new Error('This invitation is from a newer Pollex. Update this one first.');
  const [wardName, key, broker] = fieldsOf(body);
  return {
    wardName,
    key: toBase64Url(key),
    broker: broker && checkedBroker({ url: broker[0], username: broker[1], password: broker[2] }),
  };
}

function fieldsOf(body: string): v.InferOutput<typeof Fields> {
  try {
    return v.parse(Fields, decode(fromBase64Url(body)));
  } catch (cause) {
    throw new Error(DAMAGED, { cause });
  }
}
