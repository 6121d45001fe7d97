import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { RecordingFacts } from '../../storage/library/library.ts';
import { applyRetention, deleteDue, findDue } from '../library/retention.ts';
import { counted, dateText, headingOf, messageOf, sizeText } from '../library/words.ts';
import { caution, menu, SettingsSection } from './settings-section.ts';

const USUAL_DAYS = [null, 7, 14, 30, 90, 180, 365];
const NAMED_AT_MOST = 5;
const TODAY = new Intl.DateTimeFormat(undefined, { dateStyle: 'long' });

/** A rule that waits for the user's yes, with what it would delete now. */
interface Proposal {
  readonly days: number;
  readonly due: readonly RecordingFacts[];
}

@customElement('pollex-retention-settings')
export class PollexRetentionSettings extends SettingsSection {
  @state() private proposal: Proposal | null = null;
  @state() private outcome = '';
  @state() private problem: string | null = null;
  /** The latest choice, so that a slow answer about an earlier one is dropped. */
  private wantedDays = this.store.current.retentionDays;

  protected override firstUpdated(): void {
    const days = this.wantedDays;
    if (days === null) return;
    void this.attempt(async () => {
      const held = await applyRetention(days);
      if (held.length > 0 && days === this.wantedDays) this.proposal = { days, due: held };
    });
  }

  private async choose(days: number | null): Promise<void> {
    [this.wantedDays, this.proposal, this.outcome] = [days, null, ''];
    if (days === null) return this.store.update({ retentionDays: null });
    const due = await findDue(days);
    if (days !== this.wantedDays) return;
    if (due.length > 0) this.proposal = { days, due };
    else await this.accept({ days, due });
  }

  private async accept({ days, due }: Proposal): Promise<void> {
    this.proposal = null;
    this.store.update({ retentionDays: days });
    await deleteDue(due);
    this.outcome = due.length > 0 ? `Deleted ${counted(due.length, 'recording')}.` : 'No recording is that old yet.';
  }

  private withdraw(): void {
    this.proposal = null;
    this.wantedDays = this.store.current.retentionDays;
  }

  private async attempt(work: () => Promise<void>): Promise<void> {
    this.problem = null;
    try {
      await work();
    } catch (error) {
      this.withdraw();
      this.problem = `The rule could not be applied. ${messageOf(error)}`;
    }
  }

  override render(): TemplateResult {
    const { proposal, outcome, problem } = this;
    const days = this.store.current.retentionDays;
    return html`
      <h2>Storage</h2>
      ${menu<number | null>(
        {
          label: 'Delete recordings',
          help:
            days === null
              ? 'Recordings stay until you delete them.'
              : `A closed recording goes ${days} days after it was last added to. One that is being written or was interrupted stays.`,
          value: proposal?.days ?? days,
          set: (chosen) => void this.attempt(() => this.choose(chosen)),
        },
        USUAL_DAYS,
        (option) => (option === null ? 'Never' : `After ${option} days`),
      )}
      <div role="alert">${proposal && this.renderProposal(proposal)} ${problem && caution(problem)}</div>
      <div role="status">${outcome ? html`<p>${outcome}</p>` : nothing}</div>
    `;
  }

  private renderProposal(proposal: Proposal): TemplateResult {
    const { days, due } = proposal;
    const size = sizeText(due.reduce((sum, { storedBytes }) => sum + storedBytes, 0));
    const recordings = counted(due.length, 'recording');
    return html`
      ${caution(
        `By this device’s clock it is ${TODAY.format()}, and ${recordings} (${size}) would go now for being over ${days} days old:`,
        ...due.slice(0, NAMED_AT_MOST).map((facts) => `${headingOf(facts)}, ${dateText(facts)}`),
        ...(due.length > NAMED_AT_MOST ? [`and ${due.length - NAMED_AT_MOST} more.`] : []),
      )}
      <div class="buttons">
        <button class="primary" @click=${this.withdraw}>Not now</button>
        <button @click=${() => this.attempt(() => this.accept(proposal))}>Delete ${recordings}</button>
      </div>
    `;
  }

  static override styles = [
    SettingsSection.styles,
    css`
      .buttons {
        margin-top: 8px;
      }
    `,
  ];
}
