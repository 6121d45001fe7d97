import type { Priority } from '../../core/alarms/catalogue.ts';
import { ALARM_VOLUME } from '../../storage/preferences-format.ts';
import { preferences } from '../settings/preferences.ts';
import { QUIET, ToneSchedule, type SoundPlan } from './tone-schedule.ts';
import { alarmTone, pulseTone } from './tones.ts';

/** The lowest volume is 16 dB below the highest: soft at night, and still heard in the room. */
const VOLUME_STEP_DB = 4;
/** Sound that is allowed takes a moment to start. */
const STARTING_MS = 1000;

export interface Speaker {
  /** The browser is not letting sound out. */
  readonly blocked: boolean;
  follow(plan: SoundPlan): void;
  beat(spo2: number | null, afterS: number): void;
}

class PageSpeaker implements Speaker {
  private readonly context = new AudioContext();
  private readonly volume = new GainNode(this.context);
  private readonly schedule = new ToneSchedule(this.volume);
  private readonly openedMs = performance.now();
  private testing: AudioBufferSourceNode | null = null;
  private plan = QUIET;

  constructor() {
    this.volume.connect(this.context.destination);
    this.followVolume();
    preferences.addEventListener('change', () => this.followVolume());
    // A browser allows sound from within any touch or key press.
    for (const type of ['click', 'keydown']) addEventListener(type, () => this.unblock(), { capture: true });
  }

  get blocked(): boolean {
    return !this.running && performance.now() - this.openedMs > STARTING_MS;
  }

  /** The gain at which an alarm is sounding. Null if none is. */
  get alarmGain(): number | null {
    return this.plan.tone && this.plan.pausedS === 0 ? this.volume.gain.value : null;
  }

  unblock(): void {
    if (!this.running) void this.context.resume();
  }

  follow(plan: SoundPlan): void {
    this.plan = plan;
    this.schedule.follow(this.running ? plan : QUIET);
  }

  beat(spo2: number | null, afterS: number): void {
    if (this.running) this.playOnce(pulseTone(spo2), afterS);
  }

  /** One burst, by the same path and at the same volume as an alarm. */
  test(priority: Priority): void {
    this.testing?.stop();
    this.testing = this.playOnce(alarmTone(priority), 0);
  }

  playOnce(buffer: AudioBuffer, afterS: number): AudioBufferSourceNode {
    const source = new AudioBufferSourceNode(this.context, { buffer });
    source.connect(this.volume);
    source.start(this.context.currentTime + afterS);
    return source;
  }

  private get running(): boolean {
    return this.context.state === 'running';
  }

  private followVolume(): void {
    this.volume.gain.value = 10 ** (((preferences.current.alarmVolume - ALARM_VOLUME.max) * VOLUME_STEP_DB) / 20);
  }
}

let opened: PageSpeaker | undefined;

/** Opened on first use and then kept, because a browser's leave to make sound can be lost with it. */
export function pageSpeaker(): PageSpeaker {
  return (opened ??= new PageSpeaker());
}
