/** The vital signs that a device may compute by itself. */
export const REPORTED_NAMES = ['hr', 'pr', 'spo2', 'perfusion', 'rr', 'temp'] as const;
export type ReportedName = (typeof REPORTED_NAMES)[number];

/** What a device says, other than samples. */
export type DeviceValue =
  | {
      readonly kind: 'vital';
      readonly name: ReportedName;
      /** In the unit of our own vital sign. Null withdraws it, as when the device says that its probe is off. */
      readonly value: number | null;
      /** For a temperature. Skin, unless it says otherwise. */
      readonly site?: 'skin' | 'body';
      /** Taken once, as by an ear thermometer, and not part of a stream. */
      readonly spot?: boolean;
    }
  /** In mmHg, measured just now. It calibrates transit time as an entered reading does. */
  | { readonly kind: 'cuff-result'; readonly sys: number; readonly dia: number; readonly map: number | null }
  /** A cuff that runs its own cycle is under this pressure; null when the cycle is over. A `stuck` one ignores Stop. */
  | { readonly kind: 'cuff-pressure'; readonly mmHg: number | null; readonly stuck?: boolean }
  | { readonly kind: 'battery'; readonly percent: number; readonly charging?: boolean }
  | { readonly kind: 'base-station'; readonly id: string }
  /** From another instrument, such as glucose or EtCO2. Its name and unit are the device's text. */
  | { readonly kind: 'named'; readonly name: string; readonly value: number; readonly unit: string };

/** What became of a device. One that only gives spot readings switches itself off, and is `removed` and not `lost`. */
export interface LinkNews {
  readonly kind: 'link';
  readonly state: 'up' | 'lost' | 'removed';
}

/** `device` is its name on screen, and is unique among the patient's devices. */
export type Report = (DeviceValue | LinkNews) & { readonly t: number; readonly device: string };

/** A device's own figure, as it stands now. */
export interface ReportedVital {
  readonly device: string;
  readonly name: ReportedName;
  readonly value: number;
}
