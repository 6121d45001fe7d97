import type { AnalyserSet } from './analyser-set.ts';
import { EMPTY_SNAPSHOT, type MonitorSnapshot } from './snapshot.ts';

/** Holds each part of a snapshot until there are sensors of its kind, and gives it to them only if they are the same. */
export class Restoration {
  private otherSensors = false;

  constructor(private waiting: MonitorSnapshot = EMPTY_SNAPSHOT) {}

  offerTo({ pressure, motion, transitSensors, chestSensor }: AnalyserSet): void {
    const { calibration, mounting } = this.waiting;
    if (calibration && pressure.continuous) {
      if (calibration.sensors === transitSensors) pressure.continuous.restore(calibration.learned);
      else this.otherSensors = true;
    }
    if (mounting?.sensors === chestSensor) motion.mount(mounting.learned);
    this.waiting = { calibration: pressure.continuous ? null : calibration, mounting: chestSensor ? null : mounting };
  }

  refusedBy({ pressure }: AnalyserSet): boolean {
    return this.otherSensors || (pressure.continuous?.refusedRestored ?? false);
  }

  /** What still waits is included, so that it outlasts a second interruption. */
  snapshotOf({ pressure, motion, transitSensors, chestSensor }: AnalyserSet): MonitorSnapshot {
    const [calibration, mounting] = [pressure.continuous?.saved, motion.learnedMounting];
    return {
      calibration: calibration ? { sensors: transitSensors, learned: calibration } : this.waiting.calibration,
      mounting: mounting ? { sensors: chestSensor, learned: mounting } : this.waiting.mounting,
    };
  }
}
