import type { Caveat } from '../../core/chart.ts';

export const CAVEAT_WORDS: Readonly<Record<Caveat | 'skin', string>> = {
  uncalibrated: 'Uncalibrated probe',
  'colours-swapped': 'Colours swapped',
  reported: 'Device’s own figure',
  held: 'Held',
  skin: 'Skin',
};
