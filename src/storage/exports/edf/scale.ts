import type { Channel } from '../../../core/signals.ts';
import type { Survey } from '../survey.ts';

/** The digital minimum is kept for missing samples. */
export const DIGITAL = { min: -32_768, max: 32_767 } as const;
const STEPS = DIGITAL.max - DIGITAL.min;
const FIELD_CHARACTERS = 8;
/** Below this, plain decimals would spend most of the field on zeros. */
const SMALLEST_PLAIN = 1e-3;
/** Rounding to an eighth of a signal's usual change from sample to sample is lost in its own noise. */
const HARMLESS_STEP_SHARE = 1 / 8;

/** The physical ends are exactly as the header will give them. */
export interface Scale {
  readonly lowText: string;
  readonly highText: string;
  readonly low: number;
  readonly step: number;
}

export function scaleFor(found: Survey): Scale {
  const [min, max] = found.min <= found.max ? [found.min, found.max] : [0, 0];
  if (found.whole && max - min < STEPS) return scaleBetween(min - 1, min - 1 + STEPS);
  const margin = (2 * (max - min || Math.abs(max))) / STEPS;
  return scaleBetween(min - margin, max);
}

function scaleBetween(min: number, max: number): Scale {
  const isTiny = Math.max(Math.abs(min), Math.abs(max)) < SMALLEST_PLAIN;
  const [lowText, highText] = [fieldOf(min, Math.floor, isTiny), fieldOf(max, Math.ceil, isTiny)];
  return { lowText, highText, low: Number(lowText), step: (Number(highText) - Number(lowText)) / STEPS };
}

/** As many digits as fit, rounded outward so that no sample is clipped. */
function fieldOf(value: number, outward: (value: number) => number, isTiny: boolean): string {
  for (let decimals = FIELD_CHARACTERS - 2; decimals >= 0 && !isTiny; decimals--) {
    const text = String(outward(value * 10 ** decimals) / 10 ** decimals);
    if (text.length <= FIELD_CHARACTERS) return text;
  }
  for (let exponent = Math.floor(Math.log10(Math.abs(value) || 1)) - FIELD_CHARACTERS; ; exponent++) {
    const text = `${outward(value / 10 ** exponent)}E${exponent}`;
    if (text.length <= FIELD_CHARACTERS) return text;
  }
}

export function digitalOf(sample: number, { low, step }: Scale): number {
  return Number.isFinite(sample) ? DIGITAL.min + Math.max(1, Math.round((sample - low) / step)) : DIGITAL.min;
}

/** Null unless the steps are coarser than the channel's own, and it matters. A pulse is a small part of raw light. */
export function resolutionWarning({ label, role, unit }: Channel, found: Survey, { step }: Scale): string | null {
  const matters = found.whole || role === 'red' || role === 'ir' || step > HARMLESS_STEP_SHARE * found.meanChange;
  if (step <= found.finestChange || !matters) return null;
  const rounding = `${Number(step.toPrecision(3))} ${unit}`.trim();
  return `${label} needs more than EDF's 16 bits, and is rounded to steps of ${rounding}. WFDB keeps it whole.`;
}
