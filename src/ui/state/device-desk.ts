import type { DeviceStatus, Inspection } from '../../hw/hub/status.ts';
import { Links } from '../../hw/transports/links.ts';
import type { Command, SourceRequest, Update } from '../../workers/protocol.ts';
import type { Arrival } from '../connect/connector.ts';
import type { LabelCheck } from '../connect/label-check.ts';
import { CHECK_CUFF } from '../words/cuff.ts';

/** The patient's devices: their links, what the worker says of them, and what the user must be told. */
export class DeviceDesk {
  all: readonly DeviceStatus[] = [];
  /** Null unless the source is live. */
  readonly links: Links | null;
  /** By link, for the devices that came with a scanned label. */
  readonly labelChecks = new Map<string, LabelCheck>();
  private inspector: { readonly link: string; readonly hear: (inspection: Inspection) => void } | null = null;

  constructor(
    request: SourceRequest,
    private readonly send: (command: Command) => void,
    private readonly announce: (notice: string) => void,
  ) {
    this.links = request.kind === 'live' ? new Links(request.originS) : null;
  }

  /** A device whose own cuff is in mid-cycle. One that can be stopped comes first. */
  get cycling(): DeviceStatus | undefined {
    const up = this.all.filter(({ ownCuff }) => ownCuff && ownCuff.mmHg !== null);
    return up.find(({ ownCuff }) => ownCuff?.obeys) ?? up.at(0);
  }

  /** What a restarted worker must hear again. */
  get standingCommands(): Command[] {
    return this.inspector ? [{ type: 'inspect', link: this.inspector.link }] : [];
  }

  add({ connection, check }: Arrival): void {
    const link = this.links?.add(connection);
    if (link && check) this.labelChecks.set(link, check);
    if (check?.verdict === 'unchecked') this.announce(`${connection.driver.title} is connected. ${check.words}`);
  }

  inspect(link: string, hear: (inspection: Inspection) => void): () => void {
    const inspector = (this.inspector = { link, hear });
    this.send({ type: 'inspect', link });
    return () => {
      if (this.inspector !== inspector) return;
      this.inspector = null;
      this.send({ type: 'inspect', link: null });
    };
  }

  hear({ devices, inspection }: Update): void {
    if (inspection && inspection.link === this.inspector?.link) this.inspector.hear(inspection);
    if (!devices) return;
    const { cycling } = this;
    this.all = devices;
    for (const { link, name, state, identity } of devices) {
      const live = this.links?.get(link);
      if (!live) continue;
      live.serialNumber ??= identity.serialNumber;
      if (link === cycling?.link && cycling.state === 'up' && ['lost', 'failed'].includes(state)) {
        this.announce(`${name} was lost. ${CHECK_CUFF}`);
      }
    }
  }

  /** Nothing watches a cuff now, and nothing that was said of a device can be trusted. */
  workerFailed(): void {
    this.links?.feedTo(null);
    this.links?.vent();
    this.all = [];
  }
}
