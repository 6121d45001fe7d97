import type { Recording } from '../core/recording.ts';
import type { Source } from './source.ts';

export function replaySource(recording: Recording): Source {
  const { name, durationS, channels, warnings, synthetic } = recording;
  return {
    info: { kind: 'replay', title: name, channels, durationS, warnings, patient: null, synthetic },
    begin: () => channels,
    read: async (fromS, toS) => ({
      channels: null,
      blocks: await recording.read(fromS, toS),
      reports: (await recording.reports?.(fromS, toS)) ?? [],
    }),
  };
}
