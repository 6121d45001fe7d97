import { css } from 'lit';

export const viewStyles = css`
  :host {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
    height: 100dvh;
  }
  main,
  main:focus-visible {
    position: relative;
    display: flex;
    flex-direction: column;
    align-items: center;
    justify-content: safe center;
    gap: 3.5dvh;
    padding: var(--gutter);
    overflow-y: auto;
    outline: none;
  }
  .now {
    text-align: center;
  }
  time {
    display: block;
    font-size: min(27vw, 24dvh);
    line-height: 1;
  }
  .now p,
  .idle {
    color: var(--text-quiet);
    font-size: clamp(1.125rem, 4vmin, 2rem);
  }
  .idle {
    padding: 0.8em 1.2em;
    border-radius: var(--radius);
    background: var(--caution-ground);
    color: var(--caution);
    text-align: center;
  }
  .idle b {
    display: block;
    font-size: 1.4em;
    font-weight: 600;
  }
  pollex-routine-card {
    flex: 1;
    width: 100%;
  }
  pollex-routine-card + pollex-patient-call {
    zoom: 0.75;
  }
  footer {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 8px var(--gutter);
    color: var(--text-quiet);
    font-size: clamp(1rem, 2.75vmin, 1.375rem);
  }
  .facts {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    justify-content: end;
    align-items: center;
    gap: 4px 24px;
  }
  .battery {
    display: flex;
    align-items: center;
    gap: 0.5em;
  }
  .battery svg {
    flex: none;
    width: 2em;
    fill: currentColor;
  }
  .caution {
    color: var(--caution);
  }
  strong {
    padding: 2px 10px 3px;
    border: 1.5px solid;
    border-radius: 6px;
    color: var(--text);
    font-size: 1rem;
    font-weight: 600;
    letter-spacing: 0.08em;
    text-transform: uppercase;
  }
  /* On the left, so that a doubled touch does not land on the Stop key. */
  footer button {
    padding: 0 12px;
    font-size: max(1rem, 0.8em);
  }
  @media (height < 500px) {
    main,
    main:focus-visible {
      flex-direction: row;
      align-items: safe center;
      gap: 5vw;
    }
  }
`;
