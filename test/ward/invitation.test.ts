import { expect } from 'chai';
import { checkedBroker, invitationText, newKey, parseInvitation } from '../../src/ward/invitation.ts';

const fixture = await (await fetch('/test/fixtures/ward-line-v1.json')).json();
const { invitation, invitationText: text } = fixture;
const withBroker = (changes) => checkedBroker({ ...invitation.broker, ...changes });

describe('an invitation', () => {
  it('is written and read as in version 1', () => {
    expect(invitationText(invitation)).to.equal(text);
    expect(parseInvitation(text)).to.deep.equal(invitation);
  });

  it('is read from a link, even one broken over lines', () => {
    const link = ` https://example.org/pollex/#/join/${text.slice(0, 40)}\r\n${text.slice(40)}\n`;
    expect(parseInvitation(link)).to.deep.equal(invitation);
  });

  it('may name no broker', () => {
    const betweenTabs = { wardName: '<b>病棟</b>', key: newKey(), broker: null };
    expect(parseInvitation(invitationText(betweenTabs))).to.deep.equal(betweenTabs);
  });

  it('is refused when cut short anywhere', () => {
    for (let length = 2; length < text.length; length++) {
      expect(() => parseInvitation(text.slice(0, length))).to.throw('incomplete or damaged');
    }
  });

  it('is told from other text, and from a later version', () => {
    for (const other of ['', 'https://example.org/', `1.${'A'.repeat(5000)}`]) {
      expect(() => parseInvitation(other)).to.throw('not an invitation');
    }
    expect(() => parseInvitation(`2${text.slice(1)}`)).to.throw('newer Pollex');
  });

  it('is not written if no QR code could hold it', () => {
    expect(() => invitationText({ ...invitation, wardName: 'x'.repeat(2000) })).to.throw('too long');
  });
});

describe("a broker's details", () => {
  it('are put in standard form', () => {
    expect(withBroker({ url: ' WSS://Broker.Example.org:8884 ', username: 'ward-4 ' })).to.deep.equal(
      invitation.broker,
    );
  });

  it('may do without TLS only on this computer', () => {
    for (const url of ['ws://localhost:9001/', 'ws://127.0.0.1:9001/mqtt', 'ws://[::1]:9001/']) {
      expect(withBroker({ url }).url).to.equal(url);
    }
    for (const url of ['ws://broker.example.org', 'ws://localhost.example.org', 'ws://127.0.0.1.example.org']) {
      expect(() => withBroker({ url })).to.throw('Use wss://');
    }
  });

  it('are refused with the cause', () => {
    for (const [changes, cause] of [
      [{ url: 'broker.example.org:8884' }, 'must look like'],
      [{ url: 'mqtts://broker.example.org' }, 'must look like'],
      [{ url: 'wss://' }, 'must look like'],
      [{ url: 'wss://me:secret@broker.example.org' }, 'apart from'],
      [{ url: 'wss://broker.example.org/#' }, 'cannot contain #'],
      [{ username: ' ' }, 'user name'],
      [{ username: 'ward/4' }, 'cannot contain'],
      [{ password: '' }, 'password'],
    ]) {
      expect(() => withBroker(changes)).to.throw(cause);
    }
  });
});
