import * as v from 'valibot';
import { REMINDER_S } from '../core/alarms/annunciator.ts';
import { Count, fromJson, Source, Text, Token } from './fields.ts';
import type { Clock } from './freshness.ts';
import type { Ledger } from './ledger.ts';
import type { Status } from './messages.ts';
import type { PlainAlarm } from './own-alarm.ts';

/** For all that anyone knows, the patient is not being monitored. */
const SILENCE_PRIORITY = 'high';

/** `spell` rises whenever an answer to the bed's silence must no longer count. */
const Recorded = v.object({ label: Text, run: Token, source: Source, stopped: v.boolean(), spell: Count });
const Hush = v.object({ key: Token, by: Text });
type Recorded = v.InferOutput<typeof Recorded>;

/** What the stations share about one bed: that it exists, whether it said goodbye, and who answered its silence. */
export class BedRecord {
  private silence: { readonly key: string; sinceS: number; answeredS: number | null } | null = null;
  private parsed: { readonly json: string | null; readonly value?: Recorded } = { json: null };

  constructor(
    private readonly bedId: string,
    private readonly ledger: Ledger,
    private readonly clockS: Clock,
  ) {}

  /** Undefined once the bed has been removed. */
  get value(): Recorded | undefined {
    const json = this.ledger.read('bed', this.bedId);
    if (json !== this.parsed.json) this.parsed = { json, value: fromJson(Recorded, json ?? '') };
    return this.parsed.value;
  }

  /** A real patient was monitored here, and nobody has stopped that or removed the bed. */
  get hasPatient(): boolean {
    return this.value?.source === 'live' && !this.value.stopped;
  }

  get isSilent(): boolean {
    return this.silence !== null;
  }

  get silenceAlarm(): PlainAlarm[] {
    if (!this.silence) return [];
    const { key, sinceS, answeredS } = this.silence;
    const nowS = this.clockS();
    const acknowledged = answeredS === null ? null : { by: this.hushedBy || null, agoS: nowS - answeredS };
    const state = { acknowledged, unansweredS: acknowledged ? 0 : nowS - sinceS, sounding: !acknowledged };
    return [{ key, id: 'bed-silent', priority: SILENCE_PRIORITY, ended: false, stale: false, answer: null, ...state }];
  }

  heard({ facts, run, leaving }: Status): void {
    const spell = (this.value?.spell ?? 0) + Number(this.isSilent || this.hushedBy !== null);
    this.silence = null;
    this.ledger.write('bed', this.bedId, { label: facts.label, run, source: facts.source, stopped: leaving, spell });
  }

  setSilent(silent: boolean): void {
    const { value, key } = this;
    if (!silent || !value) return void (this.silence = null);
    const nowS = this.clockS();
    if (this.silence?.key !== key) this.silence = { key, sinceS: nowS, answeredS: null };
    this.silence.answeredS = this.hushedBy === null ? null : (this.silence.answeredS ?? nowS);
    if (nowS - (this.silence.answeredS ?? nowS) < REMINDER_S[SILENCE_PRIORITY]) return;
    this.ledger.write('bed', this.bedId, { ...value, spell: value.spell + 1 });
    this.setSilent(true);
  }

  /** Another station noticed the silence sooner, and this one escalates in step with it. */
  catchUp(key: string, unansweredS: number): void {
    if (this.silence?.key === key) this.silence.sinceS = Math.min(this.silence.sinceS, this.clockS() - unansweredS);
  }

  acknowledge(key: string, by: string): void {
    if (this.silence?.key === key && this.hushedBy === null) this.ledger.write('hush', this.bedId, { key, by });
  }

  /** The same at every station. */
  private get key(): string {
    return `${this.value?.run}-${this.value?.spell}`;
  }

  private get hushedBy(): string | null {
    const json = this.ledger.read('hush', this.bedId);
    const hush = json === null ? undefined : fromJson(Hush, json);
    return hush?.key === this.key ? hush.by : null;
  }
}
