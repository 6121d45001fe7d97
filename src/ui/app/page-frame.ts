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
    padding: 8px var(--gutter);
    border-bottom: 1px solid var(--line);
    background: var(--panel);
    font-size: 1.125rem;
  }
  @media print {
    header {
      display: none;
    }
  }
`;
