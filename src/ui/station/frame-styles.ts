import { css } from 'lit';

export const frameStyles = css`
  :host {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
    height: 100dvh;
  }
  main,
  main:focus-visible {
    position: relative;
    grid-area: 2 / 1;
    overflow-y: auto;
    outline: none;
  }
  [inert] {
    opacity: 0.3;
  }
  ::slotted(*) {
    grid-area: 2 / 1;
    z-index: 1;
  }
  pollex-unlock {
    margin: var(--gutter) auto;
  }
  footer {
    grid-area: 3 / 1;
  }
  .notices {
    max-height: 25dvh;
    overflow-y: auto;
  }
  .notices p {
    display: flex;
    gap: 12px;
    padding: 8px var(--gutter);
    background: var(--caution-ground);
    color: var(--caution);
  }
  button.blocked {
    display: flex;
    width: 100%;
    border: none;
    border-radius: 0;
    outline-color: #000;
    outline-offset: -5px;
    background: var(--caution);
    color: #000;
  }
  .keys {
    display: flex;
    gap: 6px;
    padding: 4px var(--gutter);
    border-top: 1px solid var(--line);
    background: var(--panel);
  }
  nav {
    display: flex;
    gap: inherit;
    margin-right: auto;
  }
  @media (width < 860px) {
    .keys :is(a, button) {
      flex: 1;
      flex-direction: column;
      gap: 0;
      padding: 0;
      font-size: 0.75rem;
      letter-spacing: -0.02em;
    }
    nav {
      flex: 4;
    }
  }
  @media (width < 600px) {
    .keys {
      gap: 2px;
      padding-inline: 4px;
    }
  }
`;
