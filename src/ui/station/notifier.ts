export interface Note {
  /** One sounding of one alarm. */
  readonly tag: string;
  readonly title: string;
  readonly body: string;
}

export type NotifierState = NotificationPermission | 'unavailable';

/** Keeps the system's notifications equal to a list: each shows once, and goes when it leaves the list. */
export class Notifier {
  private shown = new Set<string>();
  /** In turn, so that a notification is never closed before it has opened. */
  private queue: Promise<unknown> = Promise.resolve();

  /** `stationUrl` is what a click opens. */
  constructor(
    private readonly stationUrl: string,
    private readonly onFailure: () => void,
  ) {}

  get state(): NotifierState {
    return 'Notification' in window && 'serviceWorker' in navigator ? Notification.permission : 'unavailable';
  }

  /** Browsers allow the question only from within a click. */
  async ask(): Promise<void> {
    await Notification.requestPermission();
  }

  follow(notes: readonly Note[]): void {
    if (notes.length + this.shown.size === 0 || this.state !== 'granted') return;
    const wanted = new Set(notes.map(({ tag }) => tag));
    for (const note of notes) if (!this.shown.has(note.tag)) this.enqueue((worker) => this.show(worker, note));
    for (const tag of this.shown) if (!wanted.has(tag)) this.enqueue((worker) => close(worker, tag));
    this.shown = wanted;
  }

  private show(worker: ServiceWorkerRegistration, { tag, title, body }: Note): Promise<void> {
    const data = { stationUrl: this.stationUrl };
    return worker.showNotification(title, { tag, body, data, icon: 'icon-192.png', requireInteraction: true });
  }

  /** Phones show notifications only through a service worker. */
  private enqueue(act: (worker: ServiceWorkerRegistration) => Promise<void>): void {
    this.queue = this.queue.then(registration).then(act).catch(this.onFailure);
  }
}

async function registration(): Promise<ServiceWorkerRegistration> {
  if (!(await navigator.serviceWorker.getRegistration())) throw new Error('There is no service worker.');
  return navigator.serviceWorker.ready;
}

async function close(worker: ServiceWorkerRegistration, tag: string): Promise<void> {
  for (const notification of await worker.getNotifications({ tag })) notification.close();
}
