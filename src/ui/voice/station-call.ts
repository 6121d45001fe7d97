import { Call, type Devices } from './call.ts';
import { MAX_NAME_CHARS, type BedSignal, type StationSignal } from './signals.ts';

export interface CalledBed {
  send(signal: StationSignal): void;
  isLive(): boolean;
}

/** A station's end of one call. The caregiver is either heard or hearing, never both, so there is no echo. */
export class StationCall extends Call {
  private held = false;

  constructor(
    private readonly bed: CalledBed,
    devices: Devices,
    changed: () => void,
  ) {
    const id = crypto.randomUUID();
    super(id, devices, {
      obstacle: () => (bed.isLive() ? null : 'link-lost'),
      changed,
      ended: (reason) => bed.send({ type: 'end', call: id, reason }),
    });
  }

  get talking(): boolean {
    return this.held && this.connected;
  }

  /** `name` is what the patient sees. */
  ring(name: string): Promise<void> {
    return this.open((sdp) =>
      this.bed.send({ type: 'offer', call: this.id, sdp, name: name.slice(0, MAX_NAME_CHARS) }),
    );
  }

  hold(down: boolean): void {
    this.held = down && this.connected;
    this.route({ sending: this.held, hearing: !this.held });
  }

  hear(signal: BedSignal): void {
    if (signal.type === 'delivery' || signal.call !== this.id) return;
    if (signal.type === 'answer') this.accept(signal.sdp);
    else this.end(signal.reason, 'there');
  }
}
