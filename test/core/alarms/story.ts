import { AlarmEngine } from '../../../src/core/alarms/alarm-engine.ts';
import { DEFAULT_ALARM_SETTINGS } from '../../../src/core/alarms/limits.ts';

const WELL = { hr: 70, pr: 70, spo2: 97, perfusion: 2, rr: 14, temp: 37, pttMs: 220, sys: 120, dia: 80, map: 93 };

function reading(value) {
  if (typeof value === 'string') return { value: null, reason: value };
  return { source: 'test', quality: 1, ageS: 0, ...(typeof value === 'number' ? { value } : value) };
}

/**
 * Tells the engine of a well patient at second 0, and then of each `[seconds, differences]` in turn. A vital sign is a
 * number, a reason, or part of a reading. Gives a line for each event, such as "30 spo2-low medium".
 */
export function story(spells, settings = {}) {
  const lines = [];
  const engine = new AlarmEngine(0, ({ type, t, id, state, priority, reason }) => {
    if (type === 'alarm') lines.push(`${t} ${id} ${state === 'on' ? priority : 'off'}`);
    else if (reason) lines.push(`${t} ${id} held: ${reason}`);
  });
  engine.settings = { ...DEFAULT_ALARM_SETTINGS, ...settings };
  let t = 0;
  for (const [seconds, differences] of [[1, {}], ...spells]) {
    const told = {
      ...WELL,
      posture: 'supine',
      activity: 'resting',
      rhythms: [],
      silent: false,
      looseLead: false,
      breathDepth: 1,
      cuffStuck: false,
      ...differences,
    };
    const vitals = Object.fromEntries(Object.keys(WELL).map((name) => [name, reading(told[name])]));
    for (let n = 0; n < seconds; n++) engine.update({ ...told, t: t++, vitals, body: told });
  }
  return lines;
}
