import { VITAL_NAMES, type VitalName } from '../readings.ts';
import {
  outranks,
  type AlarmEvent,
  type AlarmHeldEvent,
  type AlarmId,
  type HoldReason,
  type Priority,
} from './catalogue.ts';
import { EQUIPMENT_RULES } from './equipment-rules.ts';
import { DEFAULT_ALARM_SETTINGS, limitsIn, limitsInForce, type AlarmSettings, type Limits } from './limits.ts';
import { PATIENT_RULES } from './patient-rules.ts';
import { RuleTimer } from './rule-timer.ts';
import type { Findings, Situation } from './situation.ts';

/** A heart takes this long to slow after a walk, and a walker pauses at doors. The raised limits outlast both. */
const WALK_RECOVERY_S = 60;

interface Alarm {
  readonly id: AlarmId;
  readonly timers: RuleTimer[];
  priority: Priority | null;
  heldBy: HoldReason | null;
}

/** Runs the rules in the samples' time, and says when an alarm comes on, goes off or is held back. */
export class AlarmEngine {
  settings: AlarmSettings = DEFAULT_ALARM_SETTINGS;
  /** As of the last update. */
  limits: Limits = DEFAULT_ALARM_SETTINGS.limits;
  private readonly alarms: readonly Alarm[];
  private readonly wasShown = new Set<VitalName>();
  private walkedS = -Infinity;

  constructor(
    private nowS: number,
    private readonly emit: (event: AlarmEvent | AlarmHeldEvent) => void,
  ) {
    const rules = [...PATIENT_RULES, ...EQUIPMENT_RULES];
    this.alarms = [...new Set(rules.map((rule) => rule.id))].map((id) => ({
      id,
      timers: rules.filter((rule) => rule.id === id).map((rule) => new RuleTimer(rule)),
      priority: null,
      heldBy: null,
    }));
  }

  /** Call once a second, and in between whenever a rhythm changes. */
  update(findings: Findings): void {
    const situation = this.situationOf(findings);
    const elapsedS = findings.t - this.nowS;
    this.nowS = findings.t;
    this.limits = situation.raisedLimits;
    for (const alarm of this.alarms) {
      let priority: Priority | null = null;
      let heldBy: HoldReason | null = null;
      for (const timer of alarm.timers) {
        timer.update(situation, elapsedS);
        if (timer.isOn && outranks(timer.rule.priority, priority)) priority = timer.rule.priority;
        heldBy ??= timer.heldBy;
      }
      this.announce(alarm, priority, priority ? null : heldBy);
    }
  }

  private situationOf(findings: Findings): Situation {
    const { t, vitals, body } = findings;
    const { settings, wasShown } = this;
    for (const name of VITAL_NAMES) if (vitals[name].value !== null) wasShown.add(name);
    if (body?.activity === 'walking') this.walkedS = t;
    const posture = body?.posture ?? 'unknown';
    const limits = limitsIn(settings, posture);
    const raisedLimits = limitsInForce(settings, posture, t - this.walkedS <= WALK_RECOVERY_S);
    return { settings, limits, raisedLimits, wasShown, ...findings };
  }

  private announce(alarm: Alarm, priority: Priority | null, heldBy: HoldReason | null): void {
    const { id } = alarm;
    const t = this.nowS;
    if (heldBy !== alarm.heldBy) this.emit({ type: 'alarm-held', t, id, reason: heldBy });
    if (priority && priority !== alarm.priority) this.emit({ type: 'alarm', t, id, state: 'on', priority });
    if (!priority && alarm.priority) this.emit({ type: 'alarm', t, id, state: 'off', priority: alarm.priority });
    alarm.priority = priority;
    alarm.heldBy = heldBy;
  }
}
