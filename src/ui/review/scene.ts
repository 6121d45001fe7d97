import type { VitalsRow } from '../../core/chart.ts';
import { CLEAN_CORRELATION } from '../../core/ppg/pulse-template.ts';
import type { SampleBlock } from '../../core/signals.ts';
import { plethChannel } from '../../core/waves/display-waves.ts';
import type { MatchedPulse } from '../../workers/pulse-quality.ts';
import type { Outline, View } from '../../workers/review-protocol.ts';
import type { TemperatureUnit } from '../settings/preferences.ts';
import { ACTIVITY_WORDS, POSTURE_WORDS } from '../words/body.ts';
import { DASHES } from '../words/reasons.ts';
import {
  activityBand,
  alarmBand,
  CALIBRATION_WORDS,
  calibrationBand,
  eventBand,
  postureBand,
  type Stretch,
} from './bands.ts';
import { annotationEvent, type ReviewEvent } from './events.ts';
import { valueAt, type Marker, type Plot } from './plot.ts';
import { readingMarkers, trendLanes, trendPlot, trendReadOut, unitOf, type ReadOut } from './trend-lanes.ts';
import { lookOf, sampleText, sortChannels, wavePlot, waveUnitOf } from './wave-lanes.ts';

/** A pulse's mark reaches to the next pulse, but not across a pause longer than a beat at 30 a minute. */
const LONGEST_PULSE_S = 2;

/** The moment that is read out. */
export interface Moment {
  readonly t: number;
  readonly row: VitalsRow | null;
  readonly calipersS: readonly [number, number] | null;
}

export interface Lane {
  readonly key: string;
  readonly title: string;
  readonly unit: string;
  readonly colour: string;
  readonly plot: Plot;
  readonly read: (moment: Moment) => ReadOut;
}

export interface Band {
  readonly title: string;
  readonly stretches: readonly Stretch[];
  readonly names: 'within' | 'beside' | 'none';
  readonly read: (moment: Moment) => string;
}

export interface Sources {
  readonly outline: Outline;
  readonly events: readonly ReviewEvent[];
  readonly view: View;
  readonly showsWaves: boolean;
  /** Null for a recording with no pulse wave. */
  readonly pulses: readonly MatchedPulse[] | null;
  readonly degrees: TemperatureUnit;
}

/** Everything on the timeline, from top to bottom. */
export interface Scene {
  readonly bands: readonly Band[];
  readonly waves: readonly Lane[];
  readonly trends: readonly Lane[];
  readonly otherWaves: readonly Lane[];
}

/** Makes again only what has to be, so that late news of the pulses redraws just the lanes that show them. */
export function sceneAfter(before: { sources: Sources; scene: Scene } | null, sources: Sources): Scene {
  const changed = (Object.keys(sources) as (keyof Sources)[]).filter((key) => sources[key] !== before?.sources[key]);
  if (!before || changed.some((key) => key !== 'pulses')) return sceneOf(sources);
  if (changed.length === 0) return before.scene;
  const { bands, waves, trends } = sceneOf(sources);
  const withPulses = [plethChannel(sources.outline.channels)?.id, 'pttMs'];
  const renewed = (old: readonly Lane[], fresh: readonly Lane[]): Lane[] =>
    old.map((lane, index) => (withPulses.includes(lane.key) ? fresh[index] : lane));
  return {
    ...before.scene,
    bands,
    waves: renewed(before.scene.waves, waves),
    trends: renewed(before.scene.trends, trends),
  };
}

function sceneOf(sources: Sources): Scene {
  const { main } = sortChannels(sources.outline.channels);
  const waves = sources.showsWaves ? sources.view.waves.map((block) => waveLane(block, sources)) : [];
  const isMain = ({ key }: Lane): boolean => main.length === 0 || main.some(({ id }) => id === key);
  return {
    bands: [...eventBands(sources), ...stateBands(sources), ...qualityBands(sources)],
    waves: waves.filter(isMain),
    trends: vitalLanes(sources),
    otherWaves: waves.filter((lane) => !isMain(lane)),
  };
}

function waveLane(block: SampleBlock, { outline, view, pulses }: Sources): Lane {
  const { channel } = block;
  const hasFeet = channel.id === plethChannel(outline.channels)?.id;
  const feetS = hasFeet ? (pulses ?? []).filter(isClean).map(({ refinedFootS }) => refinedFootS) : [];
  const plot = wavePlot(block, channel.role === 'ecg' ? view.beatsS : [], feetS);
  const unit = waveUnitOf(channel);
  const read = ({ t, calipersS }: Moment): ReadOut => {
    const value = valueAt(plot, t);
    const rise = calipersS ? valueAt(plot, Math.max(...calipersS)) - valueAt(plot, Math.min(...calipersS)) : NaN;
    const remark = Number.isNaN(rise) ? undefined : `Δ ${sampleText(rise, plot)} ${unit}`;
    return Number.isNaN(value)
      ? { value: DASHES, remark: remark ?? 'No samples' }
      : { value: sampleText(value, plot), remark };
  };
  return { key: channel.id, title: channel.label, unit, colour: lookOf(channel).colour, plot, read };
}

function vitalLanes({ outline, events, view, pulses, degrees }: Sources): Lane[] {
  const transits = (pulses ?? []).flatMap(({ refinedFootS: t, transitMs: value }): Marker[] =>
    value === null ? [] : [{ t, value, shape: 'dot', colour: '--text-quiet' }],
  );
  return trendLanes(outline.vitals, events).map((lane) => {
    const [key] = lane.vitals;
    const markers = key === 'sys' ? readingMarkers(events) : key === 'pttMs' ? transits : [];
    const plot = trendPlot(lane, view.trend, markers, degrees);
    const read = ({ row }: Moment): ReadOut => trendReadOut(lane, row, degrees);
    return { key, title: lane.title, unit: unitOf(lane, degrees), colour: lane.colour, plot, read };
  });
}

function eventBands({ events, view, showsWaves }: Sources): Band[] {
  const ofKind = (wanted: ReviewEvent['kind']): ReviewEvent[] => events.filter(({ kind }) => kind === wanted);
  const annotations = showsWaves ? view.annotations.map(annotationEvent) : ofKind('annotation');
  const band = (title: string, stretches: readonly Stretch[]): Band => {
    const at = (t: number): Stretch[] => stretches.filter(({ fromS, toS }) => t >= fromS && t <= toS).reverse();
    return {
      title,
      stretches,
      names: 'beside',
      read: ({ t }) =>
        at(t)
          .map(({ text }) => text)
          .join(', '),
    };
  };
  const added = [
    band('Notes', eventBand(ofKind('note'), '--caution')),
    band('Labels', eventBand(annotations, '--text-quiet')),
  ];
  return [band('Alarms', alarmBand(events)), ...added.filter(({ stretches }) => stretches.length > 0)];
}

/** A band stays, even while empty, if the recording has that state anywhere. */
function stateBands({ outline, view }: Sources): Band[] {
  const kinds = [
    ['Posture', postureBand, (row: VitalsRow) => row.posture && POSTURE_WORDS[row.posture]],
    ['Activity', activityBand, (row: VitalsRow) => row.activity && ACTIVITY_WORDS[row.activity]],
    ['Calibration', calibrationBand, (row: VitalsRow) => CALIBRATION_WORDS[row.calibration]],
  ] as const;
  return kinds
    .filter(([, bandOf]) => bandOf(outline.trend).length > 0)
    .map(([title, bandOf, wordOf]) => ({
      title,
      stretches: bandOf(view.trend),
      names: 'within',
      read: ({ row }) => (row && wordOf(row)) ?? DASHES,
    }));
}

const isClean = ({ match }: MatchedPulse): boolean => match >= CLEAN_CORRELATION;

/** A clean pulse is a low line, and a poor one a tall bar. */
function qualityBands({ pulses }: Sources): Band[] {
  if (!pulses) return [];
  const stretches = pulses.map((pulse, index) => ({
    fromS: pulse.footS,
    toS: Math.min(pulses.at(index + 1)?.footS ?? Infinity, pulse.footS + LONGEST_PULSE_S),
    text: `${pulse.match.toFixed(2)}${pulse.transitMs === null ? '' : `, ${pulse.transitMs.toFixed(0)} ms`}`,
    ...(isClean(pulse) ? { colour: '--oximetry', height: 0.25 } : { colour: '--caution', height: 1 }),
  }));
  const read = ({ t }: Moment): string => stretches.find(({ fromS, toS }) => t >= fromS && t < toS)?.text ?? '';
  return [{ title: 'Pulse match', stretches, names: 'within', read }];
}
