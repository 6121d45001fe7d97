import type { Demo } from '../hw/simulator/demos.ts';
import type { Physiology } from '../hw/simulator/physiology.ts';
import type { ScriptStep } from '../hw/simulator/steering.ts';
import type { Place, PlanEdit } from '../ward/ward-plan.ts';

/** Times count from the end of the warm-up, which is about when the bed appears. */
interface Story {
  readonly physiology: Partial<Physiology> & Pick<Physiology, 'heartRatePerMin' | 'sysMmHg' | 'diaMmHg'>;
  readonly script?: readonly ScriptStep[];
  /** Where the patient is, if not in their bay. */
  readonly baseStation?: string;
  readonly callS?: number;
  readonly cutOffS?: readonly [from: number, to: number];
}

export interface DemoBedPlan extends Pick<Story, 'callS' | 'cutOffS'> {
  readonly id: string;
  readonly label: string;
  readonly patient: string;
  readonly baseStation: string;
  readonly demo: Demo;
}

const WARM_UP_S = 60;
const READING_S = 45;
const BEDS_PER_BAY = 4;
const DAY_ROOM = 'Day room';
const NURSES = ['A', 'B', 'C'].map((letter) => ({ id: `nurse-${letter}`, name: `Nurse ${letter}` }));

const adult = (
  heartRatePerMin: number,
  sysMmHg: number,
  diaMmHg: number,
  rest: Partial<Physiology> = {},
): Story['physiology'] => ({
  heartRatePerMin,
  sysMmHg,
  diaMmHg,
  transitAtMapMmHg: (sysMmHg + 2 * diaMmHg) / 3,
  ...rest,
});

const STORIES: readonly Story[] = [
  { physiology: adult(72, 122, 78) },
  { physiology: adult(64, 134, 82, { posture: 'left', breathsPerMin: 12 }), callS: 75 },
  { physiology: adult(88, 108, 66, { spo2Percent: 95, breathsPerMin: 18 }) },
  {
    // A fall latches, so it goes on escalating until someone answers.
    physiology: adult(82, 132, 76, { posture: 'upright' }),
    script: [
      { t: 1, change: { activity: 'walking', heartRatePerMin: 92 }, overS: 6 },
      { t: 8, change: { activity: 'falling', heartRatePerMin: 106, breathsPerMin: 20 }, overS: 10 },
    ],
  },
  { physiology: adult(58, 114, 68, { posture: 'right', breathsPerMin: 12, spo2Percent: 98 }) },
  { physiology: adult(94, 142, 88, { rhythm: 'atrial-fibrillation', spo2Percent: 95 }) },
  {
    physiology: adult(78, 128, 76, { spo2Percent: 93, breathsPerMin: 16 }),
    script: [
      { t: 0, change: { spo2Percent: 84, heartRatePerMin: 90 }, overS: 15 },
      { t: 150, change: { spo2Percent: 95, heartRatePerMin: 80 }, overS: 25 },
    ],
  },
  { physiology: adult(69, 151, 90, { posture: 'left', spo2Percent: 96 }) },
  { physiology: adult(84, 126, 80, { posture: 'upright', breathsPerMin: 16 }), baseStation: DAY_ROOM },
  {
    physiology: adult(70, 118, 72, { spo2Percent: 99 }),
    script: [
      { t: 45, change: { leadsOn: false } },
      { t: 120, change: { leadsOn: true } },
    ],
  },
  { physiology: adult(101, 104, 62, { posture: 'right', breathsPerMin: 21, spo2Percent: 94 }) },
  {
    // The probe comes off and is put back while the bed cannot be heard, so that alarm arrives late.
    physiology: adult(76, 138, 84),
    script: [
      { t: 102, change: { probeOn: false } },
      { t: 135, change: { probeOn: true } },
    ],
    cutOffS: [100, 160],
  },
];

const bayOf = (index: number): number => Math.floor(index / BEDS_PER_BAY);
const bayName = (bay: number): string => `Bay ${bay + 1}`;

export const DEMO_BEDS: readonly DemoBedPlan[] = STORIES.map(
  ({ physiology, script = [], baseStation, ...events }, index) => {
    const [id, label] = [`bed-${index + 1}`, `Bed ${index + 1}`];
    return {
      ...events,
      id,
      label,
      patient: `Patient ${index + 1}`,
      baseStation: baseStation ?? bayName(bayOf(index)),
      demo: {
        name: id,
        title: label,
        description: '',
        seed: index + 1,
        physiology,
        details: null,
        warmUpS: WARM_UP_S,
        readings: [{ t: READING_S, sys: physiology.sysMmHg, dia: physiology.diaMmHg }],
        script: script.map((step) => ({ ...step, t: WARM_UP_S + step.t })),
      },
    };
  },
);

const BAY = { width: 8, height: 7 };

function place(kind: Place['kind'], name: string, x: number, y: number, size = { width: 3, height: 2 }): PlanEdit {
  return { type: 'place', place: { id: `${kind} ${name}`, kind, name, x, y, ...size } };
}

/** Each bay has its nurse, and the next bay's stands in. The times are short, so that an escalation can be watched. */
export const DEMO_PLAN: readonly PlanEdit[] = [
  { type: 'escalation', priority: 'high', afterS: 10 },
  { type: 'escalation', priority: 'medium', afterS: 30 },
  { type: 'escalation', priority: 'low', afterS: 60 },
  ...NURSES.flatMap((caregiver, bay): PlanEdit[] => [
    { type: 'caregiver', caregiver },
    place('room', bayName(bay), bay * BAY.width, 0, BAY),
    place('base-station', bayName(bay), bay * BAY.width + 1, 5),
  ]),
  ...DEMO_BEDS.flatMap(({ id }, index): PlanEdit[] => {
    const [bay, corner] = [bayOf(index), index % BEDS_PER_BAY];
    return [
      { type: 'assign', bedId: id, caregiverIds: [bay, bay + 1].map((turn) => NURSES[turn % NURSES.length].id) },
      place('bed', id, bay * BAY.width + 1 + 3 * (corner % 2), 1 + 2 * Math.floor(corner / 2)),
    ];
  }),
  place('room', 'Corridor', 0, BAY.height, { width: 2 * BAY.width, height: 4 }),
  place('base-station', 'Corridor', 6, BAY.height + 1),
  place('room', DAY_ROOM, 2 * BAY.width, BAY.height, { width: BAY.width, height: 4 }),
  place('base-station', DAY_ROOM, 2 * BAY.width + 1, BAY.height + 1),
];
