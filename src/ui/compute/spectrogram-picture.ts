import { clamp } from '../../core/dsp/statistics.ts';
import type { Spectrogram } from '../../workers/spectrogram.ts';

export const SPAN_DB = 70;
/** The scale moves only in whole steps, so that it holds still while the signal does. */
const STEP_DB = 10;
export const PICTURE_ROWS = 200;
/** Lightness rises all the way, so it reads without colour vision, and it keeps clear of the alarms' red and yellow. */
export const RAMP = [
  [4, 6, 18],
  [38, 34, 104],
  [44, 104, 168],
  [86, 190, 196],
  [240, 250, 250],
] as const;
const TICKS_HZ = [0.01, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000];

/** Frequency is on a log scale, which has room for both a heart rate and mains hum. 0 is the bottom and 1 the top. */
export function frequencyTicks({ bins, binHz }: Spectrogram): { hz: number; share: number }[] {
  const ticks = TICKS_HZ.map((hz) => ({ hz, share: Math.log(hz / binHz) / Math.log(bins - 1) }));
  return ticks.filter(({ share }) => share > 0.03 && share < 0.97);
}

/** The level of the brightest colour. Null if every column is missing. */
export function topDbOf({ levelsDb }: Spectrogram): number | null {
  let highestDb = -Infinity;
  for (let i = 0; i < levelsDb.length; i++) if (levelsDb[i] > highestDb) highestDb = levelsDb[i];
  return highestDb > -Infinity ? STEP_DB * Math.ceil(highestDb / STEP_DB) : null;
}

/** A pixel for each column and row. Missing columns are left clear. */
export function pictureOf({ columns, bins, levelsDb }: Spectrogram, topDb: number): ImageData {
  const picture = new ImageData(columns, PICTURE_ROWS);
  const edges = Array.from({ length: PICTURE_ROWS + 1 }, (_, row) => (bins - 1) ** (row / PICTURE_ROWS));
  for (let column = 0; column < columns; column++) {
    const levels = levelsDb.subarray(column * bins, (column + 1) * bins);
    if (Number.isNaN(levels[0])) continue;
    for (let row = 0; row < PICTURE_ROWS; row++) {
      const share = 1 + (levelBetween(levels, edges[row], edges[row + 1]) - topDb) / SPAN_DB;
      paint(picture.data, 4 * ((PICTURE_ROWS - 1 - row) * columns + column), clamp(share, 0, 1));
    }
  }
  return picture;
}

/** The highest between two fractional bins, so that no narrow line is lost. */
function levelBetween(levelsDb: Float32Array, from: number, to: number): number {
  const below = Math.floor(from);
  let levelDb = levelsDb[below] + (from - below) * (levelsDb[below + 1] - levelsDb[below]);
  for (let bin = below + 1; bin <= to; bin++) levelDb = Math.max(levelDb, levelsDb[bin]);
  return levelDb;
}

function paint(pixels: Uint8ClampedArray, at: number, share: number): void {
  const position = share * (RAMP.length - 1);
  const stop = Math.min(Math.floor(position), RAMP.length - 2);
  for (let part = 0; part < 3; part++) {
    pixels[at + part] = RAMP[stop][part] + (position - stop) * (RAMP[stop + 1][part] - RAMP[stop][part]);
  }
  pixels[at + 3] = 255;
}
