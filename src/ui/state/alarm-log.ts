import type { Priority } from '../../core/alarms/catalogue.ts';

/** Days of an ordinary patient, and a few hours of the noisiest. */
export const LOG_LENGTH = 1000;

export interface LogEntry {
  readonly text: string;
  readonly priority: Priority | null;
  readonly timeMs: number;
  /** The samples' time. */
  readonly t: number;
}

export class AlarmLog {
  /** Newest first. Replaced and never changed, so that Lit sees the difference. */
  entries: readonly LogEntry[] = [];

  add(t: number, text: string, priority: Priority | null): void {
    this.entries = [{ text, priority, timeMs: Date.now(), t }, ...this.entries.slice(0, LOG_LENGTH - 1)];
  }
}
