import type { DeviceStatus, NamedValue } from '../../hw/hub/status.ts';

export const STATE_WORDS: Readonly<Record<DeviceStatus['state'], string>> = {
  up: 'Connected',
  lost: 'Lost',
  asleep: 'Waiting for a reading',
  failed: 'Failed',
};

export const batteryText = ({ battery }: DeviceStatus): string | null =>
  battery && `${Math.round(battery.percent)}%${battery.charging ? ', charging' : ''}`;

/** Rounding hides the noise of a 32-bit number. */
export const namedText = ({ value, unit }: NamedValue): string => `${Number(value.toPrecision(6))} ${unit}`;

/** The share of frames that were lost, if it is above `leastShare`. A device with no counter loses its corrupt ones. */
export function lossText({ counts }: Pick<DeviceStatus, 'counts'>, leastShare = 0): string | null {
  const lost = Math.max(counts.lostFrames, counts.corruptFrames);
  const share = lost / (lost + counts.goodFrames);
  return share > leastShare ? `${Number((100 * share).toPrecision(2))}%` : null;
}
