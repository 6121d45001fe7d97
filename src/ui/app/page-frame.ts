import { css, html, type TemplateResult } from 'lit';
import { icon } from '../design/icons.ts';

export function renderFrame(title: string, backHash: string, content: TemplateResult): TemplateResult {
  return html`
    <header>
      <a class="button" href=${backHash}>${icon('back')} Back</a>
      <h1>${title}</h1>
    </header>
    <main>${content}</main>
  `;
}

export const pageStyles = css`
  header {
    display: flex;
    align-items: center;
    gap: var(--gutter);
    padding: 4px var(--gutter);
    border-bottom: 1px solid var(--line);
    background: var(--panel);
  }
  h1 {
    font-size: 1.25rem;
    font-weight: 600;
  }
  @media print {
    header {
      display: none;
    }
  }
`;
