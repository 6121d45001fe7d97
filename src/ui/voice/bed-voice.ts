import type { BedLink } from '../../workers/ward-bed-link.ts';
import { pageSpeaker } from '../sound/speaker.ts';
import { BedCalls } from './bed-calls.ts';
import { microphoneAllowed, openBedMicrophone } from './bed-microphone.ts';
import { chime } from './chime.ts';
import { browserDevices, voiceVolume } from './devices.ts';
import { SET_MESSAGES } from './set-messages.ts';
import { readStationSignal, type BedSignal, type Ending } from './signals.ts';
import { localVoice, speak } from './speech.ts';

/** Time for a drowsy patient to find their glasses. Much later, "Help is on the way" may no longer be true. */
const MESSAGE_SHOWN_S = 120;

interface Bed {
  readonly link: BedLink;
  /** False once the bed has left this link. */
  isCurrent(): boolean;
  note(text: string): void;
}

/** What can show the patient an open microphone, or a message. */
type Display = Element & { requestUpdate(): void };

/** A bed's calls and messages, on one link. It outlives a change between the clinical and the patient view. */
export class BedVoice {
  readonly calls: BedCalls;
  readonly displays = new Set<Display>();
  message: { readonly text: string; readonly by: string } | null = null;
  private messageTimer: ReturnType<typeof setTimeout> | undefined;
  /** Whether the latest message of each id was shown and spoken. */
  private readonly deliveries = new Map<string, Promise<{ shown: boolean; spoken: boolean }>>();

  constructor(private readonly bed: Bed) {
    this.calls = new BedCalls(
      {
        send: (stationId, signal) => this.send(stationId, signal),
        obstacle: () => this.obstacle(),
        listenerChanged: (name) => this.announceListener(name),
      },
      { ...browserDevices, openMicrophone: openBedMicrophone },
    );
    bed.link.on('voice', (stationId, signal) => this.hear(stationId, signal));
    bed.link.on('say', (message, by) => this.say(message, by));
    localVoice();
  }

  dismissMessage(): void {
    this.message = null;
    this.refresh();
  }

  private get inSight(): boolean {
    return !document.hidden && [...this.displays].some((display) => display.getClientRects().length > 0);
  }

  private obstacle(): Ending | null {
    if (!microphoneAllowed()) return 'not-allowed';
    if (!this.bed.isCurrent() || this.bed.link.view.link !== 'up') return 'link-lost';
    if (!this.inSight) return 'out-of-sight';
    return pageSpeaker().blocked ? 'no-sound' : null;
  }

  private announceListener(name: string | null): void {
    this.refresh();
    this.bed.note(name === null ? 'Microphone closed' : `Microphone opened by ${name}`);
    chime(name !== null);
  }

  private hear(stationId: string, content: unknown): void {
    const signal = readStationSignal(content);
    if (signal?.type === 'ask-delivery') void this.report(stationId, signal.message);
    else if (signal) this.calls.hear(stationId, signal);
  }

  private say(id: string, by: string): void {
    const text = SET_MESSAGES.get(id);
    if (!text) return;
    this.message = { text, by };
    clearTimeout(this.messageTimer);
    this.messageTimer = setTimeout(() => this.dismissMessage(), MESSAGE_SHOWN_S * 1000);
    this.refresh();
    this.bed.note(`Message from ${by}: ${text}`);
    const shown = this.inSight;
    this.deliveries.set(
      id,
      speak(text, voiceVolume).then((spoken) => ({ shown, spoken })),
    );
  }

  private async report(stationId: string, message: string): Promise<void> {
    const delivery = (await this.deliveries.get(message)) ?? { shown: false, spoken: false };
    this.send(stationId, { type: 'delivery', message, ...delivery });
  }

  private send(stationId: string, signal: BedSignal): void {
    if (this.bed.isCurrent()) this.bed.link.sendVoice(stationId, signal);
  }

  private refresh(): void {
    for (const display of this.displays) display.requestUpdate();
  }
}
