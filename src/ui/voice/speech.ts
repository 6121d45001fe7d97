/** Twice what the longest message takes. Some engines never say that they have finished. */
export const SPEAKING_S = 6;
const CHECK_MS = 100;

/**
 * Resolves to whether all of `text` was spoken. Only a voice on the device is used: any other would send the words to
 * its maker. An utterance cannot be turned down once begun, so it is cut off if `volume` falls, as it does for an alarm.
 */
export function speak(text: string, volume: () => number): Promise<boolean> {
  const voice = localVoice();
  if (!voice) return Promise.resolve(false);
  const utterance = Object.assign(new SpeechSynthesisUtterance(text), { voice, lang: voice.lang, volume: volume() });
  const [startVolume, startedMs] = [volume(), performance.now()];
  return new Promise((resolve) => {
    const checker = setInterval(() => {
      if (volume() >= startVolume && performance.now() - startedMs < SPEAKING_S * 1000) return;
      finish(false);
      speechSynthesis.cancel();
    }, CHECK_MS);
    function finish(spoken: boolean): void {
      clearInterval(checker);
      resolve(spoken);
    }
    utterance.addEventListener('end', () => finish(true));
    utterance.addEventListener('error', () => finish(false));
    speechSynthesis.cancel();
    speechSynthesis.speak(utterance);
  });
}

/** A browser only begins to list its voices when it is first asked, so ask once ahead of need. */
export function localVoice(): SpeechSynthesisVoice | undefined {
  const voices = 'speechSynthesis' in window ? speechSynthesis.getVoices() : [];
  const usable = voices.filter(({ localService, lang }) => localService && /^en\b|^en_/i.test(lang));
  return usable.find((voice) => voice.default) ?? usable[0];
}
