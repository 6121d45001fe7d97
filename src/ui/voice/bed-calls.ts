import { Call, type Devices } from './call.ts';
import type { BedSignal, Ending, StationSignal } from './signals.ts';

export interface CallingWard {
  send(stationId: string, signal: BedSignal): void;
  /** Why the microphone may not be open just now. */
  obstacle(): Ending | null;
  /** Who can hear the room from now on, or null once nobody can. */
  listenerChanged(name: string | null): void;
}

/** A bed's end of its calls, one at a time. */
export class BedCalls {
  private latest: { readonly call: Call; readonly stationId: string; readonly name: string } | null = null;
  private told: string | null = null;

  constructor(
    private readonly ward: CallingWard,
    private readonly devices: Devices,
  ) {}

  /** Null exactly when the microphone is closed. */
  get listener(): string | null {
    return this.latest?.call.microphoneOpen ? this.latest.name : null;
  }

  hear(stationId: string, signal: StationSignal): void {
    const { latest } = this;
    if (signal.type === 'ask-delivery') return;
    const isLatest = latest?.call.id === signal.call && latest.stationId === stationId;
    if (signal.type === 'end') {
      if (isLatest) latest.call.end(signal.reason, 'there');
    } else if (!isLatest) this.answer(stationId, signal);
  }

  hangUp(): void {
    this.latest?.call.end('hung-up');
  }

  private answer(stationId: string, { call: id, name, sdp }: Extract<StationSignal, { type: 'offer' }>): void {
    const { ward } = this;
    const ended = (reason: Ending): void => ward.send(stationId, { type: 'end', call: id, reason });
    if (this.latest && !this.latest.call.outcome) return ended('busy');
    const call = new Call(id, this.devices, { obstacle: () => ward.obstacle(), changed: () => this.tell(), ended });
    this.latest = { call, stationId, name };
    call.route({ sending: true, hearing: true });
    void call.open((answer) => ward.send(stationId, { type: 'answer', call: id, sdp: answer }), sdp);
  }

  private tell(): void {
    if (this.listener !== this.told) this.ward.listenerChanged((this.told = this.listener));
  }
}
