import type { Hub } from '../hw/hub/hub.ts';
import type { Update } from './protocol.ts';

/** As often as figures can be read. */
const STATUS_EVERY_S = 0.25;

/** What the page is told of the devices. It outlives a hub, which a seek in a capture replaces. */
export class DeviceWatch {
  inspected: string | null = null;
  private toldS = -Infinity;
  private standing: readonly string[] = [];

  /** `warnings` stand beside the devices' own notices. */
  news(
    hub: Hub | undefined,
    wallS: number,
    warnings: readonly string[],
  ): Pick<Update, 'devices' | 'notices' | 'inspection' | 'leds'> {
    const due = wallS - this.toldS >= STATUS_EVERY_S;
    if (due) this.toldS = wallS;
    return {
      devices: due ? (hub?.statuses ?? []) : null,
      notices: this.noticeChanges(hub, warnings),
      inspection: hub?.inspect(this.inspected) ?? null,
      leds: hub?.leds ?? null,
    };
  }

  private noticeChanges(hub: Hub | undefined, warnings: readonly string[]): Update['notices'] {
    const before = this.standing;
    const now = (hub?.devices ?? []).flatMap(({ name, facts }) => (facts.notice ? `${name}: ${facts.notice}` : []));
    now.push(...warnings);
    this.standing = now;
    return [
      ...before.filter((text) => !now.includes(text)).map((text) => ({ text, stands: false })),
      ...now.filter((text) => !before.includes(text)).map((text) => ({ text, stands: true })),
    ];
  }
}
