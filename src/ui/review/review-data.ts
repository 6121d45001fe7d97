import type { VitalsRow } from '../../core/chart.ts';
import { isCancellation, JobWorker } from '../../workers/job-worker.ts';
import type { PulseQuality } from '../../workers/pulse-quality.ts';
import type { NoteMark, Outline, ReviewAnalysisApi, ReviewApi, Span, View } from '../../workers/review-protocol.ts';
import type { Spectrogram } from '../../workers/spectrogram.ts';
import { Latest } from './latest.ts';

const SPECTROGRAM_COLUMNS = 300;

const newReader = (): JobWorker<ReviewApi> =>
  new JobWorker(() => new Worker(new URL('../../workers/review.worker.ts', import.meta.url), { type: 'module' }));

/** What the screen would like to draw. */
export interface Wanted {
  readonly span: Span;
  readonly channelIds: readonly string[];
  readonly pulses: boolean;
  readonly spectrogramId: string | null;
}

/**
 * The workers' latest answers about one recording. Each answer carries its own times, so one that lags behind a drag
 * is still drawn in the right place.
 */
export class ReviewData {
  view: View | null = null;
  pulses: PulseQuality | null = null;
  spectrogram: Spectrogram | null = null;
  row: { readonly second: number; readonly row: VitalsRow | null } | null = null;

  private wanted: Wanted | null = null;
  private answered: Wanted | null = null;
  private readonly reader = newReader();
  private readonly analyst = new JobWorker<ReviewAnalysisApi>(
    () => new Worker(new URL('../../workers/review-analysis.worker.ts', import.meta.url), { type: 'module' }),
  );
  private readonly views = this.queue('This part of the recording could not be read');
  private readonly rows = this.queue('The values at the cursor could not be read');
  private readonly analyses = this.queue('Pulses and spectra could not be worked out');

  constructor(
    private readonly id: string,
    private readonly changed: () => void,
    private readonly failed: (what: string, error: unknown) => void,
  ) {}

  /** The view is not yet the one that is wanted. */
  get busy(): boolean {
    return this.answered !== this.wanted;
  }

  /** Reads the recording afresh, since it may have grown. */
  open(): Promise<Outline> {
    this.analyst.cancel();
    this.row = null;
    return this.reader.call((api) => api.outline(this.id));
  }

  want(wanted: Wanted): void {
    this.wanted = wanted;
    this.views.run(async () => {
      this.view = await this.reader.call((api) => api.view(this.id, wanted.span, wanted.channelIds));
      this.answered = wanted;
      this.changed();
      if (!this.busy) this.analyses.run(() => this.analyse(wanted));
    });
  }

  wantRow(second: number): void {
    this.rows.run(async () => {
      if (this.row?.second === second) return;
      this.row = { second, row: await this.reader.call((api) => api.row(this.id, second)) };
      this.changed();
    });
  }

  /** In a worker of its own, which finishes even if the user leaves the screen. */
  saveNote(note: NoteMark): Promise<void> {
    const scribe = newReader();
    return scribe.call((api) => api.saveNote(this.id, note)).finally(() => scribe.cancel());
  }

  close(): void {
    this.wanted = null;
    for (const queue of [this.views, this.rows, this.analyses]) queue.clear();
    this.reader.cancel();
    this.analyst.cancel();
  }

  private async analyse(wanted: Wanted): Promise<void> {
    const { span, spectrogramId } = wanted;
    if (wanted.pulses && wanted === this.wanted) {
      this.pulses = await this.analyst.call((api) => api.pulses(this.id, span));
      this.changed();
    }
    if (spectrogramId !== null && wanted === this.wanted) {
      this.spectrogram = await this.analyst.call((api) =>
        api.spectrogram(this.id, spectrogramId, span, SPECTROGRAM_COLUMNS),
      );
      this.changed();
    }
  }

  private queue(failure: string): Latest {
    return new Latest((error) => {
      if (isCancellation(error)) return;
      // The last values must not pass for those at the cursor.
      this.row = null;
      this.failed(failure, error);
    });
  }
}
