import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { webhookProblem } from '../../../ward/webhook-url.ts';
import { caution, toggle } from '../../settings/settings-section.ts';
import { WALL_CLOCK } from '../../words/times.ts';
import { StationElement } from '../station-element.ts';
import { messageOf, outcomeView, setupStyles, valueOf, type Outcome } from './setup-parts.ts';

/** This station's way to a pager or SMS gateway. */
@customElement('pollex-ward-webhook')
export class PollexWardWebhook extends StationElement {
  @state() private url = '';
  @state() private includePatient = false;
  @state() private testing = false;
  @state() private outcome: Outcome = null;

  protected override willUpdate(changed: PropertyValues<this>): void {
    super.willUpdate(changed);
    if (changed.has('station')) this.showSaved();
  }

  private showSaved(): void {
    const { webhook } = this.station;
    [this.url, this.includePatient] = [webhook?.url ?? '', webhook?.includePatient ?? false];
  }

  private save(event: SubmitEvent): void {
    event.preventDefault();
    const url = this.url.trim();
    const problem = webhookProblem(url);
    if (!problem) this.station.setWebhook({ url, includePatient: this.includePatient });
    this.outcome = problem ? { problem } : { done: 'Saved. Send a test to be sure that it arrives.' };
  }

  private turnOff(): void {
    this.station.setWebhook(null);
    this.showSaved();
    this.outcome = { done: 'The webhook is off.' };
    this.renderRoot.querySelector('input')?.focus();
  }

  private async test(): Promise<void> {
    if (this.testing) return;
    [this.testing, this.outcome] = [true, null];
    const problem = await this.station.link.testWebhook().catch(messageOf);
    const when = WALL_CLOCK.format(new Date());
    this.testing = false;
    this.outcome = problem
      ? { problem: `The test at ${when} failed. ${problem}` }
      : { done: `The gateway accepted the test at ${when}. Check that the pager got it.` };
  }

  override render(): TemplateResult {
    const { webhook, view } = this.station;
    const saved = webhook?.url === this.url.trim() && webhook.includePatient === this.includePatient;
    const told = this.outcome !== null && 'problem' in this.outcome;
    return html`
      <h2>Pager or SMS gateway</h2>
      <p class="help">
        ${webhook ? 'On.' : 'Off.'} While it is open, this station can call a webhook each time an alarm reaches more
        people. Other stations do not share this setting.
      </p>
      <form autocomplete="off" @submit=${this.save}>
        <label class="field">
          Webhook’s address
          <input
            inputmode="url"
            autocapitalize="off"
            placeholder="https://pager.example.org/alarms"
            .value=${this.url}
            @input=${(event: Event) => ([this.url, this.outcome] = [valueOf(event), null])}
          />
        </label>
        ${toggle({
          label: 'Include the patient’s name and number',
          help: 'The ward’s key does not protect what the gateway is sent. It always learns the bed, the alarm and who is called.',
          value: this.includePatient,
          set: (value) => ([this.includePatient, this.outcome] = [value, null]),
        })}
        <div class="buttons">
          <button class=${saved || !this.url ? '' : 'primary'}>Save</button>
          <button type="button" ?disabled=${!saved} @click=${this.test}>
            ${this.testing ? 'Sending…' : 'Send a test'}
          </button>
          ${webhook ? html`<button type="button" @click=${this.turnOff}>Turn off</button>` : nothing}
        </div>
      </form>
      ${outcomeView(this.outcome)} ${view.webhookFailure && !told ? caution(view.webhookFailure) : nothing}
    `;
  }

  static override styles = setupStyles;
}
