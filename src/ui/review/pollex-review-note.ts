import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { NoteMark } from '../../workers/review-protocol.ts';
import { baseStyles } from '../design/base-styles.ts';
import { fieldLook } from '../design/field-look.ts';
import type { Monitoring } from '../state/monitoring.ts';
import { reasonText, type Review } from './review.ts';

const LONGEST_NOTE = 500;

/** Writes, changes or removes one note. If it cannot be saved, the words stay in the box. */
@customElement('pollex-review-note')
export class PollexReviewNote extends LitElement {
  @property({ attribute: false }) review!: Review;
  @property({ attribute: false }) note!: NoteMark;
  @property({ attribute: false }) monitoring: Monitoring | null = null;
  @state() private problem: string | null = null;
  private saving = false;

  protected override firstUpdated(): void {
    this.renderRoot.querySelector('input')?.focus();
  }

  override render(): TemplateResult {
    const { note, review, problem } = this;
    return html`
      <form @submit=${this.submit} @keydown=${({ key }: KeyboardEvent) => key === 'Escape' && this.cancel()}>
        <label>
          Note at ${review.axis.time(note.t)}
          <input
            name="text"
            required
            pattern=".*\\S.*"
            maxlength=${LONGEST_NOTE}
            autocomplete="off"
            .value=${note.text}
          />
        </label>
        <button class="primary">Save</button>
        ${note.text ? html`<button type="button" @click=${() => this.save('')}>Remove</button>` : nothing}
        <button type="button" @click=${this.cancel}>Cancel</button>
      </form>
      ${problem && html`<p role="alert">${problem}</p>`}
    `;
  }

  private submit(event: SubmitEvent): void {
    event.preventDefault();
    void this.save(String(new FormData(event.target as HTMLFormElement).get('text')).trim());
  }

  private async save(text: string): Promise<void> {
    if (this.saving) return;
    this.saving = true;
    const { review } = this;
    const note = { ...this.note, text };
    const recorder = this.monitoring?.recorder;
    try {
      if (recorder?.id === review.id) recorder.addNote(note.t, text, note.id);
      else await review.data.saveNote(note);
      review.showNote(note);
    } catch (error) {
      this.problem = `The note was not saved. ${reasonText(error)}`;
    }
    this.saving = false;
  }

  private cancel(): void {
    this.review.choose({ draft: null });
  }

  static override styles = [
    baseStyles,
    css`
      :host {
        display: block;
      }
      form,
      label {
        display: flex;
        align-items: center;
        gap: 4px 12px;
      }
      form {
        flex-wrap: wrap;
        justify-content: end;
        gap: 4px;
      }
      label {
        flex: 1 1 300px;
        white-space: nowrap;
      }
      input {
        ${fieldLook}
        padding: 0 12px;
      }
      p {
        color: var(--caution);
      }
    `,
  ];
}
