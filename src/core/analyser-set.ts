import { BreathingAnalyser } from './breathing/breathing-analyser.ts';
import { EcgAnalyser } from './ecg/ecg-analyser.ts';
import type { MonitorEvent } from './events.ts';
import { HandMotion } from './motion/hand-motion.ts';
import { MotionAnalyser } from './motion/motion-analyser.ts';
import { PlethAnalyser } from './ppg/pleth-analyser.ts';
import { findProbe } from './ppg/probe.ts';
import { PressureAnalyser } from './pressure/pressure-analyser.ts';
import type { VitalName } from './readings.ts';
import { RhythmAnalyser } from './rhythm/rhythm-analyser.ts';
import { signalKey, type Channel, type Role } from './signals.ts';
import { sensorsKey } from './snapshot.ts';
import { Thermometer } from './temperature.ts';

interface Part {
  readonly inputs: readonly unknown[];
  readonly made: unknown;
}

/** The analysers that a set of channels allows. One whose inputs are the same as in `before` is kept, with all it knows. */
export class AnalyserSet {
  readonly leads: readonly Channel[];
  readonly ecg: EcgAnalyser | null;
  readonly rhythm: RhythmAnalyser;
  readonly hand: HandMotion;
  readonly pleth: PlethAnalyser | null;
  readonly pressure: PressureAnalyser;
  readonly breathing: BreathingAnalyser;
  readonly thermometer: Thermometer | null;
  readonly motion: MotionAnalyser;
  readonly hasAccelerometer: boolean;
  /** As `sensorsKey` names them. */
  readonly transitSensors: string;
  readonly chestSensor: string;
  /** The live devices that each vital sign is computed from. */
  readonly deviceOf: Readonly<Record<VitalName, string | undefined>>;
  private readonly parts = new Map<string, Part>();

  constructor(channels: readonly Channel[], startS: number, emit: (event: MonitorEvent) => void, before?: AnalyserSet) {
    const part = <Made>(name: string, inputs: readonly unknown[], make: () => Made): Made => {
      const old = before?.parts.get(name);
      const made = old?.inputs.every((input, i) => input === inputs[i]) ? (old.made as Made) : make();
      this.parts.set(name, { inputs, made });
      return made;
    };
    const find = (role: Role): Channel | undefined => channels.find((channel) => channel.role === role);
    const probe = findProbe(channels);
    const leads = chooseLeads(channels, probe?.main);
    const axes = channels.filter(({ role }) => /-[xyz]$/.test(role ?? ''));
    const [cuff, resp, temp] = [find('cuff'), find('resp'), find('temp')];
    const timed = { lead: leads.at(0), probe: probe?.main };

    this.leads = leads;
    this.hasAccelerometer = axes.length > 0;
    this.transitSensors = sensorsKey(probe ? [...leads, probe.main] : leads);
    this.chestSensor = sensorsKey(axes.filter(({ role }) => role?.startsWith('chest')));
    this.ecg = part('ecg', [keyOf(...leads)], () => (leads.length > 0 ? new EcgAnalyser(leads, startS) : null));
    this.rhythm = part('rhythm', [this.ecg], () => new RhythmAnalyser(this.ecg, startS));
    this.hand = part(
      'hand',
      [keyOf(...axes.filter(({ role }) => !role?.startsWith('chest')))],
      () => new HandMotion(channels, startS),
    );
    this.pleth = part(
      'pleth',
      [keyOf(probe?.main, probe?.red, probe?.ambient), probe?.main.probeOhms, this.hand],
      () => probe && new PlethAnalyser(probe, this.hand.accelerations, startS),
    );
    // Another set of leads marks another point of the beat, so a calibration cannot outlive it.
    this.pressure = part(
      'pressure',
      [this.ecg, keyOf(timed.probe, cuff)],
      () => new PressureAnalyser({ ...timed, cuff }, startS, emit),
    );
    this.breathing = part(
      'breathing',
      [this.ecg, keyOf(timed.probe, resp)],
      () => new BreathingAnalyser({ ...timed, resp }, startS, emit),
    );
    this.thermometer = part('thermometer', [keyOf(temp), temp?.site], () => (temp ? new Thermometer(temp) : null));
    this.motion = part(
      'motion',
      [keyOf(...axes), this.pressure],
      () => new MotionAnalyser(channels, startS, emit, this.pressure.arm),
    );

    const thumb = timed.probe?.device;
    const rr = [...new Set([resp, timed.lead, timed.probe].flatMap((channel) => channel?.device ?? []))].join(' + ');
    this.deviceOf = {
      ...{ pr: thumb, spo2: thumb, perfusion: thumb, pttMs: thumb, sys: thumb, dia: thumb, map: thumb },
      ...{ hr: timed.lead?.device, rr: rr || undefined, temp: temp?.device },
    };
  }
}

function keyOf(...channels: readonly (Channel | undefined)[]): string {
  return JSON.stringify(channels.map((channel) => channel && signalKey(channel)));
}

/** Leads are only comparable on one clock. The probe's is best, since it also gives transit time. */
function chooseLeads(channels: readonly Channel[], probe: Channel | undefined): Channel[] {
  const leads = channels.filter((channel) => channel.role === 'ecg');
  const first = leads.find((lead) => lead.clock === probe?.clock) ?? leads.at(0);
  return leads.filter((lead) => lead.clock === first?.clock);
}
