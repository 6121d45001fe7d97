import { css } from 'lit';
import { cardTextStyles } from '../design/card-text-styles.ts';

/** What the cards of the Connect and Devices screens share. */
export const connectStyles = css`
  ${cardTextStyles}
  .quiet {
    color: var(--text-quiet);
  }
  .buttons {
    align-items: center;
  }
  .buttons p {
    flex: 1 1 12em;
    overflow-wrap: anywhere;
  }
  .caution > div {
    display: grid;
    flex: 1;
    gap: 8px;
    min-width: 0;
  }
  ul {
    margin: 0;
    padding-left: 1.1em;
  }
`;
