/** A device's own addresses are known at once. An interface that is slow to say must not hold up the rest. */
const GATHERING_MS = 2000;

export interface PeerListener {
  connected(): void;
  lost(): void;
}

/** Sound both ways with one other device. */
export interface Peer {
  offer(): Promise<string>;
  answer(offerSdp: string): Promise<string>;
  accept(answerSdp: string): Promise<void>;
  /** How loudly the other end is played, from 0 to 1. */
  setVolume(volume: number): void;
  close(): void;
}

/** Direct, with no STUN or TURN server. Each description carries all its candidates, so a call takes two signals. */
export class WebRtcPeer implements Peer {
  private readonly connection = new RTCPeerConnection({ iceServers: [] });
  private readonly player = new Audio();

  constructor(
    microphone: MediaStreamTrack,
    private readonly listener: PeerListener,
  ) {
    this.player.volume = 0;
    this.connection.addTrack(microphone);
    this.connection.addEventListener('track', ({ track }) => this.play(track));
    this.connection.addEventListener('connectionstatechange', () => this.followState());
  }

  offer(): Promise<string> {
    return this.describe();
  }

  async answer(offerSdp: string): Promise<string> {
    await this.connection.setRemoteDescription({ type: 'offer', sdp: offerSdp });
    return this.describe();
  }

  accept(answerSdp: string): Promise<void> {
    return this.connection.setRemoteDescription({ type: 'answer', sdp: answerSdp });
  }

  /** A browser that ignores the volume is muted instead, since a voice must not drown an alarm. */
  setVolume(volume: number): void {
    this.player.volume = volume;
    this.player.muted = this.player.volume > volume;
  }

  close(): void {
    this.connection.close();
    this.player.srcObject = null;
  }

  private async describe(): Promise<string> {
    const { connection } = this;
    const gathered = new Promise<void>((resolve) => {
      connection.addEventListener('icecandidate', ({ candidate }) => candidate ?? resolve());
      setTimeout(resolve, GATHERING_MS);
    });
    await connection.setLocalDescription();
    await gathered;
    if (!connection.localDescription) throw new Error('The connection has no description.');
    return connection.localDescription.sdp;
  }

  /** A call that cannot be heard must not look like one that can. */
  private play(track: MediaStreamTrack): void {
    this.player.srcObject = new MediaStream([track]);
    this.player.play().catch(() => this.listener.lost());
  }

  /** `disconnected` may mend by itself, but a microphone should not stay open on the chance. */
  private followState(): void {
    const state = this.connection.connectionState;
    if (state === 'connected') this.listener.connected();
    else if (state === 'disconnected' || state === 'failed' || state === 'closed') this.listener.lost();
  }
}
