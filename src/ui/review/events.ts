import type { Priority } from '../../core/alarms/catalogue.ts';
import type { Mark } from '../../core/chart.ts';
import type { Annotation } from '../../core/recording.ts';
import { alarmEpisodes } from '../../core/review/alarm-episodes.ts';
import { discardedCuffs, type IsDiscarded } from '../../core/review/calibrations.ts';
import type { NoteMark, Outline } from '../../workers/review-protocol.ts';
import { alarmTitle } from '../words/alarms.ts';
import { REFUSAL_WORDS } from '../words/cuff.ts';
import { durationText } from '../words/times.ts';
import { meaningOf } from './annotation-words.ts';

export type EventKind = 'alarm' | 'note' | 'reading' | 'interruption' | 'annotation' | 'log';

/** Something to jump to. */
export interface ReviewEvent {
  readonly kind: EventKind;
  readonly t: number;
  /** Absent for what took no time. */
  readonly untilS?: number;
  readonly text: string;
  readonly detail?: string;
  readonly priority?: Priority;
  readonly note?: NoteMark;
  /** A reading that stands: neither failed nor discarded. */
  readonly pressure?: { readonly sys: number; readonly dia: number; readonly by: 'cuff' | 'entry' };
}

/** In order of time. */
export function eventsOf(outline: Pick<Outline, 'marks' | 'annotations' | 'durationS'>): ReviewEvent[] {
  const { marks, annotations, durationS } = outline;
  const isDiscarded = discardedCuffs(marks);
  const alarms = alarmEpisodes(marks, durationS).map(({ id, priority, startS, endS, cutShort }): ReviewEvent => ({
    kind: 'alarm',
    t: startS,
    untilS: endS,
    text: alarmTitle(id),
    detail: lastingText(endS - startS, cutShort),
    priority,
  }));
  const others = marks.flatMap((mark) => eventOf(mark, isDiscarded) ?? []);
  return [...alarms, ...others, ...annotations.map(annotationEvent)].sort((a, b) => a.t - b.t);
}

function lastingText(durationS: number, cutShort: boolean): string {
  if (!cutShort) return durationText(durationS);
  return durationS < 1 ? 'As recording stopped' : `At least ${durationText(durationS)}`;
}

export function annotationEvent(annotation: Annotation): ReviewEvent {
  const { timeS, label, note, durationS } = annotation;
  const untilS = durationS ? timeS + durationS : undefined;
  return {
    kind: 'annotation',
    t: timeS,
    untilS,
    text: note ? `${label} ${note}` : label,
    detail: meaningOf(annotation),
  };
}

function eventOf(mark: Mark, isDiscarded: IsDiscarded): ReviewEvent | null {
  const { t } = mark;
  switch (mark.type) {
    case 'note':
      return mark.text ? { kind: 'note', t, text: mark.text, note: mark } : null;
    case 'cuff': {
      if ('error' in mark)
        return { kind: 'reading', t, text: 'Cuff failed', detail: causeOf(REFUSAL_WORDS[mark.error]) };
      const text = `Cuff ${pressureText(mark)} (${Math.round(mark.map)})`;
      return isDiscarded(mark.startS)
        ? { kind: 'reading', t, text, detail: 'Discarded' }
        : { kind: 'reading', t, text, pressure: { sys: mark.sys, dia: mark.dia, by: 'cuff' } };
    }
    case 'reading': {
      const { reading, used } = mark;
      const text = `${reading.device ?? 'Entered'} ${pressureText(reading)}`;
      const detail = used ? undefined : 'Not used to calibrate';
      return { kind: 'reading', t: reading.t, text, detail, pressure: { ...reading, by: 'entry' } };
    }
    case 'interruption':
      return {
        kind: 'interruption',
        t,
        untilS: mark.untilS,
        text: 'Not recorded',
        detail: durationText(mark.untilS - t),
      };
    case 'log':
      return { kind: 'log', t, text: mark.text };
    default:
      return null;
  }
}

const pressureText = ({ sys, dia }: { sys: number; dia: number }): string => `${Math.round(sys)}/${Math.round(dia)}`;

/** The bedside's words end in advice, which is of no use afterwards. */
export const causeOf = (words: string): string => words.split(/[,.…]/)[0];
