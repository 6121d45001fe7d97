import { css } from 'lit';

/** Cards that share a screen with many others, and so have less room than those of `card-styles`. */
export const denseCardStyles = css`
  .card {
    display: flex;
    flex-direction: column;
    gap: 10px;
    min-width: 0;
    padding: 14px var(--gutter);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--panel);
  }
  h2 {
    font-size: 1.25rem;
    font-weight: 600;
  }
  .quiet {
    color: var(--text-quiet);
    font-size: 0.875rem;
  }
  .caution {
    color: var(--caution);
  }
  .options {
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
  }
  .options button {
    flex: auto;
    padding: 0 10px;
  }
  .options button[aria-pressed='true'] {
    border-color: var(--text);
    background: var(--text);
    color: var(--ground);
  }
  @media (forced-colors: active) {
    .options button[aria-pressed='true'] {
      border: 3px solid Highlight;
    }
  }
`;
