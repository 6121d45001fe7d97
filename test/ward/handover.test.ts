import { expect } from 'chai';
import { codeOf, newKeyPair, openHandover, sealHandover } from '../../src/ward/handover.ts';
import { newKey } from '../../src/ward/ward-key.ts';

describe('Handing over a key', () => {
  it('is opened by the chosen member, and by nobody else who can read the message', async () => {
    const [key, chosen, other] = [newKey(), await newKeyPair(), await newKeyPair()];
    const handover = await sealHandover(key, chosen.publicKey);
    expect([await openHandover(handover, chosen), await openHandover(handover, other)]).to.eql([key, null]);
    expect(await openHandover({ ...handover, publicKey: '?' }, chosen)).to.equal(null);
    expect(codeOf(chosen.publicKey))
      .to.match(/^\w{5} \w{5} \w{5}$/)
      .and.not.equal(codeOf(other.publicKey));
  });
});
