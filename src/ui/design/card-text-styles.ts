import { css } from 'lit';

/** One look for what stands in any card: headings, a row of buttons and a warning. */
export const cardTextStyles = css`
  h2 {
    color: var(--accent, var(--text));
    font-size: 1.25rem;
    font-weight: 600;
    overflow-wrap: anywhere;
  }
  h3 {
    font-size: 1.0625rem;
    font-weight: 600;
    overflow-wrap: anywhere;
  }
  .buttons {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
  }
  .caution {
    display: flex;
    gap: 10px;
    padding: 10px 12px;
    border-radius: var(--radius);
    background: var(--caution-ground);
    color: var(--caution);
    overflow-wrap: anywhere;
  }
`;
