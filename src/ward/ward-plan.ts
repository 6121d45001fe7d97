import type { Priority } from '../core/alarms/catalogue.ts';

export const MAX_BEDS = 128;
export const MAX_CAREGIVERS_PER_BED = 8;
/** Of a name or a label. Longer text is cut. */
export const MAX_TEXT_LENGTH = 80;
export const ESCALATION_RANGE_S = { min: 1, max: 3600 } as const;

export interface Caregiver {
  /** Random, at most 64 characters. */
  readonly id: string;
  readonly name: string;
}

/** A rectangle on the ward's map, in whatever units the map is drawn in. */
export interface Place {
  /** Random, at most 64 characters. */
  readonly id: string;
  readonly kind: 'room' | 'bed' | 'base-station';
  /** A room's name, a bed's id, or the name that sensors report for a base station. */
  readonly name: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** What the stations share. Any of them may edit it. */
export interface WardPlan {
  /** By name. */
  readonly caregivers: readonly Caregiver[];
  /** By bed id: caregivers' ids, in the order in which they are called. Only those who exist. */
  readonly assignments: ReadonlyMap<string, readonly string[]>;
  /** How long each caregiver has to answer before the next is called too. */
  readonly escalationS: Readonly<Record<Priority, number>>;
  readonly places: readonly Place[];
}

export const EMPTY_PLAN: WardPlan = {
  caregivers: [],
  assignments: new Map(),
  escalationS: { high: 30, medium: 60, low: 180 },
  places: [],
};

export type PlanEdit =
  /** Adds or renames. */
  | { readonly type: 'caregiver'; readonly caregiver: Caregiver }
  | { readonly type: 'remove-caregiver'; readonly id: string }
  | { readonly type: 'assign'; readonly bedId: string; readonly caregiverIds: readonly string[] }
  | { readonly type: 'escalation'; readonly priority: Priority; readonly afterS: number }
  /** Adds or moves. */
  | { readonly type: 'place'; readonly place: Place }
  | { readonly type: 'remove-place'; readonly id: string }
  /** For a bed that is silent or stopped. It comes back if it is heard again. */
  | { readonly type: 'remove-bed'; readonly id: string };
