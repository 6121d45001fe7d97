import { expose } from 'comlink';
import type { ChartedRecording } from '../core/recording.ts';
import { openStored } from './library-recordings.ts';
import { pulseQualityOf } from './pulse-quality.ts';
import type { Span } from './review-protocol.ts';
import { spectrogramOf } from './spectrogram.ts';

/** Takes in the pulse that is under way as the span begins. */
const LEAD_IN_S = 2;

let opened: Promise<ChartedRecording> | null = null;
const recordingOf = (id: string): Promise<ChartedRecording> => (opened ??= openStored(id));

/** The review's slow work has a worker to itself, so that it never holds up a redraw. */
const api = {
  pulses: async (id: string, { fromS, toS }: Span) => pulseQualityOf(await recordingOf(id), fromS - LEAD_IN_S, toS),
  spectrogram: async (id: string, channelId: string, { fromS, toS }: Span, columns: number) =>
    spectrogramOf(await recordingOf(id), channelId, fromS, toS, columns),
};

export type ReviewAnalysisApi = typeof api;
expose(api);
