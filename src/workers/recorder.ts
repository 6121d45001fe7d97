import type { Mark } from '../core/chart.ts';
import type { Checkpoint } from '../storage/checkpoint-format.ts';
import type { RecordingWriter } from '../storage/library/library.ts';
import type { Stretch } from './recorder-protocol.ts';
import type { RecordingTimeline } from './recording-timeline.ts';

/** A save that takes longer than this is no longer protecting the patient's record, and the user must know. */
const SLOW_SAVE_S = 10;
/** About 10 MB of every channel. It rides out a full disk for as long as it takes to delete something. */
const MAX_UNSAVED_S = 600;

const TOO_SLOW = 'The disk is too slow.';

/** Writes one recording, and keeps trying when it cannot. */
export class Recorder {
  private failure: string | null = null;
  private savingSinceS: number | null = null;
  private unsavedS = 0;
  private readonly awaitingSave: (() => void)[] = [];

  constructor(
    private readonly writer: RecordingWriter,
    private readonly timeline: RecordingTimeline,
    private readonly clockS: () => number,
  ) {}

  /** Why the present is not reaching the disk, in words for the user. */
  get problem(): string | null {
    const slow = this.savingSinceS !== null && this.clockS() - this.savingSinceS > SLOW_SAVE_S;
    return this.failure ?? (slow ? TOO_SLOW : null);
  }

  /** What memory cannot hold is dropped, and shows as an interruption. */
  hear(stretch: Stretch): void {
    const addition = this.unsavedS < MAX_UNSAVED_S ? this.timeline.additionOf(stretch) : null;
    if (!addition) return;
    this.writer.add(addition);
    this.unsavedS += stretch.toS - stretch.fromS;
  }

  /** Resolves once it has been saved. */
  mark(mark: Mark): Promise<void> {
    this.writer.add({ marks: [this.timeline.markOf(mark)] });
    return new Promise((resolve) => this.awaitingSave.push(resolve));
  }

  keep(checkpoint: Checkpoint): void {
    this.writer.add({ checkpoint });
  }

  /** Does nothing while the last save is still under way. */
  async save(): Promise<void> {
    if (this.savingSinceS !== null) return;
    this.savingSinceS = this.clockS();
    const [savingS, marks] = [this.unsavedS, this.awaitingSave.length];
    try {
      await this.writer.save();
      this.failure = null;
      this.unsavedS -= savingS;
      for (const resolve of this.awaitingSave.splice(0, marks)) resolve();
    } catch (error) {
      this.failure = error instanceof Error ? error.message : String(error);
    }
    this.savingSinceS = null;
  }
}
