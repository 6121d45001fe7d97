import { expect } from 'chai';
import { Assembly, cutUp, MAX_CONTENT_BYTES } from '../../src/ward/pieces.ts';
import { Sealing } from '../../src/ward/sealing.ts';
import { fromBase64Url, newKey } from '../../src/ward/ward-key.ts';

// Made with Node's own HKDF and AES-GCM, from the description in docs/ward-protocol.md.
const { invitation, topics, message } = await (await fetch('/test/fixtures/ward-line-v1.json')).json();
const sealing = new Sealing(invitation.key);
const sealed = fromBase64Url(message.sealed);

describe('sealing', () => {
  it('names topics and opens a message as in version 1', async () => {
    for (const { address, topic } of topics) expect(await sealing.topicOf(address)).to.equal(topic);
    expect(new Assembly().add(await sealing.open(message.topic, sealed))).to.deep.equal({ content: message.content });
  });

  it('never seals the same piece alike', async () => {
    const [piece] = cutUp('same');
    const [first, second] = await Promise.all([sealing.seal('topic', piece), sealing.seal('topic', piece)]);
    expect(first.slice(-100)).not.to.deep.equal(second.slice(-100));
    expect(await sealing.open('topic', second)).to.deep.equal(piece);
  });

  it('opens nothing with another key or on another topic', async () => {
    const other = new Sealing(newKey());
    expect(await other.open(message.topic, sealed)).to.equal(null);
    expect(await other.topicOf(topics[0].address)).not.to.equal(topics[0].topic);
    expect(await sealing.open(topics[1].topic, sealed)).to.equal(null);
  });

  it('opens nothing changed, cut or lengthened', async () => {
    const changed = [0, 1, 24, 25, 1000, sealed.length - 1].map((at) => sealed.with(at, sealed[at] ^ 1));
    for (const bytes of [...changed, sealed.subarray(0, -1), Uint8Array.of(...sealed, 0), new Uint8Array()]) {
      expect(await sealing.open(message.topic, bytes)).to.equal(null);
    }
  });
});

describe('pieces', () => {
  const assembled = (pieces, assembly = new Assembly()) =>
    pieces.flatMap((piece) => assembly.add(piece)?.content ?? []);
  const [long, other] = ['a'.repeat(5000), 'b'.repeat(5000)];

  it('are of one size and give the content back, up to the limit', () => {
    for (const length of [0, 2034, 2035, 2036, 4073, MAX_CONTENT_BYTES - 5]) {
      const pieces = cutUp('x'.repeat(length));
      expect(new Set(pieces.map((piece) => piece.length))).to.deep.equal(new Set([2048]));
      expect(assembled(pieces)).to.deep.equal(['x'.repeat(length)]);
    }
    expect(() => cutUp('x'.repeat(MAX_CONTENT_BYTES))).to.throw('the limit is 262144');
  });

  it('may be interleaved or repeated', () => {
    const [a, b] = [cutUp(long), cutUp(other)];
    expect(assembled([a[0], b[0], a[0], a[1], a[1], b[1], b[2], a[2], a[2]])).to.deep.equal([other, long]);
  });

  it('give nothing when one is lost, or when they hold no CBOR', () => {
    expect(assembled([...cutUp(long).toSpliced(1, 1), cutUp(1)[0].fill(0xff, 10), ...cutUp(other)])).to.deep.equal([
      other,
    ]);
  });

  it('are not kept for ever', () => {
    const [first, ...rest] = cutUp(long);
    const unfinished = Array.from({ length: 128 }, () => cutUp(other)[0]);
    expect(assembled([first, ...unfinished, ...rest])).to.deep.equal([]);
  });
});
