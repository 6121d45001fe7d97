import type { Channel } from '../../../core/signals.ts';
import type { DriverHost } from '../../driver.ts';
import { SequenceCounter } from '../../framing/counters.ts';
import { crc32 } from '../../../core/dsp/crc.ts';
import type { FrameFormat } from '../../framing/frame-scanner.ts';
import { i16, i32, u16, u32 } from '../../framing/little-endian.ts';
import { ColourAgreement } from './colour-agreement.ts';
import { ECG, IR, onOwnClock, PLETH, RED, RESP } from './columns.ts';
import { reportNumbers } from './own-numbers.ts';

const AT = { length: 4, sequence: 8, timeMs: 12, kind: 20, count: 22, payload: 28 };
const CRC_BYTES = 4;
const OVERHEAD_BYTES = AT.payload + CRC_BYTES;
/** Over ten times the board's usual block, and a third of a second of its stream: the longest that a wild length holds it up. */
const MAX_BLOCK_BYTES = 4096;

const KIND = { ecg: 1, light: 2, vitals: 4 };
const SAMPLE_BYTES = { ecg: 20, light: 12, vitals: 16, oldVitals: 12 };
const ECG_RATE_HZ = 500;
const LIGHT_RATE_HZ = 250;
/** Breathing is a moving average of 16 samples. */
const RESP_DELAY_S = 7.5 / ECG_RATE_HZ;

const [RA, LA, LL, V1] = [1, 2, 4, 8];
const LEAD_OFF_AT = 16;
const VITALS_FLAG = { fromPulse: 1, leadOff: 2, weakPulse: 4 };

/** `at` is the place in an ECG sample, and `needs` are the electrodes without which it is only a floating input. */
const ELECTRICAL = [
  { channel: { ...ECG, id: 'ii', label: 'II' }, at: 8, needs: RA | LL, delayS: 0 },
  { channel: { ...ECG, id: 'i', label: 'I' }, at: 4, needs: RA | LA, delayS: 0 },
  { channel: { ...ECG, id: 'v1', label: 'V1' }, at: 12, needs: RA | LA | LL | V1, delayS: 0 },
  { channel: { ...RESP, unit: 'mV' }, at: 0, needs: RA | LA | LL, delayS: RESP_DELAY_S },
];

/** It takes the infrared channel's id, and so its place, if the fault shows only once samples have come. */
const FAULTY_LIGHT = onOwnClock({ ...PLETH, id: IR.id });

const timeS = (block: Uint8Array): number => (u32(block, AT.timeMs) + u32(block, AT.timeMs + 4) * 2 ** 32) / 1000;

export const BLOCK_FORMAT: FrameFormat = {
  marker: [0x44, 0x42, 0x4c, 0x4b],
  headerBytes: AT.sequence,
  maxBytes: MAX_BLOCK_BYTES,
  length: (bytes, at) => (u32(bytes, at + AT.length) < OVERHEAD_BYTES ? 0 : u32(bytes, at + AT.length)),
  isSound: (block) => crc32(block, 0, block.length - CRC_BYTES) === u32(block, block.length - CRC_BYTES),
  describe(block) {
    const name = Object.entries(KIND).find(([, kind]) => kind === block[AT.kind])?.[0] ?? `channel ${block[AT.kind]}`;
    return `block ${u32(block, AT.sequence)} at ${timeS(block).toFixed(3)} s: ${u16(block, AT.count)} of ${name}`;
  },
};

/** Turns the HealthyPi 6's blocks into samples and numbers. */
export class BlockDecoder {
  private readonly sequence = new SequenceCounter(2 ** 32);
  private readonly agreement = new ColourAgreement();
  private readonly scratch = new Float32Array(MAX_BLOCK_BYTES / SAMPLE_BYTES.light);
  private offered = false;
  private faultyLight = false;

  constructor(private readonly host: DriverHost) {}

  /**
   * Firmware 1.0.0 swaps the colours, leaves the room's light in, and makes the two pulse in opposite phase. What is
   * left is a pleth that may be upside down, so it is not timed against the ECG.
   */
  distrustLight(): void {
    if (this.faultyLight) return;
    this.faultyLight = true;
    this.offered = false;
    this.host.warn('Firmware 1.0.0 reads the light wrongly, so there is no SpO2 or transit time. Update the board.');
  }

  decode(block: Uint8Array): void {
    const missed = this.sequence.missedBefore(u32(block, AT.sequence));
    if (missed > 0) this.host.lost(missed);
    if (!this.offered) this.offer();
    const kind = block[AT.kind];
    const count = u16(block, AT.count);
    const size = (block.length - OVERHEAD_BYTES) / count;
    if (kind === KIND.ecg && size === SAMPLE_BYTES.ecg) this.decodeEcg(block, count);
    else if (kind === KIND.light && size === SAMPLE_BYTES.light) this.decodeLight(block, count);
    else if (kind === KIND.vitals && (size === SAMPLE_BYTES.vitals || size === SAMPLE_BYTES.oldVitals))
      this.decodeVitals(block, size);
    else if (count > 0 && Object.values(KIND).includes(kind)) {
      this.host.warn('This firmware sends samples in a layout that Pollex does not know. They are left out.');
    }
  }

  private offer(): void {
    const light = this.faultyLight ? [FAULTY_LIGHT] : [RED, IR];
    const channels: Channel[] = [
      ...ELECTRICAL.map(({ channel }) => ({ ...channel, rateHz: ECG_RATE_HZ })),
      ...light.map((channel) => ({ ...channel, rateHz: LIGHT_RATE_HZ })),
    ];
    this.host.channels(channels);
    this.offered = true;
  }

  private decodeEcg(block: Uint8Array, count: number): void {
    const samples = this.scratch.subarray(0, count);
    for (const { channel, at, needs, delayS } of ELECTRICAL) {
      for (let i = 0, from = AT.payload; i < count; i++, from += SAMPLE_BYTES.ecg) {
        samples[i] = block[from + LEAD_OFF_AT] & needs ? NaN : i32(block, from + at) / 1000;
      }
      this.host.samples(channel.id, timeS(block) - delayS, samples);
    }
  }

  /** A capture of the sample port does not name the firmware, so 1.0.0 is also known by its fault. */
  private decodeLight(block: Uint8Array, count: number): void {
    if (this.faultyLight) this.sendLight(FAULTY_LIGHT.id, block, count, 0, -1);
    else if (
      this.agreement.opposed(this.sendLight(RED.id, block, count, 0, 1), this.sendLight(IR.id, block, count, 4, 1))
    ) {
      this.distrustLight();
    }
  }

  /** Returns the mean of what it sent. */
  private sendLight(id: string, block: Uint8Array, count: number, at: number, sign: number): number {
    const samples = this.scratch.subarray(0, count);
    for (let i = 0; i < count; i++) samples[i] = sign * i32(block, AT.payload + i * SAMPLE_BYTES.light + at);
    this.host.samples(id, timeS(block), samples);
    return samples.reduce((sum, sample) => sum + sample) / count;
  }

  /** The older layout begins alike, and has no flags that we know of. */
  private decodeVitals(block: Uint8Array, size: number): void {
    const flags = size === SAMPLE_BYTES.vitals ? block[AT.payload + 14] : 0;
    const rate = u16(block, AT.payload);
    const fromPulse = flags & VITALS_FLAG.fromPulse;
    const leadOff = flags & VITALS_FLAG.leadOff;
    const weak = flags & VITALS_FLAG.weakPulse;
    reportNumbers(this.host, {
      hr: fromPulse || leadOff ? 0 : rate,
      pr: fromPulse && !weak ? rate : 0,
      spo2: weak || this.faultyLight ? 0 : u16(block, AT.payload + 2) / 10,
      rr: leadOff ? 0 : u16(block, AT.payload + 4),
      temp: i16(block, AT.payload + 6) / 100,
    });
  }
}
