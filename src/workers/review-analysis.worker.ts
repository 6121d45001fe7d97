import { expose } from 'comlink';
import type { ChartedRecording } from '../core/recording.ts';
import { openStored } from './library-recordings.ts';
import { pulseQualityOf } from './pulse-quality.ts';
import type { ReviewAnalysisApi } from './review-protocol.ts';
import { spectrogramOf } from './spectrogram.ts';

/** Takes in the pulse that is under way as the span begins. */
const LEAD_IN_S = 2;

let opened: Promise<ChartedRecording> | null = null;
const recordingOf = (id: string): Promise<ChartedRecording> => (opened ??= openStored(id));

const api: ReviewAnalysisApi = {
  pulses: async (id, { fromS, toS }) => pulseQualityOf(await recordingOf(id), fromS - LEAD_IN_S, toS),
  spectrogram: async (id, channelId, { fromS, toS }, columns) =>
    spectrogramOf(await recordingOf(id), channelId, fromS, toS, columns),
};

expose(api);
