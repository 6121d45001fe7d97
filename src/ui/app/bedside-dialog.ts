import { css, LitElement, type CSSResultGroup } from 'lit';
import { property } from 'lit/decorators.js';
import { baseStyles } from '../design/base-styles.ts';
import { fieldLook } from '../design/field-look.ts';
import type { Monitoring } from '../state/monitoring.ts';

export type DialogName = 'reading' | 'patient' | 'recording' | 'join' | 'stop';

/** Asks the bedside frame, from anywhere inside it, to open a dialog. */
export function requestDialog(from: Element, name: DialogName): void {
  from.dispatchEvent(new CustomEvent('dialog', { detail: name, bubbles: true, composed: true }));
}

/**
 * A form that covers the screen but never the top of the frame. It is not the browser's modal dialog, because that
 * would put Stop cuff out of reach. Fires `close`, which bubbles.
 */
export abstract class BedsideDialog extends LitElement {
  @property({ attribute: false }) monitoring!: Monitoring;

  protected override firstUpdated(): void {
    this.renderRoot.querySelector('input')?.focus();
  }

  protected close(): void {
    this.dispatchEvent(new Event('close', { bubbles: true }));
  }

  static override styles: CSSResultGroup = [
    baseStyles,
    css`
      :host {
        display: flex;
        padding: 8px;
        overflow-y: auto;
        background: var(--backdrop);
      }
      dialog {
        position: static;
        width: 440px;
        padding: calc(8px + var(--gutter));
        border: 1px solid var(--edge);
        border-radius: calc(1.5 * var(--radius));
        background: var(--panel);
        color: var(--text);
      }
      form {
        display: grid;
        grid-template-columns: repeat(2, minmax(0, 1fr));
        gap: 12px;
      }
      .heading {
        display: flex;
        align-items: center;
        justify-content: space-between;
      }
      .heading,
      h2,
      p {
        grid-column: 1 / -1;
      }
      h2 {
        font-size: 1.5rem;
        font-weight: 600;
      }
      p {
        color: var(--text-quiet);
      }
      #problem {
        min-height: 1lh;
        color: var(--caution);
      }
      input,
      select {
        ${fieldLook}
        margin-top: 4px;
        padding: 4px 8px;
      }
    `,
  ];
}
