import { encode } from 'cborg';
import { crc16, crc32 } from '../../../../src/core/dsp/crc.ts';

/** Little-endian. */
export const le = (bytes, value) =>
  Array.from({ length: bytes }, (_, i) => Math.floor(Math.round(value) / 256 ** i) & 0xff);

export const openView = (type, payload) =>
  Uint8Array.of(0x0a, 0xfa, ...le(2, payload.length), type, ...payload, 0, 0x0b);

export function healthyPi5Frame({
  ecg = 0,
  resp = 0,
  skip = 0,
  red = 3000,
  ir = 4000,
  temp = 0,
  spo2 = 0,
  hr = 0,
  rr = 0,
}) {
  return openView(2, [...le(4, ecg), ...le(4, resp), skip, ...le(4, red), ...le(4, ir), ...le(2, temp), spo2, hr, rr]);
}

export function healthyPi4Frame({
  ecg = 0,
  resp = 0,
  red = 0,
  ir = 0,
  temp = 0,
  spo2 = 0,
  hr = 0,
  rr = 0,
  status = 0,
}) {
  return openView(2, [
    ...le(2, ecg),
    ...le(2, resp),
    ...le(4, ir),
    ...le(4, red),
    ...le(2, temp),
    rr,
    spo2,
    hr,
    80,
    120,
    status,
  ]);
}

export const max86150Frame = ({ ecg, red, ir }) => openView(2, [...le(2, ecg), ...le(2, red), ...le(2, ir)]);

export const afe4490Frame = ({ red, ir, spo2 = 0, pr = 0 }) => openView(2, [...le(4, ir), ...le(4, red), spo2, pr]);

export function block(sequence, timeMs, kind, samples) {
  const payload = samples.flat();
  const head = [0x44, 0x42, 0x4c, 0x4b, ...le(4, 32 + payload.length), ...le(4, sequence), ...le(8, timeMs)];
  const body = Uint8Array.of(...head, kind, 0, ...le(2, samples.length), ...le(4, 0), ...payload);
  return Uint8Array.of(...body, ...le(4, crc32(body)));
}

export const ecgSample = ({ resp = 0, i = 0, ii = 0, v1 = 0, off = 0 }) => [
  ...[resp, i, ii, v1].flatMap((uv) => le(4, uv)),
  off,
  0,
  0,
  0,
];

export const lightSample = (red, ir) => [...le(4, red), ...le(4, ir), 0, 0, 0, 0];

/** A reply on the HealthyPi 6's control port, in lines of 124 characters. */
export function reply(command, body) {
  const cbor = encode(body);
  const packet = Uint8Array.of(1, 0, ...le(2, cbor.length).reverse(), 0, 64, 0, command, ...cbor);
  const text = btoa(
    String.fromCharCode(...le(2, packet.length + 2).reverse(), ...packet, ...le(2, crc16(packet, 0)).reverse()),
  );
  const lines = text.match(/.{1,124}/g).map((line, n) => `${n === 0 ? '\x06\x09' : '\x04\x14'}${line}\n`);
  return new TextEncoder().encode(lines.join(''));
}

export const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));

/** Sound frames from each board, by the name of its driver. */
export const STREAMS = {
  healthypi6: times(30, (n) =>
    n % 3 === 2
      ? block(
          n,
          32 * n,
          2,
          times(16, (i) => lightSample(90_000 + 16 * n + i, 120_000 + 16 * n + i)),
        )
      : block(
          n,
          32 * n,
          1,
          times(16, (i) => ecgSample({ resp: n, i, ii: 16 * n + i, v1: -n })),
        ),
  ),
  // These ECG values begin with the trailer's two bytes.
  healthypi5: times(40, (n) =>
    healthyPi5Frame({ ecg: 0x0b00 + n * 0x10000, resp: n, red: 3000 + n, ir: 4000 + n, spo2: 98, hr: 72 }),
  ),
  healthypi4: times(40, (n) =>
    healthyPi4Frame({ ecg: n, resp: -n, red: 90_000 + n, ir: 120_000 + n, spo2: 98, hr: 72 }),
  ),
  max86150: times(40, (n) => max86150Frame({ ecg: 0x0b00, red: 40_000 + n, ir: 30_000 + n })),
  afe4490: times(40, (n) => afe4490Frame({ red: 100_000 + n, ir: 200_000 + n, spo2: 98, pr: 72 })),
};
