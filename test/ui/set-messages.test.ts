import { expect } from 'chai';
import { pageSpeaker } from '../../src/ui/sound/speaker.ts';
import { QUIET } from '../../src/ui/sound/tone-schedule.ts';
import { alarmTone } from '../../src/ui/sound/tones.ts';
import { voiceVolume } from '../../src/ui/voice/devices.ts';
import { deliver } from '../../src/ui/voice/set-messages.ts';
import { speak } from '../../src/ui/voice/speech.ts';

const NETWORK = { lang: 'en-US', localService: false, default: true };
const FRENCH = { lang: 'fr-FR', localService: true };
const LOCAL = { lang: 'en-GB', localService: true };

describe('speaking a set message', () => {
  const real = { SpeechSynthesisUtterance };
  let said;

  function install(voices, event) {
    said = [];
    window.SpeechSynthesisUtterance = class extends EventTarget {};
    speechSynthesis.getVoices = () => voices;
    speechSynthesis.speak = (utterance) => said.push(utterance) && event && utterance.dispatchEvent(new Event(event));
  }

  afterEach(() => {
    Object.assign(window, real);
    delete speechSynthesis.getVoices;
    delete speechSynthesis.speak;
  });

  it('uses a voice on the device, though the default is on the network', async () => {
    install([NETWORK, FRENCH, LOCAL], 'end');
    expect(await speak('Hello', () => 0.5)).to.equal(true);
    expect(said[0]).to.include({ voice: LOCAL, volume: 0.5 });
  });

  it('says nothing rather than use the network', async () => {
    install([NETWORK, FRENCH], 'end');
    expect([await speak('Hello', () => 1), said]).to.eql([false, []]);
  });

  it('does not count as spoken if the engine fails', async () => {
    install([LOCAL], 'error');
    expect(await speak('Hello', () => 1)).to.equal(false);
  });

  it('gives way to an alarm that begins', async () => {
    install([LOCAL], null);
    let volume = 1;
    const speaking = speak('Hello', () => volume);
    volume = 0.2;
    setTimeout(() => said[0].dispatchEvent(new Event('end')), 1000);
    expect(await speaking).to.equal(false);
  });
});

describe('the report on a set message', () => {
  function link(confirms, shown, spoken) {
    let hear;
    return {
      say: async () => confirms,
      on: (_, listener) => (hear = listener),
      sendVoice(bedId, { message }) {
        hear('another bed', { type: 'delivery', message, shown: true, spoken: true });
        hear(bedId, { type: 'delivery', message: 'another message', shown: true, spoken: true });
        hear(bedId, { type: 'delivery', message, shown, spoken });
      },
    };
  }

  for (const [delivery, ...facts] of [
    ['spoken', true, true, true],
    ['shown', true, true, false],
    ['spoken-unseen', true, false, true],
    ['unnoticed', true, false, false],
    ['unconfirmed', false, true, true],
  ]) {
    it(`is what that bed says of that message: ${delivery}`, async () => {
      expect(await deliver(link(...facts), 'bed', 'help-coming', 'Nurse A')).to.equal(delivery);
    });
  }
});

describe('the volume of a voice', () => {
  afterEach(() => pageSpeaker().follow(QUIET));

  it('is under the softest alarm tone while one sounds, and full otherwise', () => {
    const speaker = pageSpeaker();
    const softest = Math.max(...alarmTone('low').getChannelData(0).subarray(0, 4800));
    speaker.follow({ ...QUIET, tone: 'low' });
    expect(voiceVolume()).to.be.within(0.01, softest * speaker.alarmGain);
    speaker.follow({ ...QUIET, tone: 'low', pausedS: 60 });
    expect(voiceVolume()).to.equal(1);
  });
});
