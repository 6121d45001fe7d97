import type { Progress } from '../../core/progress.ts';
import type { Recording } from '../../core/recording.ts';
import type { SampleBlock } from '../../core/signals.ts';
import { RecordingError } from '../formats/recording-error.ts';

/** The share of an export's time that this first pass takes. */
export const SURVEY_SHARE = 0.35;
/** Few enough reads to be quick, and a few megabytes to hold. */
const SPAN_SAMPLES = 250_000;
/** A link that drops packets all day would otherwise fill the memory. Past this, the last gap grows instead. */
const MAX_GAPS = 5000;

export interface Gap {
  readonly fromS: number;
  toS: number;
}

/** What a first pass over one channel finds, from which a format chooses its scale. */
export class Survey {
  min = Infinity;
  max = -Infinity;
  /** Every sample is a whole number. */
  whole = true;
  /** The smallest change between neighbours that is not zero. */
  finestChange = Infinity;
  /** They hold every missing sample. */
  readonly gaps: Gap[] = [];
  private changeSum = 0;
  private changeCount = 0;
  private previous = NaN;

  /** Of the changes between neighbours that are not zero. */
  get meanChange(): number {
    return this.changeSum / this.changeCount;
  }

  add({ channel: { rateHz }, startS, samples }: SampleBlock): void {
    for (let n = 0; n < samples.length; n++) {
      const sample = samples[n];
      if (Number.isFinite(sample)) this.addValue(sample);
      else this.addMissing(startS + n / rateHz, 1 / rateHz);
    }
  }

  private addValue(sample: number): void {
    if (sample < this.min) this.min = sample;
    if (sample > this.max) this.max = sample;
    this.whole &&= Number.isInteger(sample);
    const change = Math.abs(sample - this.previous);
    this.previous = sample;
    if (!(change > 0)) return;
    if (change < this.finestChange) this.finestChange = change;
    this.changeSum += change;
    this.changeCount++;
  }

  private addMissing(fromS: number, periodS: number): void {
    const last = this.gaps.at(-1);
    if (last && (fromS - last.toS < periodS / 2 || this.gaps.length === MAX_GAPS)) last.toS = fromS + periodS;
    else this.gaps.push({ fromS, toS: fromS + periodS });
  }
}

export async function survey(recording: Recording, progress: Progress): Promise<Survey[]> {
  const { channels, durationS } = recording;
  const surveys = channels.map(() => new Survey());
  const spanS = spanOf(recording);
  for (let span = 0; span * spanS < durationS; span++) {
    const toS = Math.min((span + 1) * spanS, durationS);
    (await recording.read(span * spanS, toS)).forEach((block, k) => surveys[k].add(block));
    progress(toS / durationS);
  }
  return surveys;
}

/** How many whole seconds to read at a time. */
export function spanOf({ channels }: Recording): number {
  return Math.ceil(SPAN_SAMPLES / channels.reduce((sum, { rateHz }) => sum + rateHz, 0));
}

export function requireWaves({ channels, durationS }: Recording): void {
  if (channels.length > 0 && durationS > 0) return;
  throw new RecordingError('This recording holds no waves. Export its vital signs, or an archive.');
}
