import { ALARMS } from '../../core/alarms/catalogue.ts';
import type { Monitoring } from '../state/monitoring.ts';
import { durationText } from '../words/times.ts';
import { currentStaffName, setCurrentStaffName } from './current-staff.ts';
import type { View } from './gate.ts';
import type { Enrolment, StaffList } from './staff-list.ts';
import { Tries, type Way } from './tries.ts';

interface Gate {
  readonly view: View;
  show(view: View): void;
  monitoring(): Monitoring | null;
}

/** When the clinical view opens and locks, and what the log says of it. */
export class StaffLock {
  readonly tries: Tries;
  private usedS: number;

  constructor(
    readonly list: StaffList,
    private readonly gate: Gate,
    private readonly clockS: () => number,
  ) {
    this.tries = new Tries(list, clockS);
    this.usedS = clockS();
  }

  /** Resolves to whether the secret was right. */
  async open(way: Way, secret: string): Promise<boolean> {
    const name = await this.tries.identify(way, secret);
    if (name !== null) this.admit(name, `Opened by ${name}, with a ${way === null ? 'badge' : 'PIN'}`);
    return name !== null;
  }

  close(): void {
    const name = currentStaffName();
    if (this.list.stored === null) this.gate.show('patient');
    else this.lock(name === null ? 'Locked' : `Locked by ${name}`);
  }

  /** A touch that comes after the time is up, as when a tablet wakes, is too late. */
  noteUse(): void {
    this.check();
    this.usedS = this.clockS();
  }

  /** Call often, and whenever another tab may have changed the list. */
  check(): void {
    const { stored } = this.list;
    if (stored === null) return this.followOff();
    if (this.gate.view === 'locked') return;
    if (typeof stored === 'string') return this.lock('Locked: the staff list cannot be read');
    const name = currentStaffName();
    if (!stored.members.some((member) => member.name === name)) return this.lock('Locked: the staff list has changed');
    if (this.isEmergency) this.usedS = this.clockS();
    if (this.clockS() - this.usedS >= stored.idleS) this.lock(`Locked after ${durationText(stored.idleS)} untouched`);
  }

  /** The first member turns the lock on, and is taken to be the one at the screen. */
  async add(enrolment: Enrolment): Promise<void> {
    await this.list.add(enrolment);
    const { name } = enrolment;
    if (this.list.staff?.members.length === 1) this.admit(name, `Lock turned on by ${name}`);
    else this.logChange(`${name} added to the staff`);
  }

  remove(name: string): void {
    this.list.remove(name);
    this.logChange(`${name} removed from the staff`);
    this.check();
  }

  setIdle(idleS: number): void {
    this.list.update({ idleS });
    this.logChange(`Lock set to ${durationText(idleS)}`);
  }

  /** The way back from a list that nobody can be checked against. Whoever could damage it could as well delete it. */
  discardUnreadable(): void {
    if (typeof this.list.stored !== 'string') return;
    this.list.clear();
    this.admit(null, 'Lock turned off: the staff list could not be read');
  }

  /** Staff with their hands full must not lose the waves in the middle of a resuscitation. */
  private get isEmergency(): boolean {
    const alarms = this.gate.monitoring()?.alarms.alarms ?? [];
    return alarms.some(({ id, priority, ended }) => ALARMS[id].about === 'patient' && priority === 'high' && !ended);
  }

  private followOff(): void {
    const { view } = this.gate;
    if (view !== 'locked' && currentStaffName() === null) return;
    setCurrentStaffName(null);
    this.log('Lock turned off');
    this.gate.show(view === 'locked' && this.gate.monitoring() ? 'patient' : 'clinical');
  }

  private admit(name: string | null, entry: string): void {
    setCurrentStaffName(name);
    this.usedS = this.clockS();
    this.log(entry);
    this.gate.show('clinical');
  }

  private lock(entry: string): void {
    setCurrentStaffName(null);
    this.log(entry);
    this.gate.show('locked');
  }

  private logChange(change: string): void {
    this.log(`${change} by ${currentStaffName()}`);
  }

  private log(entry: string): void {
    this.gate.monitoring()?.alarms.note(entry);
  }
}
