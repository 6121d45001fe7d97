import type { Peer, PeerListener } from './peer.ts';
import type { Ending } from './signals.ts';

/** Two signals and a handshake take a second or two. Either signal may be lost, and neither is sent again. */
export const CONNECTING_S = 10;
/** Long enough to learn what a patient needs. A forgotten call must not become a way of listening in. */
export const CALL_LIMIT_S = 300;
const CHECK_MS = 200;

/** All that a call takes from the browser. */
export interface Devices {
  /** Rejects with a `NotAllowedError` if it is forbidden. */
  openMicrophone(): Promise<MediaStreamTrack>;
  connect(microphone: MediaStreamTrack, listener: PeerListener): Peer;
  /** How loud a voice may be just now, from 0 to 1. */
  volume(): number;
  clockS(): number;
}

export interface CallOwner {
  /** Why there may be no call just now. It is asked before the microphone opens, and all through the call. */
  obstacle(): Ending | null;
  changed(): void;
  /** The call ended at this end, and the other should be told. */
  ended(reason: Ending): void;
}

/** What both ends of a call have in common: however it ends, the microphone is released. */
export class Call {
  connected = false;
  /** Null until it is over. */
  outcome: { readonly reason: Ending; readonly where: 'here' | 'there' } | null = null;
  private microphone: MediaStreamTrack | null = null;
  private peer: Peer | null = null;
  private described = false;
  private sending = false;
  private hearing = true;
  private startedS: number;
  private readonly checker = setInterval(() => this.check(), CHECK_MS);

  constructor(
    readonly id: string,
    private readonly devices: Devices,
    private readonly owner: CallOwner,
  ) {
    this.startedS = devices.clockS();
  }

  /** Read from the track itself, so that it cannot disagree with it. */
  get microphoneOpen(): boolean {
    return this.microphone?.readyState === 'live';
  }

  get remainingS(): number {
    return Math.max(0, CALL_LIMIT_S - this.ageS);
  }

  /** Opens the microphone, and hands `send` this end's description: the answer to `offerSdp`, or else an offer. */
  async open(send: (sdp: string) => void, offerSdp?: string): Promise<void> {
    this.check();
    const peer = this.outcome ? null : await this.openPeer();
    if (!peer) return;
    this.described = offerSdp !== undefined;
    const sdp = await (offerSdp === undefined ? peer.offer() : peer.answer(offerSdp)).catch(() => null);
    if (sdp === null) this.end('failed');
    else if (!this.outcome) send(sdp);
  }

  accept(answerSdp: string): void {
    if (this.described || !this.peer) return;
    this.described = true;
    this.peer.accept(answerSdp).catch(() => this.end('failed'));
  }

  /** Until this is called, only silence is sent. */
  route({ sending, hearing }: { sending: boolean; hearing: boolean }): void {
    [this.sending, this.hearing] = [sending, hearing];
    this.applyRoute();
  }

  check(): void {
    if (this.outcome) return;
    const reason = this.owner.obstacle() ?? this.lapse();
    if (reason) return this.end(reason);
    this.applyRoute();
    this.owner.changed();
  }

  end(reason: Ending, where: 'here' | 'there' = 'here'): void {
    if (this.outcome) return;
    this.outcome = { reason, where };
    this.connected = false;
    clearInterval(this.checker);
    this.microphone?.stop();
    this.peer?.close();
    this.peer = null;
    if (where === 'here') this.owner.ended(reason);
    this.owner.changed();
  }

  private get ageS(): number {
    return this.devices.clockS() - this.startedS;
  }

  private async openPeer(): Promise<Peer | null> {
    try {
      this.microphone = await this.devices.openMicrophone();
    } catch (error) {
      this.end(error instanceof DOMException && error.name === 'NotAllowedError' ? 'not-allowed' : 'no-microphone');
      return null;
    }
    // The call may have ended while the browser was busy, or asking.
    if (this.outcome) this.microphone.stop();
    else this.connect(this.microphone);
    return this.peer;
  }

  private connect(microphone: MediaStreamTrack): void {
    this.startedS = this.devices.clockS();
    try {
      this.peer = this.devices.connect(microphone, {
        connected: () => (this.connected = !this.outcome),
        lost: () => this.end(this.connected ? 'peer-lost' : 'no-path'),
      });
    } catch {
      this.end('failed');
    }
    this.check();
  }

  /** The wait to connect does not run while the browser asks a caregiver for the microphone. */
  private lapse(): Ending | null {
    if (this.remainingS === 0) return 'time-limit';
    if (!this.microphone) return null;
    if (!this.microphoneOpen) return 'no-microphone';
    if (this.connected || this.ageS < CONNECTING_S) return null;
    return this.described ? 'no-path' : 'no-answer';
  }

  private applyRoute(): void {
    if (this.microphone) this.microphone.enabled = this.sending;
    this.peer?.setVolume(this.hearing ? this.devices.volume() : 0);
  }
}
