import type { PatientIdentity } from '../../core/chart.ts';
import type { VitalsEvent } from '../../core/events.ts';
import type { DeviceStatus } from '../../hw/hub/status.ts';
import type { Links } from '../../hw/transports/links.ts';
import type { Playback, SourceInfo, SourceRequest } from '../../workers/protocol.ts';
import type { AlarmDesk } from './alarm-desk.ts';
import type { CuffDesk } from './cuff-desk.ts';
import type { DeviceDesk } from './device-desk.ts';
import type { News2Chart } from './news2-chart.ts';
import type { Picture } from './picture.ts';
import type { RecorderDesk } from './recorder-desk.ts';

export type Status = Playback['state'] | 'restarting';

/** `Monitoring` as its own parts see it. */
export interface Spell extends EventTarget {
  playback: Playback;
  picture: Picture;
  readonly request: SourceRequest;
  readonly info: SourceInfo | null;
  readonly failure: string | null;
  readonly status: Status;
  readonly present: VitalsEvent | null;
  readonly identity: PatientIdentity;
  readonly devices: readonly DeviceStatus[];
  readonly links: Links | null;
  readonly asksBeforeStopping: boolean;
  readonly notices: Set<string>;
  readonly chart: News2Chart;
  readonly alarms: AlarmDesk;
  readonly cuff: CuffDesk;
  readonly equipment: DeviceDesk;
  readonly recorder: RecorderDesk;
  announce(notice: string): void;
  dismiss(notice: string): void;
}
