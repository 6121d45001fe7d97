import { encodeChunk } from '../formats/pollex/chunk.ts';
import { type Contents, isFull, merged, piecesOf } from '../formats/pollex/contents.ts';
import type { Frame } from '../formats/pollex/frame.ts';
import { Backlog } from './backlog.ts';
import { type Facts, factsAfter } from './facts.ts';
import type { Addition, RecordingWriter } from './library.ts';

/** Two minutes of saves. A recording with few samples is sealed this often, so that its tail stays short. */
const MAX_PARTS = 240;

/** How far a recording has been written. */
export interface Position {
  readonly facts: Facts;
  readonly sealed: number;
  readonly parts: number;
  /** What those parts hold. */
  readonly tail: readonly Contents[];
}

export interface Destination {
  append(frames: readonly Frame[]): Promise<void>;
  release(): Promise<void>;
}

/** Each save is a small chunk in the tail. When the tail is long enough, one sealed chunk replaces it. */
export class Writer implements RecordingWriter {
  private readonly backlog = new Backlog();
  /** Encoded, and not yet known to be stored. */
  private outbox: Frame[] = [];
  private lastSave: Promise<unknown> = Promise.resolve();
  private isFailing = false;
  private isReleased = false;

  constructor(
    readonly id: string,
    private position: Position,
    private readonly destination: Destination,
  ) {}

  add(addition: Addition): void {
    if (this.isReleased) throw new Error('This recording has been closed.');
    const { channels = [], blocks = [], rows = [], beatsS = [], reports = [], marks = [], annotations = [] } = addition;
    // The caller may reuse its arrays, or hand them to another thread.
    const copies = blocks.map((block) => ({ ...block, samples: block.samples.slice() }));
    const { checkpoint } = addition;
    this.backlog.add(merged([{ channels, blocks: copies, rows, beatsS, reports, marks, annotations, checkpoint }]));
    if (this.isFailing) this.backlog.shed();
  }

  save(): Promise<void> {
    return this.inTurn(() => this.store({ closing: false }));
  }

  /** If it cannot save, it still lets go, or a full disk could not be emptied by deleting this recording. */
  close(): Promise<void> {
    return this.inTurn(async () => {
      try {
        await this.store({ closing: true });
      } finally {
        this.isReleased = true;
        await this.destination.release();
      }
    });
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.lastSave.then(work);
    this.lastSave = done.catch(() => undefined);
    return done;
  }

  private async store({ closing }: { closing: boolean }): Promise<void> {
    if (this.isReleased) {
      if (this.isFailing) throw new Error('This recording was closed before its end could be saved.');
      return;
    }
    try {
      await this.send();
      if (this.backlog.isEmpty && !closing) return;
      const pieces = piecesOf(this.backlog.take());
      pieces.forEach((piece, n) => this.outbox.push(this.encode(piece, closing && n === pieces.length - 1)));
      await this.send();
    } catch (error) {
      this.isFailing = true;
      throw error;
    }
  }

  private async send(): Promise<void> {
    if (this.outbox.length > 0) await this.destination.append(this.outbox);
    this.outbox = [];
    this.isFailing = false;
  }

  private encode(piece: Contents, closed: boolean): Frame {
    const { sealed, parts, tail } = this.position;
    const facts = factsAfter(this.position.facts, piece, closed);
    const whole = merged([...tail, piece]);
    const seals = closed || parts >= MAX_PARTS || isFull(whole);
    const frame = encodeChunk({ number: sealed, part: seals ? 0 : parts + 1 }, seals ? whole : piece, facts);
    this.position = seals
      ? { facts, sealed: sealed + 1, parts: 0, tail: [] }
      : { facts, sealed, parts: parts + 1, tail: [whole] };
    return frame;
  }
}
