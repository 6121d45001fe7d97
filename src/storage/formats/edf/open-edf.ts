import type { Recording } from '../../../core/recording.ts';
import { int16At, int24At } from '../bytes.ts';
import { stemOf } from '../file-names.ts';
import { requireDuration } from '../limits.ts';
import { cutShort, orProblem, RecordingError } from '../recording-error.ts';
import { framesOf, recordingOf, type Span, within } from '../spans.ts';
import { readAnnotations } from './annotations.ts';
import { DataRecords } from './data-records.ts';
import { type Header, readHeader } from './header.ts';
import { type StoredSignal, storedSignal } from './signals.ts';
import { readTimeline, type Run } from './timeline.ts';

/** Opens EDF, or BDF with its wider samples, with or without the additions of EDF+. */
export async function openEdf(fileName: string, blob: Blob): Promise<Recording> {
  const file = { name: fileName, blob };
  const name = stemOf(fileName);
  const header = await readHeader(file);
  const { recordS, recordCount } = header;
  const warnings: string[] = [];
  const signals = await usableSignals(header, name, warnings);
  const records = new DataRecords(file, header);
  requireDuration((recordCount ?? records.count) * recordS);
  if (records.count === 0) throw new RecordingError(`${fileName} holds no whole data record.`);
  if (recordCount && records.count < recordCount)
    warnings.push(cutShort(fileName, records.count * recordS, recordCount * recordS));

  const { originS, runs } = await readTimeline(records, warnings);
  const endOf = (run: Run): number => run.startS + run.recordCount * recordS;
  const durationS = endOf(runs[runs.length - 1]);
  requireDuration(durationS);
  const channels = signals.map((signal) => signal.channel);
  async function fill(spans: readonly Span[]): Promise<void> {
    const fromS = Math.min(...spans.map(({ first }, k) => (first - 1) / channels[k].rateHz));
    const toS = Math.max(...spans.map(({ first, samples }, k) => (first + samples.length) / channels[k].rateHz));
    for (const run of runs) if (run.startS < toS && endOf(run) > fromS) await fillRun(records, run, signals, spans);
  }
  return {
    ...recordingOf(name, { durationS, channels, warnings, fill }),
    ...(header.startMs !== undefined && { startMs: header.startMs + Math.round(1000 * originS) }),
    ...(header.isSynthetic && { synthetic: true }),
    annotations: () => readAnnotations(records, originS),
  };
}

async function usableSignals(header: Header, name: string, warnings: string[]): Promise<StoredSignal[]> {
  const usable: StoredSignal[] = [];
  for (const signal of header.signals.filter((each) => !each.holdsAnnotations)) {
    const stored = await orProblem(() => storedSignal(signal, header, name, warnings));
    if (stored instanceof RecordingError) warnings.push(`${signal.label} is left out: ${stored.message}`);
    else usable.push(stored);
  }
  if (usable.length > 0) return usable;
  throw new RecordingError(`There is no signal to play. ${warnings[0] ?? 'The file holds only annotations.'}`);
}

/** After a gap, each signal goes on at the nearest of its own sampling times. */
async function fillRun(
  records: DataRecords,
  run: Run,
  signals: readonly StoredSignal[],
  spans: readonly Span[],
): Promise<void> {
  const wanted = signals.map(({ channel, samplesPerRecord }, k) => ({
    samplesPerFrame: samplesPerRecord,
    span: within(spans[k], Math.round(run.startS * channel.rateHz), run.recordCount * samplesPerRecord),
  }));
  const range = framesOf(wanted);
  if (!range) return;
  const { sampleBytes } = records.header;
  const sampleAt = sampleBytes === 2 ? int16At : int24At;
  for await (const [record, bytesOf] of records.each(run.firstRecord + range.first, run.firstRecord + range.end)) {
    for (const [k, { samplesPerRecord, startByte, scale, offset, missing }] of signals.entries()) {
      const { first, samples } = within(
        wanted[k].span,
        (record - run.firstRecord) * samplesPerRecord,
        samplesPerRecord,
      );
      const bytes = await bytesOf(startByte + first * sampleBytes, startByte + (first + samples.length) * sampleBytes);
      for (let n = 0; n < samples.length; n++) {
        const stored = sampleAt(bytes, n);
        samples[n] = stored === missing ? NaN : stored * scale + offset;
      }
    }
  }
}
