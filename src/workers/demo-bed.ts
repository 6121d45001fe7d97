import { Annunciator } from '../core/alarms/annunciator.ts';
import type { MonitorEvent, VitalsEvent } from '../core/events.ts';
import { DEFAULT_SETTINGS } from '../core/settings.ts';
import type { WaveRun } from '../core/waves/display-waves.ts';
import type { DeviceStatus } from '../hw/hub/status.ts';
import { SimulatedPatient } from '../hw/simulator/simulated-patient.ts';
import { BedEnd } from '../ward/bed-end.ts';
import type { BedState } from '../ward/bed-state.ts';
import { openHandover, type newKeyPair } from '../ward/handover.ts';
import type { Invitation } from '../ward/invitation.ts';
import { lineTo } from '../ward/open-line.ts';
import { Soundings } from '../ward/soundings.ts';
import { simulatedSource } from './demo-source.ts';
import type { DemoBedPlan } from './demo-ward.ts';
import { Player } from './player.ts';

const clockS = (): number => performance.now() / 1000;

/** A bed with no screen: a simulated patient, through a real Monitor, to the ward. */
export class DemoBed {
  /** The Monitor has learnt the patient, and time now runs at its own speed. */
  warm = false;
  private readonly player: Player;
  private readonly annunciator = new Annunciator(clockS, () => undefined);
  private readonly soundings = new Soundings(clockS);
  private end: BedEnd;
  private present: VitalsEvent | null = null;
  private device: DeviceStatus | undefined;
  private storyS = 0;

  constructor(
    private readonly plan: DemoBedPlan,
    private readonly invitation: Invitation,
    private readonly keys: Awaited<ReturnType<typeof newKeyPair>>,
  ) {
    this.player = new Player(simulatedSource(plan.demo, new SimulatedPatient(plan.demo)), clockS);
    this.player.obey({ type: 'settings', settings: DEFAULT_SETTINGS, automaticCuff: false });
    this.player.obey({ type: 'steer-device', change: { baseStation: plan.baseStation } });
    this.end = this.join(invitation.key);
  }

  async step(): Promise<void> {
    const { playback, events, waves, devices } = await this.player.step();
    this.warm = playback.state === 'playing';
    this.device = devices?.at(0) ?? this.device;
    for (const event of events) this.hear(event);
    this.followStory(playback.t - this.plan.demo.warmUpS);
    this.annunciator.tick();
    if (this.soundings.follow(this.annunciator.alarms)) this.report();
    if (!this.isCutOff) this.end.sendWaves([...waves, ...events.flatMap(breathRun)], playback.t);
  }

  /** A few times a second, warm or not. */
  tick(): void {
    this.end.tick();
  }

  private get isCutOff(): boolean {
    const [fromS, toS] = this.plan.cutOffS ?? [0, 0];
    return this.storyS >= fromS && this.storyS < toS;
  }

  private get state(): BedState {
    const present = this.warm ? this.present : null;
    return {
      label: this.plan.label,
      patient: { name: this.plan.patient, id: '' },
      source: 'simulated',
      status: 'monitoring',
      vitals: present?.vitals ?? null,
      posture: present?.body?.posture ?? null,
      activity: present?.body?.activity ?? null,
      batteryPercent: this.device?.battery?.percent ?? null,
      baseStation: this.device?.baseStation ?? null,
      audioPauseS: 0,
      alarms: this.annunciator.alarms,
    };
  }

  private hear(event: MonitorEvent): void {
    if (event.type === 'vitals') this.present = event;
    if (event.type === 'alarm') this.annunciator.hear(event);
  }

  private followStory(storyS: number): void {
    const { callS = Infinity } = this.plan;
    if (this.storyS < callS && storyS >= callS) this.annunciator.set('call', 'medium');
    this.storyS = storyS;
  }

  private report(): void {
    if (!this.isCutOff) this.end.report(this.soundings.report(this.state));
  }

  private acknowledge(key: string, by: string): void {
    const id = this.soundings.awaiting(key);
    if (!id) return;
    this.annunciator.acknowledge(id, by);
    if (id === 'call') this.annunciator.set(id, null);
    this.report();
  }

  private moveTo(key: string): void {
    this.end.close();
    this.end = this.join(key);
  }

  private join(key: string): BedEnd {
    const openLine = lineTo({ ...this.invitation, key });
    return new BedEnd(
      { id: this.plan.id, publicKey: this.keys.publicKey, openLine, clockS },
      {
        ask: () => this.report(),
        acknowledge: (sounding, by) => this.acknowledge(sounding, by),
        receipt: (keys) => this.soundings.confirm(keys),
        handover: (handover) => void openHandover(handover, this.keys).then((next) => next && this.moveTo(next)),
        // It has no speaker and no microphone.
        say: () => undefined,
        voice: () => undefined,
      },
    );
  }
}

function breathRun(event: MonitorEvent): WaveRun[] {
  return event.type === 'breath-wave' ? [{ ...event.block, lane: 'breath', range: { min: -1, max: 1 } }] : [];
}
