import type { DeviceValue, LinkNews, Report } from '../../core/reports.ts';
import { CaptureLog } from '../capture/capture-log.ts';
import type { CaptureEvent, Opened } from '../capture/capture.ts';
import type { DeviceCommand } from '../device.ts';
import type { Driver, DriverHost, DriverSession, Endpoint } from '../driver.ts';
import type { LinkKind, LinkWrite } from '../link.ts';
import { DeviceChannels } from './device-channels.ts';
import type { Timing } from './device-clock.ts';
import { DeviceFacts } from './device-facts.ts';
import type { InspectionLog } from './inspection-log.ts';
import type { DeviceStatus } from './status.ts';

/** What a device needs from the hub. */
export interface Surroundings {
  readonly timing: Timing;
  /** Null in a replay, where no one is listening. */
  readonly write: ((write: LinkWrite) => void) | null;
  readonly report: (report: Report) => void;
}

const CUT_SHORT = 'No blood pressure: the link dropped while it measured. Check that the cuff has let down.';
const NEWS = { up: 'up', lost: 'lost', failed: 'lost', asleep: 'removed' } as const;

/** One device on one link, through all its connections. Whatever its driver does, nothing is thrown from here. */
export class LinkedDevice {
  readonly link: string;
  readonly channels: DeviceChannels;
  readonly facts: DeviceFacts;
  readonly capture = new CaptureLog();
  inspection: InspectionLog | null = null;
  /** It has had a session that takes our cuff and LED commands. */
  driven = false;
  private state: DeviceStatus['state'] | null = null;
  private kind: LinkKind;
  private session: DriverSession | null = null;
  private hasOwnCuff = false;
  private nowS: number;
  /** Where the bytes in hand came from. */
  private endpoint: Endpoint | null = null;
  /** The endpoints that have carried anything about a patient. */
  private readonly personal = new Set<Endpoint | null>();

  constructor(
    { link, kind, atS }: Opened,
    readonly driver: Driver,
    readonly name: string,
    private readonly surroundings: Surroundings,
  ) {
    this.link = link;
    this.kind = kind;
    this.nowS = atS;
    this.facts = new DeviceFacts(atS);
    this.channels = new DeviceChannels(
      {
        link,
        name,
        warn: (text) => this.facts.warn(text),
        clockJumped: () => this.facts.counts.clockJumps++,
        askForLeds: (drive) => this.command({ type: 'leds', drive }),
      },
      surroundings.timing,
    );
  }

  get isUp(): boolean {
    return this.state === 'up';
  }

  get status(): DeviceStatus {
    const { link, name, kind, facts } = this;
    const [mmHg, obeys] = [facts.ownCuffMmHg, this.hasOwnCuff && Boolean(this.surroundings.write)];
    const ownCuff = obeys || mmHg !== null ? { mmHg, obeys } : null;
    const channels = this.channels.status(this.isUp);
    return {
      link,
      name,
      driver: this.driver.name,
      kind,
      state: this.state ?? 'lost',
      ownCuff,
      leds: this.driven ? this.channels.leds : null,
      channels,
      ...facts.summary,
    };
  }

  feed(event: CaptureEvent): void {
    this.nowS = event.atS;
    this.capture.add(event);
    switch (event.type) {
      case 'opened':
        return this.open(event);
      case 'bytes':
        this.endpoint = event.endpoint;
        this.facts.countBytes(event.bytes.length);
        this.guard(() => this.session?.receive(event.endpoint, event.bytes, event.atS));
        this.endpoint = null;
        return;
      case 'written':
        return this.inspection?.addFrame(event.atS, 'write', event.bytes);
      case 'interrupted':
        this.facts.counts.overruns++;
        this.channels.interrupt();
        return this.guard(() => this.session?.interrupted(event.endpoint));
      case 'dropped':
        if (this.driver.spot && this.facts.ownCuffMmHg !== null) this.facts.announce(CUT_SHORT);
        return this.end(this.driver.spot ? 'asleep' : 'lost');
      case 'removed':
        this.guard(() => this.session?.close?.());
        return this.end('asleep');
    }
  }

  advanceTo(nowS: number): void {
    this.nowS = nowS;
    this.facts.advanceTo(nowS);
    this.guard(() => this.session?.tick?.(nowS));
  }

  command(command: DeviceCommand): void {
    this.guard(() => this.session?.command?.(command));
  }

  ownCuff(action: 'start' | 'stop'): void {
    this.guard(() => this.session?.ownCuff?.(action));
  }

  /** A module that is unplugged by now was the last patient's, and so are a cycle under way and the capture. */
  newPatient(): void {
    this.ownCuff('stop');
    this.channels.forgetUnplugged();
    this.facts.forgetPatient();
    this.capture.keepOnlyHandshake((endpoint) => !this.personal.has(endpoint));
  }

  /** Says again what still holds, for a Monitor that has only just begun. */
  restate(): void {
    const { battery, ownCuffMmHg } = this.facts;
    if (this.state) this.report({ kind: 'link', state: NEWS[this.state] });
    if (battery && this.isUp) this.report({ kind: 'battery', ...battery });
    if (ownCuffMmHg !== null) this.report({ kind: 'cuff-pressure', mmHg: ownCuffMmHg });
  }

  private open({ kind, endpoints, atS }: Opened): void {
    if (this.state) this.facts.counts.reconnections++;
    this.kind = kind;
    this.channels.interrupt();
    this.become('up');
    this.guard(() => {
      const session = (this.session = this.driver.open(this.host, kind.transport));
      this.driven = session.command !== undefined;
      for (const endpoint of endpoints) session.connected(endpoint, atS);
    });
  }

  private end(state: DeviceStatus['state']): void {
    this.session = null;
    if (this.facts.ownCuffMmHg !== null) this.host.value({ kind: 'cuff-pressure', mmHg: null });
    this.become(state);
  }

  private become(state: DeviceStatus['state']): void {
    if (state !== this.state) this.report({ kind: 'link', state: NEWS[state] });
    this.state = state;
  }

  private guard(work: () => void): void {
    try {
      work();
      this.channels.flush();
      // A session may learn only from the bytes what kind of device it has.
      if (this.session) this.hasOwnCuff = this.session.ownCuff !== undefined;
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      this.facts.warn(`Its driver failed (${cause}). Nothing more is read until it is connected again.`);
      this.end('failed');
    }
  }

  private report(news: DeviceValue | LinkNews): void {
    this.surroundings.report({ ...news, t: this.nowS, device: this.name });
  }

  private write(endpoint: Endpoint, bytes: Uint8Array): void {
    if (!this.surroundings.write) return;
    const write = { link: this.link, endpoint, bytes: bytes.slice() };
    this.feed({ ...write, type: 'written', atS: this.nowS });
    this.surroundings.write(write);
  }

  private readonly host: DriverHost = {
    channels: (channels) => this.channels.announce(channels),
    samples: (id, deviceS, samples) => {
      this.personal.add(this.endpoint);
      this.inspection?.addRun(this.channels.idOf(id), deviceS, samples);
      this.channels.add(id, deviceS, samples, this.nowS);
    },
    leds: (drive, converter) => this.channels.lightUnder(drive, converter),
    value: (value) => {
      if (value.kind !== 'battery') this.personal.add(this.endpoint);
      this.facts.note(value, this.nowS);
      this.report(value);
    },
    identity: (identity) => this.facts.identify(identity),
    frame: (bytes, describe) => {
      this.facts.counts.goodFrames++;
      this.inspection?.addFrame(this.nowS, 'frame', bytes, describe());
    },
    damage: (kind, bytes) => {
      if (kind === 'corrupt') this.facts.counts.corruptFrames++;
      else this.facts.counts.noiseBytes += bytes.length;
      this.inspection?.addFrame(this.nowS, kind, bytes);
      this.channels.noteDamage();
    },
    lost: (frames) => {
      this.facts.counts.lostFrames += frames;
      this.channels.noteDamage();
    },
    warn: (text) => this.facts.warn(text),
    announce: (text) => {
      this.personal.add(this.endpoint);
      this.facts.announce(text);
    },
    write: (endpoint, bytes) => this.write(endpoint, bytes),
  };
}
