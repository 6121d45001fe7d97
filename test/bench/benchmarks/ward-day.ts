import { ALARMS } from '../../../src/core/alarms/catalogue.ts';
import { VITAL_NAMES } from '../../../src/core/readings.ts';
import { onsets, sounding } from '../../accuracy/scoring.ts';
import { plainLimitAlarms } from '../../support/plain-limits.ts';
import { eventfulDay, runDay, wellDay } from '../../support/ward-day.ts';
import type { Benchmark } from '../benchmark.ts';

const SEED = 1;

/** Two whole simulated days through the closed loop. */
export const wardDay: Benchmark = {
  name: 'ward-day',
  long: true,
  async *run() {
    const seconds = [];
    const onVitals = ({ vitals }) =>
      seconds.push(Object.fromEntries(VITAL_NAMES.map((name) => [name, vitals[name].value])));
    const raised = onsets((await runDay(wellDay(SEED), { onVitals })).filter((event) => event.type === 'alarm'));
    for (const about of ['patient', 'equipment']) {
      const ids = raised.map(({ id }) => id).filter((id) => ALARMS[id].about === about);
      const kinds = [...new Set(ids)].map((id) => `${ids.filter((each) => each === id).length} ${id}`).join(', ');
      const label = `a well patient's synthetic day, about the ${about} (${kinds || 'none'})`;
      yield { label, value: ids.length, unit: 'alarms', limit: about === 'patient' ? 2 : undefined };
    }
    yield { label: 'the same limits with no delays or holds', value: plainLimitAlarms(seconds), unit: 'alarms' };

    const day = eventfulDay(SEED);
    const alarms = (await runDay(day)).filter((event) => event.type === 'alarm');
    const answered = day.planted.filter((event) => sounding(alarms, event.alarms, event.fromS, event.toS));
    yield {
      label: 'the same day with ten true events',
      value: answered.length,
      unit: 'alarmed',
      target: day.planted.length,
    };
  },
};
