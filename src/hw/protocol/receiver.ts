import type { ColourDrive } from '../../core/led-control/led-drive.ts';
import type { DriverHost } from '../driver.ts';
import {
  aheadUs,
  type Header,
  headerOf,
  isCommand,
  messageOf,
  TRANSCEIVER,
  US_PER_S,
  VERSION,
  versionOf,
} from './frame.ts';
import type { Message } from './messages.ts';
import { Roster, type Signal } from './roster.ts';
import { endsOff, unpackColumn } from './samples.ts';
import type { FrameSink } from './stream.ts';
import { summarise } from './summary.ts';

/** Five missed rounds of descriptions, while other modules talk, mean that a module has gone without a word. */
const GONE_AFTER_S = 10;
/** A longer wait between frames is the link's silence, and says nothing of any one module. */
const MAX_WAIT_S = 2;
/** The pace of any device's own figures, which go stale in a few seconds. */
const TELL_LEADS_OFF_EVERY_S = 1;
const SEQUENCE_MASK = 0xffff;

interface Module {
  run: number;
  sequence: number;
  /** In `talkedS`. */
  heardS: number;
  introduced: boolean;
}

type Samples = Extract<Message, { rows: Uint8Array }>;

/** The host's side of the protocol, whatever carried the frames. */
export class Receiver implements FrameSink {
  readonly roster: Roster;
  private readonly modules = new Map<number, Module>();
  /** Unwrapped, by the module that owns the crystal. */
  private readonly clocksUs = new Float64Array(256).fill(NaN);
  /** By number of rows. */
  private readonly columns: Float32Array[] = [];
  /** How long the device has been heard from, leaving out silences. */
  private talkedS = 0;
  private lastBurstS: number | null = null;
  /** On the device's clock. */
  private toldLeadsOffS = -Infinity;
  private heard = false;
  private puzzled = false;

  constructor(private readonly host: DriverHost) {
    this.roster = new Roster(host);
  }

  frame(frame: Uint8Array): boolean {
    const version = versionOf(frame);
    if (version === VERSION) return isCommand(frame) || this.accept(frame);
    if (version !== null) {
      this.host.warn(`The device speaks version ${version} of the Pollex protocol, and this reads version ${VERSION}.`);
    }
    return false;
  }

  damage(kind: 'corrupt' | 'noise', bytes: Uint8Array): void {
    this.host.damage(kind, bytes);
  }

  /** Call after each burst of bytes. Returns whether any of it came from a module or signal that needs describing. */
  settle(atS: number): boolean {
    if (!this.heard) return false;
    for (const [number, { heardS }] of this.modules) if (this.talkedS - heardS >= GONE_AFTER_S) this.remove(number);
    this.talkedS += Math.min(atS - (this.lastBurstS ?? atS), MAX_WAIT_S);
    this.lastBurstS = atS;
    this.roster.publish();
    const { puzzled } = this;
    this.heard = this.puzzled = false;
    return puzzled;
  }

  private accept(frame: Uint8Array): boolean {
    const header = headerOf(frame);
    const module = this.follow(header);
    if (!module) return true;
    const message = messageOf(frame);
    if (message === 'malformed') return false;
    const signal = this.roster.of(header);
    if (signal && message !== 'unknown' && 'rows' in message && !fits(message, signal)) return false;
    this.host.frame(frame, () => summarise(header, message, signal?.description));
    if (message !== 'unknown') this.act(header, message, module, signal);
    this.puzzled ||= !module.introduced;
    return true;
  }

  /** Counts what was lost since the module's last frame. Null for a repeat of that frame, which CAN can make. */
  private follow({ module: number, run, sequence }: Header): Module | null {
    this.heard = true;
    let module = this.modules.get(number);
    if (!module) this.modules.set(number, (module = { run, sequence: sequence - 1, heardS: 0, introduced: false }));
    const step = (sequence - module.sequence) & SEQUENCE_MASK;
    if (run === module.run && step === 0) return null;
    if (run !== module.run || step > SEQUENCE_MASK / 2) {
      if (step !== 1) this.host.warn(`${number === TRANSCEIVER ? 'The transceiver' : `Module ${number}`} restarted.`);
      this.roster.distrust(number);
      module.introduced = false;
    } else if (step > 1) this.host.lost(step - 1);
    module.run = run;
    module.sequence = sequence;
    module.heardS = this.talkedS;
    return module;
  }

  private act(header: Header, message: Message, module: Module, signal?: Signal): void {
    switch (message.type) {
      case 'samples':
      case 'light':
        if (signal) this.deliver(header, message, signal);
        else this.puzzled = true;
        return;
      case 'module':
        module.introduced = true;
        this.roster.trim(header.module, message.signals);
        if (header.module === TRANSCEIVER) this.host.identity(message.identity);
        return;
      case 'signal':
        return this.roster.describe(header, message.description);
      case 'unplugged':
        return this.remove(header.module);
      case 'battery':
        return this.host.value({ kind: 'battery', percent: message.percent, charging: message.charging });
      case 'base-station':
        return this.host.value({ kind: 'base-station', id: message.id });
      case 'named':
        return this.host.value({ kind: 'named', name: message.name, value: message.value, unit: message.unit });
      default:
    }
  }

  private deliver({ clockUs }: Header, message: Samples, signal: Signal): void {
    const { description, channels, converter } = signal;
    const count = message.rows.length / (description.width * channels.length);
    const samples = (this.columns[count] ??= new Float32Array(count));
    const deviceS = this.unwrap(description.clock, clockUs) / US_PER_S;
    signal.heardUs = clockUs + Math.floor(((count - 1) * US_PER_S) / description.rateHz);
    this.roster.publish();
    if (message.type === 'light' && converter) this.host.leds(message.drive, converter);
    for (let column = 0; column < channels.length; column++) {
      const channel = channels[column];
      if (!channel) continue;
      unpackColumn(message.rows, column, description, samples);
      this.host.samples(channel.id, deviceS, samples);
    }
    if (areLeadsOff(message, signal)) this.tellLeadsOff(deviceS);
  }

  /** Samples cannot say why they are missing, but a heart rate that is withdrawn does. */
  private tellLeadsOff(deviceS: number): void {
    if (Math.abs(deviceS - this.toldLeadsOffS) < TELL_LEADS_OFF_EVERY_S) return;
    this.toldLeadsOffS = deviceS;
    this.host.value({ kind: 'vital', name: 'hr', value: null });
  }

  private unwrap(clock: number, clockUs: number): number {
    const lastUs = this.clocksUs[clock];
    return (this.clocksUs[clock] = Number.isNaN(lastUs) ? clockUs : lastUs + aheadUs(clockUs, lastUs));
  }

  private remove(module: number): void {
    this.modules.delete(module);
    this.roster.trim(module, -1);
  }
}

function areLeadsOff({ rows }: Samples, { description, channels }: Signal): boolean {
  return channels.every(
    (channel, column) => channel?.role === 'ecg' && endsOff(rows, column, channels.length, description.width),
  );
}

/** Whole rows, with a drive that the converter has if, and only if, the signal has a converter. */
function fits(message: Samples, { description, channels, converter }: Signal): boolean {
  const { length } = message.rows;
  if (length === 0 || length % (description.width * channels.length) !== 0) return false;
  if (message.type === 'samples' || !converter) return message.type === 'samples' && !converter;
  const isPossible = ({ currentMa, gain }: ColourDrive): boolean => currentMa > 0 && converter.gains.includes(gain);
  return isPossible(message.drive.red) && isPossible(message.drive.ir);
}
