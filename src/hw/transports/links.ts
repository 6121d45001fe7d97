import type { LinkEvent, LinkWrite } from '../link.ts';
import { DeviceLink } from './device-link.ts';
import type { Connection } from './line.ts';

/** The page's steady clock. It leaves out `timeOrigin`, which WebKit moves with the system clock. */
export const steadyS = (): number => performance.now() / 1000;

/** One patient's devices. They outlive any worker. */
export class Links {
  private readonly links = new Map<string, DeviceLink>();
  private readonly closed = new AbortController();
  private feed: ((event: LinkEvent) => void) | null = null;
  private added = 0;

  constructor(private readonly originS: number) {
    const { signal } = this.closed;
    // A hidden page's timers may run only once a minute, but this event is not held back.
    if ('serial' in navigator) navigator.serial.addEventListener('connect', () => this.each('retry'), { signal });
    document.addEventListener('resume', () => this.each('interrupt'), { signal });
  }

  /** Sends every link to a new worker, or with null to none. */
  feedTo(feed: ((event: LinkEvent) => void) | null): void {
    this.feed = feed;
    if (feed) this.each('introduce');
  }

  /** Returns the new link's name. */
  add(connection: Connection): string {
    const name = `device-${++this.added}`;
    const link = new DeviceLink(connection, (news) =>
      this.feed?.({ ...news, link: name, atS: steadyS() - this.originS }),
    );
    this.links.set(name, link);
    if (this.feed) link.introduce();
    return name;
  }

  get(name: string): DeviceLink | undefined {
    return this.links.get(name);
  }

  write({ link, endpoint, bytes }: LinkWrite): void {
    this.links.get(link)?.write(endpoint, bytes);
  }

  vent(): void {
    this.each('vent');
  }

  /** Releases its cuff first. */
  remove(name: string): void {
    void this.links.get(name)?.close();
    this.links.delete(name);
  }

  close(): void {
    this.closed.abort();
    this.feed = null;
    for (const name of this.links.keys()) this.remove(name);
  }

  private each(act: 'retry' | 'interrupt' | 'introduce' | 'vent'): void {
    for (const link of this.links.values()) link[act]();
  }
}
