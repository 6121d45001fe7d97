import type { MonitorEvent } from '../src/core/events.ts';
import { Monitor } from '../src/core/monitor.ts';
import type { ReferenceReading } from '../src/core/pressure/reference-reading.ts';
import { STEP_S } from '../src/core/step.ts';
import type { OpenCapture } from '../src/hw/capture/open-capture.ts';
import { deliver } from '../src/hw/hub/delivery.ts';

/** Plays a device's bytes through a fresh monitor as they once arrived, and gives the events a batch at a time. */
export function* runCapture(capture: OpenCapture, readings: readonly ReferenceReading[]): Generator<MonitorEvent[]> {
  const monitor = new Monitor([], { unattended: true });
  for (const reading of readings) monitor.enterReading(reading);
  const playback = capture.play();
  while (playback.nowS < capture.durationS) {
    const toS = Math.min(playback.nowS + STEP_S, capture.durationS);
    yield [...deliver(monitor, playback.read(toS)), ...monitor.tick(toS)];
  }
  yield monitor.finish();
}
