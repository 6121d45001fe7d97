import type { AlarmId, Priority } from '../../core/alarms/catalogue.ts';
import type { CuffFault } from '../../core/cuff-control/cuff-state.ts';

/** The conditions behind the alarms that the page raises itself. A change takes effect at the desk's next `tick`. */
export class OwnAlarms {
  notRecording = false;
  /** A live patient has been resumed, and none of their devices is back. */
  awaitingDevice = false;
  /** The bed has joined a ward, and no station hears it. */
  unheard = false;
  /** The patient has called, and nobody has answered. */
  calling = false;
  /** Who answered the latest call. Null until someone has. */
  callAnswer: { readonly by: string | null } | null = null;
  cuffFault: CuffFault | null = null;
  private answeredCuffFaultS: number | null = null;

  /** All but the cuff's, which is not shown while a Monitor catches up. */
  get priorities(): readonly (readonly [AlarmId, Priority | null])[] {
    return [
      ['call', this.calling ? 'medium' : null],
      ['no-device', this.awaitingDevice ? 'medium' : null],
      // Someone is relying on alarms that no longer reach them, so a low tone twice a minute would be too little.
      ['ward-link', this.unheard ? 'medium' : null],
      ['not-recording', this.notRecording ? 'low' : null],
    ];
  }

  get cuffPriority(): Priority | null {
    const fault = this.cuffFault;
    if (!fault || fault.t === this.answeredCuffFaultS) return null;
    return fault.code === 'vent-failed' ? 'high' : 'medium';
  }

  call(): void {
    this.calling = true;
    this.callAnswer = null;
  }

  /** Ends the conditions that an answer is enough to end. */
  answer(only: AlarmId | undefined, by: string | null): void {
    const names = (id: AlarmId): boolean => (only ?? id) === id;
    // The controller keeps a fault until its next cycle, hours away. Only a cuff that is still tight is still a danger.
    if (names('cuff-fault') && this.cuffFault?.code !== 'vent-failed') {
      this.answeredCuffFaultS = this.cuffFault?.t ?? null;
    }
    if (names('call') && this.calling) [this.calling, this.callAnswer] = [false, { by }];
  }

  forgetCuff(): void {
    this.cuffFault = this.answeredCuffFaultS = null;
  }

  forgetCall(): void {
    [this.calling, this.callAnswer] = [false, null];
  }
}
