import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { caution, SettingsSection, toggle } from '../settings/settings-section.ts';
import { allowMicrophone, browserAllowsMicrophone, forbidMicrophone, microphoneAllowed } from './bed-microphone.ts';

const WOULD_ASK = 'Calls are refused until the browser allows this site the microphone every time, without asking.';

const FAILURES: Readonly<Partial<Record<string, string>>> = {
  NotAllowedError: 'The browser has blocked the microphone. Allow it in the browser’s settings for this site.',
  NotFoundError: 'This device has no microphone.',
  NotReadableError: 'The microphone is in use by something else.',
};

/** Allows or forbids calls to this bed. */
@customElement('pollex-microphone-setting')
export class PollexMicrophoneSetting extends SettingsSection {
  @state() private allowed = false;
  @state() private problem: string | null = null;

  override connectedCallback(): void {
    super.connectedCallback();
    void this.look();
  }

  private async look(): Promise<void> {
    this.allowed = microphoneAllowed();
    this.problem = this.allowed && !(await browserAllowsMicrophone()) ? WOULD_ASK : null;
  }

  private async choose(allowed: boolean): Promise<void> {
    this.allowed = allowed;
    try {
      if (allowed) await allowMicrophone();
      // The switch may have been turned off again while the browser was asking.
      if (!this.allowed) forbidMicrophone();
      await this.look();
    } catch (error) {
      this.allowed = microphoneAllowed();
      this.problem = FAILURES[(error as Error).name] ?? `The choice could not be made. ${String(error)}`;
    }
  }

  override render(): TemplateResult {
    return html`
      ${toggle({
        label: 'Allow calls to use the microphone',
        help: 'A caregiver can then open it from a station. The bed chimes, shows who is listening, and can end the call.',
        value: this.allowed,
        set: (allowed) => void this.choose(allowed),
      })}
      <div role="alert">${this.problem ? caution(this.problem) : nothing}</div>
    `;
  }
}
