import type { Mark } from '../../core/chart.ts';
import type { Annotation, Recording } from '../../core/recording.ts';
import { alarmEpisodes } from '../../core/review/alarm-episodes.ts';

export type PatientMark = Extract<Mark, { type: 'patient' }>;

/** Who the patient was last said to be. */
export async function patientOf({ chart }: Recording): Promise<PatientMark | undefined> {
  return (await chart?.marks())?.findLast((mark) => mark.type === 'patient');
}

/** What became of a pressure reading, or of the recording itself, in words. Null for any other mark. */
export function eventText(mark: Mark): string | null {
  switch (mark.type) {
    case 'cuff':
      if ('error' in mark) return `Cuff failed: ${mark.error}`;
      return `Cuff ${Math.round(mark.sys)}/${Math.round(mark.dia)} (${Math.round(mark.map)}) mmHg`;
    case 'reading': {
      const { sys, dia, device } = mark.reading;
      const origin = device === undefined ? 'Entered reading' : `Reading from ${device}`;
      return `${origin} ${sys}/${dia} mmHg${mark.used ? '' : ', not used to calibrate'}`;
    }
    case 'cuff-discarded':
      return `Cuff cycle at ${Math.round(mark.startS)} s discarded`;
    case 'interruption':
      return `Not recorded until ${Math.round(mark.untilS)} s`;
    default:
      return null;
  }
}

/** A reading's mark is made once it has been used, up to a minute after it was taken. */
export function timeOf(mark: Mark): number {
  return mark.type === 'reading' ? mark.reading.t : mark.t;
}

/** The recording's own annotations, and its chart's alarms, readings and notes. */
export async function annotationsOf(recording: Recording): Promise<Annotation[]> {
  const marks = (await recording.chart?.marks()) ?? [];
  const alarms = alarmEpisodes(marks, recording.durationS).map(({ id, priority, startS, endS }) => ({
    timeS: startS,
    durationS: endS - startS,
    label: `Alarm: ${id} (${priority})`,
  }));
  const others = marks.flatMap((mark) => {
    const label = mark.type === 'note' ? `Note: ${mark.text}` : eventText(mark);
    return label === null ? [] : [{ timeS: timeOf(mark), label }];
  });
  return inOrder([...((await recording.annotations?.()) ?? []), ...alarms, ...others]);
}

export function inOrder(annotations: Annotation[]): Annotation[] {
  return annotations.sort((a, b) => a.timeS - b.timeS);
}
