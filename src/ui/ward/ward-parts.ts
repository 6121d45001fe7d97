import { css, html, type TemplateResult } from 'lit';
import type { Invitation } from '../../ward/invitation.ts';
import { fieldLook } from '../design/field-look.ts';
import { brokerText } from './words.ts';

/** What a station's tile has room for. */
const MAX_LABEL_LENGTH = 24;

export const NO_LABEL = 'Give this bed a label, such as Bed 4.';

export function wardFacts(invitation: Invitation): TemplateResult {
  return html`
    <dl>
      <dt>Ward</dt>
      <dd><bdi>${invitation.wardName}</bdi></dd>
      <dt>Broker</dt>
      <dd>${brokerText(invitation)}</dd>
    </dl>
  `;
}

/** For a form that `typedLabel` reads. */
export function labelField(label: string): TemplateResult {
  return html`
    <label class="field">
      Bed label
      <input name="label" autocomplete="off" maxlength=${MAX_LABEL_LENGTH} .value=${label} />
    </label>
  `;
}

export function typedLabel({ target }: SubmitEvent): string {
  const { value } = (target as HTMLFormElement).elements.namedItem('label') as HTMLInputElement;
  return value.replace(/\s+/g, ' ').trim();
}

export const wardPartStyles = css`
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 4px 16px;
    margin: 0;
  }
  dt {
    color: var(--text-quiet);
  }
  dd {
    margin: 0;
    font-weight: 600;
    overflow-wrap: anywhere;
  }
  .field {
    display: grid;
    flex: 1;
    max-width: 20em;
    gap: 6px;
    font-weight: 600;
  }
  .field input {
    ${fieldLook}
    padding: 0 12px;
  }
`;
