import type { Links } from '../../hw/transports/links.ts';
import type { Command, SourceInfo, SourceRequest, Update } from '../../workers/protocol.ts';
import { CHECK_CUFF } from '../words/cuff.ts';
import type { Spell } from './spell.ts';
import { openingCommands } from './opening-commands.ts';
import type { PatientFile } from './patient-file.ts';
import { Picture } from './picture.ts';
import type { WorkerOwner } from './worker-keeper.ts';

/** What `Monitoring` shares with this desk alone. */
interface Host {
  file(): PatientFile;
  firstOpened(): void;
  receive(update: Update): void;
  changed(): void;
}

/** Has each worker open the source, and decides what the death of one means for the patient. */
export class SourceDesk implements WorkerOwner {
  /** Null until the source has opened. */
  info: SourceInfo | null = null;
  /** Why monitoring could not start or go on, in words for the user. */
  failure: string | null = null;
  /** Null unless a file has had to be unpacked or indexed. */
  openedPercent: number | null = null;
  /** From the death of a worker until the next one is heard. */
  restarting = false;

  constructor(
    private readonly monitoring: Spell,
    private readonly host: Host,
  ) {}

  get links(): Links | null {
    return this.monitoring.links;
  }

  /** A recorded demo goes on where it was, and any other starts again. */
  request(): SourceRequest {
    const { request, recorder, playback } = this.monitoring;
    return request.kind === 'demo' && recorder.isOn ? { ...request, startS: Math.ceil(playback.t) } : request;
  }

  opening(done: number): void {
    const percent = Math.floor(100 * done);
    if (percent === this.openedPercent) return;
    this.openedPercent = percent;
    this.host.changed();
  }

  opened(info: SourceInfo): Command[] {
    const { monitoring, host } = this;
    const first = openingCommands(monitoring, host.file(), info);
    const isFirstWorker = !this.info;
    if (isFirstWorker) for (const warning of info.warnings) monitoring.notices.add(warning);
    this.info = info;
    monitoring.recorder.connect();
    if (isFirstWorker) host.firstOpened();
    host.changed();
    return first;
  }

  receive(update: Update): void {
    this.host.receive(update);
  }

  failed(cause: string, tooOften: boolean): boolean {
    if (!this.info) return this.giveUp(cause);
    const { monitoring, links } = this;
    const { alarms, cuff, equipment } = monitoring;
    alarms.workerFailed(cause);
    const cuffWasUp = links && (cuff.isUp || equipment.cycling);
    equipment.workerFailed();
    const told = cuffWasUp ? `${CHECK_CUFF} ${cause}` : cause;
    if (tooOften) return this.giveUp(`Monitoring stopped after repeated faults. ${told}`);

    this.restarting = true;
    cuff.state = null;
    monitoring.picture = new Picture();
    monitoring.announce(`Monitoring was interrupted and restarted. ${told}`);
    return true;
  }

  /** The alarm goes on sounding until monitoring is stopped. */
  private giveUp(failure: string): false {
    this.links?.close();
    this.monitoring.recorder.stop(false);
    this.failure = failure;
    this.host.changed();
    return false;
  }
}
