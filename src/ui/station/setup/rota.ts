import type { PlanEdit, WardPlan } from '../../../ward/ward-plan.ts';

export type Assignment = Extract<PlanEdit, { type: 'assign' }>;

const assign = (bedId: string, ids: readonly (string | null)[]): Assignment => ({
  type: 'assign',
  bedId,
  caregiverIds: [...new Set(ids)].filter((id) => id !== null),
});

/** Puts a caregiver, or nobody, at a turn in a bed's order. One who already has another turn changes places. */
export function setTurn(plan: WardPlan, bedId: string, turn: number, id: string | null): Assignment {
  const before = plan.assignments.get(bedId) ?? [];
  const after = before.map((each) => (each === id ? (before[turn] ?? each) : each)) as (string | null)[];
  after[Math.min(turn, after.length)] = id;
  return assign(bedId, after);
}

/** `toId` takes every turn of `fromId`, and keeps the earlier where that makes two. */
export function handOver(plan: WardPlan, fromId: string, toId: string): Assignment[] {
  return [...plan.assignments]
    .filter(([, ids]) => ids.includes(fromId))
    .map(([bedId, ids]) =>
      assign(
        bedId,
        ids.map((id) => (id === fromId ? toId : id)),
      ),
    );
}

/** The beds from one to another, both included, whichever comes first. */
export function assignRun(
  bedIds: readonly string[],
  ends: readonly [string, string],
  caregiverIds: readonly (string | null)[],
): Assignment[] {
  const [first, last] = ends.map((id) => bedIds.indexOf(id)).sort((a, b) => a - b);
  return first < 0 ? [] : bedIds.slice(first, last + 1).map((bedId) => assign(bedId, caregiverIds));
}

/** How many of these beds call a caregiver first, and how many later. */
export function loadOf(plan: WardPlan, bedIds: readonly string[], id: string): { first: number; later: number } {
  const turns = bedIds.map((bedId) => plan.assignments.get(bedId)?.indexOf(id) ?? -1);
  return { first: turns.filter((turn) => turn === 0).length, later: turns.filter((turn) => turn > 0).length };
}
