import * as v from 'valibot';
import { PRIORITIES } from '../core/alarms/catalogue.ts';
import { Finite, fromJson, Id, listOf, Text } from './fields.ts';
import { MAX_ENTRIES, type Kind, type Ledger } from './ledger.ts';
import { Entry } from './messages.ts';
import { EMPTY_PLAN, ESCALATION_RANGE_S, MAX_CAREGIVERS_PER_BED, type PlanEdit, type WardPlan } from './ward-plan.ts';

/** Leaves the ledger room to remember removals. */
const MAX_OF_A_KIND = MAX_ENTRIES / 2;
const MEMORY_VERSION = 1;

const Assigned = listOf(Id, MAX_CAREGIVERS_PER_BED);
const Delay = v.pipe(Finite, v.minValue(ESCALATION_RANGE_S.min), v.maxValue(ESCALATION_RANGE_S.max));
const Rectangle = v.object({
  kind: v.picklist(['room', 'bed', 'base-station']),
  name: Text,
  ...v.entriesFromList(['x', 'y', 'width', 'height'], Finite),
});
const Memory = v.object({ version: v.literal(MEMORY_VERSION), entries: v.array(Entry) });

/** The entries of one kind that this release can read. */
export function valuesOf<Value>(
  ledger: Ledger,
  kind: Kind,
  schema: v.GenericSchema<unknown, Value>,
): [string, Value][] {
  return ledger.list(kind).flatMap(([id, json]): [string, Value][] => {
    const value = fromJson(schema, json);
    return value === undefined || !v.is(Id, id) ? [] : [[id, value]];
  });
}

export function planOf(ledger: Ledger): WardPlan {
  const names = new Map(valuesOf(ledger, 'caregiver', Text));
  const delays = valuesOf(ledger, 'escalation', Delay).filter(([id]) => v.is(v.picklist(PRIORITIES), id));
  const existing = (ids: string[]): string[] => [...new Set(ids)].filter((id) => names.has(id));
  return {
    caregivers: [...names].map(([id, name]) => ({ id, name })).sort((a, b) => a.name.localeCompare(b.name)),
    assignments: new Map(valuesOf(ledger, 'assign', Assigned).map(([bedId, ids]) => [bedId, existing(ids)])),
    escalationS: { ...EMPTY_PLAN.escalationS, ...Object.fromEntries(delays) },
    places: valuesOf(ledger, 'place', Rectangle).map(([id, rectangle]) => ({ id, ...rectangle })),
  };
}

/** Throws, in words for the user, if the edit is out of range or the plan is full. */
export function applyEdit(ledger: Ledger, edit: PlanEdit): void {
  const write = (kind: Kind, id: string, schema: v.GenericSchema, value: unknown, problem: string): void => {
    const checked = v.safeParse(schema, value);
    if (!checked.success || !v.is(Id, id)) throw new Error(problem);
    if (ledger.read(kind, id) === null && ledger.list(kind).length >= MAX_OF_A_KIND)
      throw new Error(`The ward’s plan holds at most ${MAX_OF_A_KIND} of these. Remove one first.`);
    ledger.write(kind, id, checked.output);
  };
  switch (edit.type) {
    case 'caregiver':
      return write('caregiver', edit.caregiver.id, Text, edit.caregiver.name, 'A caregiver needs a name.');
    case 'assign': {
      const problem = `A bed can have at most ${MAX_CAREGIVERS_PER_BED} caregivers.`;
      return write('assign', edit.bedId, Assigned, edit.caregiverIds, problem);
    }
    case 'escalation': {
      const problem = `The time to answer must be from ${ESCALATION_RANGE_S.min} to ${ESCALATION_RANGE_S.max} seconds.`;
      return write('escalation', edit.priority, Delay, edit.afterS, problem);
    }
    case 'place':
      return write('place', edit.place.id, Rectangle, edit.place, 'A place needs a position and a size.');
    case 'remove-caregiver':
      return ledger.write('caregiver', edit.id, null);
    case 'remove-place':
      return ledger.write('place', edit.id, null);
    case 'remove-bed':
      return ledger.write('bed', edit.id, null);
  }
}

export function memoryText(ledger: Ledger): string {
  return JSON.stringify({ version: MEMORY_VERSION, entries: ledger.entries });
}

/** Null if it is damaged, or from a later release. */
export function rememberedEntries(memory: string): Entry[] | null {
  return fromJson(Memory, memory)?.entries ?? null;
}
