import { type Channel, type Role, roleOfLabel } from '../../../core/signals.ts';
import { type Limit, RATE_HZ, requireWithin } from '../limits.ts';
import { RecordingError } from '../recording-error.ts';
import { signalUse } from '../signal-use.ts';
import { isVoltage } from '../units.ts';
import { decimalIn, type Header, type Signal } from './header.ts';

/** A stored value times `scale`, plus `offset`, is in the channel's unit. */
export interface StoredSignal extends Signal {
  readonly channel: Channel;
  readonly scale: number;
  readonly offset: number;
  /** The stored value of a missing sample, if the signal has one. */
  readonly missing: number | null;
}

/** EDF has no missing value. Our own export says this in each signal's transducer field. */
export const MISSING_NOTICE = 'Digital minimum means missing';

/** These keep every sample finite in single precision, and lie far beyond any converter. */
const RANGE_END: Limit = { min: -1e12, max: 1e12 };
const MIN_DIGITAL_SPAN = 1;
/** Dividing by a duration such as 0.3 s leaves an error in the last digits. */
const RATE_DIGITS = 14;

/** Throws if the signal's rate or scale makes no sense. */
export function storedSignal(signal: Signal, header: Header, clock: string, warnings: string[]): StoredSignal {
  const { label, fields, samplesPerRecord } = signal;
  const exactHz = samplesPerRecord / header.recordS;
  const rateHz = requireWithin('its sampling rate in Hz', Number(exactHz.toPrecision(RATE_DIGITS)), RATE_HZ);
  const [low, high] = rangeOf('physical', fields.physicalMin, fields.physicalMax);
  const [lowStored, highStored] = rangeOf('digital', fields.digitalMin, fields.digitalMax);
  if (low === high || Math.abs(highStored - lowStored) < MIN_DIGITAL_SPAN) {
    throw new RecordingError('its minimum and maximum are the same.');
  }
  const step = (high - low) / (highStored - lowStored);
  const stated = { label, role: roleOf(label, fields.unit), unit: fields.unit || 'no unit', rateHz };
  const { role, unit, scale, offset, warning } = signalUse(stated);
  if (warning) warnings.push(warning);
  return {
    ...signal,
    channel: { id: `${header.signals.indexOf(signal)}:${label}`, label, role, unit, rateHz, clock },
    scale: step * scale,
    offset: (low - lowStored * step) * scale + offset,
    missing: fields.transducer === MISSING_NOTICE ? lowStored : null,
  };
}

function rangeOf(kind: string, ...ends: string[]): number[] {
  const what = `an end of its ${kind} range`;
  return ends.map((end) => requireWithin(what, decimalIn(what, end), RANGE_END));
}

/** EDF+ puts a signal's type before its place, as in "ECG V2-V1". A rate may be filed under the same type. */
function roleOf(label: string, unit: string): Role | null {
  if (/^E[CK]G\b/i.test(label) && isVoltage(unit)) return 'ecg';
  return /^Resp\W+(chest|thor|abd)/i.test(label) ? 'resp' : roleOfLabel(label);
}
