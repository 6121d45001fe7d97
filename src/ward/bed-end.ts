import * as v from 'valibot';
import type { WaveRun } from '../core/waves/display-waves.ts';
import type { BedView } from './bed-state.ts';
import { Facts } from './fields.ts';
import { FRESH_S, Tokens } from './freshness.ts';
import { codeOf } from './handover.ts';
import { MAX_MISSED_PER_STATUS, MAX_OBEYED, MAX_WAVE_RUNS } from './messages.ts';
import type { Command, Handover, Message, Order, PackedRun } from './messages.ts';
import { Post, type Footing } from './post.ts';
import type { BedReport } from './soundings.ts';
import { StationRoll } from './station-roll.ts';
import { signalOf } from './voice-signal.ts';
import { packRun } from './wave-packing.ts';

const STATUS_EVERY_S = 1;
/** A station renews it every 2 s, so waves stop soon after it has gone. */
const LEASE_S = 5;

export interface BedEndListener {
  /** Asks for a `report`. A bed that gives none falls silent: no status is ever repeated. */
  ask(): void;
  acknowledge(key: string, by: string): void;
  receipt(keys: readonly string[]): void;
  say(message: string, by: string): void;
  voice(stationId: string, signal: unknown): void;
  handover(handover: Handover): void;
}

/** A bed's side of the protocol. It has no timer of its own: `tick` it a few times a second. */
export class BedEnd {
  private readonly post: Post;
  private readonly tokens: Tokens;
  private readonly roll: StationRoll;
  private readonly leasesEndS = new Map<string, number>();
  private waves: { readonly runs: readonly PackedRun[]; readonly t: number } | null = null;
  private obeyed: string[] = [];
  private nextAskS = -Infinity;
  private connectingUntilS: number;
  private overruled = false;

  constructor(
    private readonly footing: Footing,
    private readonly listener: BedEndListener,
  ) {
    this.tokens = new Tokens(footing.clockS);
    this.roll = new StationRoll(footing.clockS, this.tokens);
    this.connectingUntilS = footing.clockS() + FRESH_S;
    this.post = new Post(footing, [], (message) => this.hear(message));
  }

  get view(): BedView {
    const line = this.post.state;
    const stations = line === 'up' ? this.roll.proven : [];
    const isConnecting = line !== 'refused' && this.footing.clockS() < this.connectingUntilS;
    return {
      link: stations.length > 0 ? 'up' : isConnecting ? 'connecting' : 'lost',
      line,
      stations: [...new Set(stations.map(({ name }) => name))],
      doubled: stations.some(({ doubled }) => doubled.includes(this.footing.id)),
      overruled: this.overruled,
      watched: this.leasesEndS.size > 0,
      code: codeOf(this.footing.publicKey),
    };
  }

  tick(): void {
    const nowS = this.footing.clockS();
    for (const [id, endS] of this.leasesEndS) if (nowS > endS) this.leasesEndS.delete(id);
    this.flushWaves();
    if (nowS < this.nextAskS) return;
    this.nextAskS = nowS + STATUS_EVERY_S;
    this.listener.ask();
  }

  /** With `leaving`, it is the bed's goodbye. */
  report({ facts, alarms, missed }: BedReport, leaving = false): void {
    const { id: from, publicKey } = this.footing;
    const sender = { from, publicKey, ...this.post.stamp(), token: this.tokens.issue() };
    const news = { facts: v.parse(Facts, facts), alarms: [...alarms], missed: missed.slice(0, MAX_MISSED_PER_STATUS) };
    const links = { heard: this.roll.latestTokens, obeyed: this.obeyed, stations: [...this.view.stations] };
    this.post.send({ to: 'stations' }, { type: 'status', ...sender, ...news, ...links, leaving });
  }

  /** They go at the next tick, so that many short runs share a message. */
  sendWaves(runs: readonly WaveRun[], t: number): void {
    if (this.leasesEndS.size === 0) return;
    this.waves = { runs: [...(this.waves?.runs ?? []), ...runs.map(packRun)].slice(-MAX_WAVE_RUNS), t };
    if (this.waves.runs.length > MAX_WAVE_RUNS / 2) this.flushWaves();
  }

  sendVoice(stationId: string, json: string): void {
    this.order(stationId, { type: 'voice', json });
  }

  close(): void {
    this.post.close();
  }

  private flushWaves(): void {
    if (!this.waves) return;
    const order: Order = { type: 'waves', ...this.post.stamp(), t: this.waves.t, runs: [...this.waves.runs] };
    this.waves = null;
    for (const stationId of this.leasesEndS.keys()) this.order(stationId, order);
  }

  private order(stationId: string, order: Order): void {
    for (const station of this.roll.proven) if (station.from === stationId) this.post.command(station, order);
  }

  private hear(message: Message): void {
    if (message.type === 'command' && this.tokens.admit(message)) this.obey(message);
    if (message.type !== 'hello') return;
    this.overruled ||= this.tokens.dateOf(message.overruled) > -Infinity;
    const standing = this.roll.hear(message);
    if (standing === 'proven') this.connectingUntilS = -Infinity;
    // A station that has just come is not kept waiting.
    if (standing === 'unproven') this.nextAskS = -Infinity;
  }

  private obey({ from, id, order }: Command): void {
    switch (order.type) {
      case 'acknowledge':
        return this.listener.acknowledge(order.key, order.by);
      case 'receipt':
        return this.listener.receipt(order.keys);
      case 'say':
        this.obeyed = [...this.obeyed, id].slice(-MAX_OBEYED);
        this.nextAskS = -Infinity;
        return this.listener.say(order.message, order.by);
      case 'voice':
        return this.listener.voice(from, signalOf(order.json));
      case 'watch':
        return void this.leasesEndS.set(from, this.footing.clockS() + LEASE_S);
      case 'handover':
        return this.listener.handover(order);
      case 'waves':
        return;
    }
  }
}
