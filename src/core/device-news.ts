import { withheld, type Reading, type Reason } from './readings.ts';
import type { Report, ReportedName, ReportedVital } from './reports.ts';

/** Devices send their own figures about once a second. */
const STALE_AFTER_S = 3.5;
/** A single reading stands, with its age, until the next hourly round. */
const SPOT_LASTS_S = 3600;
/** The pulse is back this long after a cuff has emptied. One that falls silent is not waited for much longer. */
const CUFF = { recoveryS: 2, silenceS: 10 };
/** Below this a cuff leaves the pulse alone. */
const RELEASED_MMHG = 15;
/** No cuff may squeeze for longer, and none is excused for longer, until it has been down for a rest. */
const SQUEEZE = { longestS: 180, restS: 10 };
/** What it means when a device takes its figure back. */
const WITHDRAWN: Readonly<Record<ReportedName, Reason>> = {
  hr: 'lead-off',
  pr: 'probe-off',
  spo2: 'probe-off',
  perfusion: 'probe-off',
  rr: 'no-breaths',
  temp: 'probe-off',
};
const SENSOR_OFF: readonly Reason[] = ['lead-off', 'probe-off'];

type VitalReport = Extract<Report, { kind: 'vital' }>;

interface Known {
  readonly vitals: Map<ReportedName, VitalReport>;
  lost: boolean;
  /** Null while it is charging. */
  batteryPercent: number | null;
}

/** What the patient's devices have said of themselves, and computed by themselves. */
export class DeviceNews {
  private readonly devices = new Map<string, Known>();
  private cuffUpSinceS = -Infinity;
  private cuffUpUntilS = -Infinity;
  private cuffIgnoresStop = false;

  hear(report: Report): void {
    const known = this.devices.get(report.device) ?? { vitals: new Map(), lost: false, batteryPercent: null };
    this.devices.set(report.device, known);
    switch (report.kind) {
      case 'vital':
        known.vitals.set(report.name, report);
        break;
      case 'battery':
        known.batteryPercent = report.charging ? null : report.percent;
        break;
      case 'cuff-pressure':
        this.followCuff(report.mmHg ?? 0, report.t);
        this.cuffIgnoresStop = report.stuck ?? false;
        break;
      case 'link':
        known.lost = report.state === 'lost';
        if (report.state === 'removed') forget(known);
        break;
      default:
    }
  }

  get anyLost(): boolean {
    return [...this.devices.values()].some(({ lost }) => lost);
  }

  /** Infinity when no battery is known. */
  get lowestBatteryPercent(): number {
    return Math.min(...[...this.devices.values()].map(({ batteryPercent }) => batteryPercent ?? Infinity));
  }

  /** Whether any device is expected to go on sending figures. */
  get streaming(): boolean {
    return this.devices.size > 0 && this.latest().some(({ spot }) => !spot);
  }

  /** A cuff that runs its own cycle may be on the arm with the probe. */
  cuffUp(nowS: number): boolean {
    return nowS < Math.min(this.cuffUpUntilS, this.cuffUpSinceS + SQUEEZE.longestS);
  }

  /** It still squeezes the arm, although it was told to stop or has had all the time that a cycle may take. */
  cuffStuck(nowS: number): boolean {
    return nowS < this.cuffUpUntilS && (this.cuffIgnoresStop || nowS >= this.cuffUpSinceS + SQUEEZE.longestS);
  }

  standing(nowS: number): ReportedVital[] {
    return this.latest().flatMap((report) => {
      const { value } = readingOf(report, nowS);
      return value === null ? [] : { device: report.device, name: report.name, value };
    });
  }

  /** Our own reading, unless we have no signal for it, or have only the skin's temperature and a device has the body's. */
  fillIn(name: ReportedName, ours: Reading, nowS: number): Reading {
    if (this.devices.size === 0) return ours;
    const theirs = this.candidates(name).map((report) => readingOf(report, nowS));
    const shown = theirs.filter((reading) => reading.value !== null);
    const best = shown.find((reading) => !reading.caveat) ?? shown.at(0);
    if (ours.value !== null) return ours.caveat === 'skin' && best && !best.caveat ? best : ours;
    return ours.reason === 'no-sensor' || ours.reason === 'needs-light' ? (best ?? theirs.at(0) ?? ours) : ours;
  }

  /** Samples that are missing from a device which has just withdrawn its own figure are those of a sensor that is off. */
  explain(name: ReportedName, ours: Reading, device: string | undefined, nowS: number): Reading {
    if (ours.value !== null || ours.reason !== 'no-data' || device === undefined) return ours;
    const report = this.devices.get(device)?.vitals.get(name);
    const theirs = report && readingOf(report, nowS);
    return theirs?.value === null && SENSOR_OFF.includes(theirs.reason) ? theirs : ours;
  }

  /**
   * Streams come first, and then the newest single reading. One from a while ago must not stand in for a stream that has
   * failed, except that a body's temperature is worth more than any from the skin.
   */
  private candidates(name: ReportedName): VitalReport[] {
    const reports = this.latest().filter((report) => report.name === name);
    const streams = reports.filter(({ spot }) => !spot);
    const singles = reports.filter(({ spot }) => spot).sort((a, b) => b.t - a.t);
    return streams.length > 0 && name !== 'temp' ? streams : [...streams, ...singles];
  }

  private followCuff(mmHg: number, t: number): void {
    const isUp = mmHg > RELEASED_MMHG;
    if (isUp && t - this.cuffUpUntilS > SQUEEZE.restS) this.cuffUpSinceS = t;
    this.cuffUpUntilS = isUp ? t + CUFF.silenceS : Math.min(this.cuffUpUntilS, t + CUFF.recoveryS);
  }

  private latest(): VitalReport[] {
    return [...this.devices.values()].flatMap(({ vitals }) => [...vitals.values()]);
  }
}

/** A spot reading stays true of the patient after its device has gone. */
function forget(known: Known): void {
  known.batteryPercent = null;
  for (const [name, { spot }] of known.vitals) if (!spot) known.vitals.delete(name);
}

function readingOf({ t, device, name, value, site, spot }: VitalReport, nowS: number): Reading {
  const ageS = Math.max(0, nowS - t);
  if (ageS > (spot ? SPOT_LASTS_S : STALE_AFTER_S)) return withheld(spot ? 'no-sensor' : 'no-data');
  if (value === null || !Number.isFinite(value)) return withheld(WITHDRAWN[name]);
  const reading = { value, source: device, device, reported: true, quality: 1, ageS } as const;
  return name === 'temp' && site !== 'body' ? { ...reading, caveat: 'skin' } : reading;
}
