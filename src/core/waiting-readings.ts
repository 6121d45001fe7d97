import { READING_WAIT_S, type ReferenceReading } from './pressure/reference-reading.ts';

/** Entered readings wait here for their time, since the channels that they need may come or change before it. */
export class WaitingReadings {
  private readings: ReferenceReading[] = [];

  add(reading: ReferenceReading): void {
    this.readings = [...this.readings, reading].sort((a, b) => a.t - b.t);
  }

  /** While no device has offered a channel yet, they wait for as long as they can still be used. */
  takeDue(nowS: number, hasChannels: boolean): ReferenceReading[] {
    const dueS = hasChannels ? nowS : nowS - READING_WAIT_S;
    return this.readings.splice(0, this.readings.findLastIndex(({ t }) => t <= dueS) + 1);
  }
}
