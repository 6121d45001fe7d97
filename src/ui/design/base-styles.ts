import { css } from 'lit';

/** What every element starts from: resets, and the look of controls. Colours and sizes are in tokens.css. */
export const baseStyles = css`
  *,
  :host {
    box-sizing: border-box;
  }
  h1,
  h2,
  h3,
  p {
    margin: 0;
    font: inherit;
  }
  :focus-visible {
    outline: var(--focus-ring);
    outline-offset: 2px;
  }
  button,
  .button,
  select {
    min-width: var(--touch);
    min-height: var(--touch);
    padding: 0 16px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--control);
    color: var(--text);
    font: inherit;
    font-weight: 600;
    white-space: nowrap;
    cursor: pointer;
    touch-action: manipulation;
  }
  button,
  .button {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 8px;
    text-decoration: none;
  }
  /* The browser's own arrow is jammed against the edge. This selector outranks an element's plain one. */
  @media (forced-colors: none) {
    select:not([multiple]) {
      padding-right: 30px;
      background-image:
        linear-gradient(45deg, transparent 50%, currentColor 0),
        linear-gradient(-45deg, transparent 50%, currentColor 0);
      background-position:
        right 17px center,
        right 12px center;
      background-repeat: no-repeat;
      background-size: 5px 5px;
      appearance: none;
    }
  }
  .button[aria-current='page'],
  button[aria-pressed='true'] {
    border-color: var(--edge);
    background: var(--control-hover);
  }
  /* On a touch screen the last key touched stays hovered, and would look switched on. */
  @media (hover: hover) {
    button:hover,
    .button:hover {
      border-color: var(--edge);
      background: var(--control-hover);
    }
  }
  button:disabled {
    opacity: 0.45;
    cursor: default;
  }
  button.primary {
    border-color: var(--text);
    background: var(--text);
    color: var(--ground);
  }
  .icon {
    flex: none;
    width: 22px;
    height: 22px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.8;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .unseen {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
`;
