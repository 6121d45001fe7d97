import { pageSpeaker } from '../sound/speaker.ts';

const RATE_HZ = 24_000;
const NOTE_S = 0.35;
/** Under the softest alarm tone. */
const LEVEL = 0.3;
/** Two bell notes a third apart. An alarm repeats one pitch and does not fade, so neither is taken for the other. */
const RISING_HZ = [1047, 1319];

/** Rises as the microphone opens, and falls as it closes. */
export function chime(opening: boolean): void {
  const pitchesHz = opening ? RISING_HZ : [...RISING_HZ].reverse();
  const length = NOTE_S * RATE_HZ;
  const buffer = new AudioBuffer({ sampleRate: RATE_HZ, length: pitchesHz.length * length });
  pitchesHz.forEach((pitchHz, index) => {
    const sample = (n: number): number =>
      LEVEL * (1 - n / length) ** 2 * Math.sin((2 * Math.PI * pitchHz * n) / RATE_HZ);
    buffer.copyToChannel(
      Float32Array.from({ length }, (_, n) => sample(n)),
      0,
      index * length,
    );
  });
  pageSpeaker().playOnce(buffer, 0);
}
