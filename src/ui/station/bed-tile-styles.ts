import { css } from 'lit';

export const bedTileStyles = css`
  :host {
    display: block;
    contain: strict;
    container-type: inline-size;
    content-visibility: auto;
  }
  article {
    position: relative;
    display: grid;
    grid-template: 28px minmax(0, 1fr) 54px / minmax(0, 1fr);
    height: 100%;
    padding: 2px;
    border: 2px solid var(--line);
    border-radius: calc(var(--radius) + 3px);
    background: var(--panel);
  }
  article:hover {
    border-color: var(--edge);
  }
  article[data-priority] {
    border-color: var(--alarm);
  }
  .head {
    contain: size;
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 0 6px 0 10px;
    white-space: nowrap;
  }
  h2,
  .patient,
  .note,
  .caregivers span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  h2 {
    font-size: 1.25rem;
    font-weight: 600;
  }
  a,
  a:focus-visible {
    outline: none;
    color: inherit;
    text-decoration: none;
  }
  /* The whole tile is the link's target. */
  a::after {
    content: '';
    position: absolute;
    inset: 0;
    border-radius: var(--radius);
  }
  a:focus-visible::after {
    outline: var(--focus-ring);
    outline-offset: -2px;
  }
  pollex-steady-button {
    position: relative;
  }
  .verb {
    display: none;
  }
  .patient {
    flex: 1;
    color: var(--text-quiet);
  }
  .numbers {
    display: grid;
    grid-template: 60% 40% / minmax(0, 1.05fr) minmax(0, 0.9fr) minmax(0, 1.05fr);
    column-gap: 6px;
    pointer-events: none;
    padding: 0 4px 0 10px;
    font-size: 0.75rem;
    line-height: 1.15;
  }
  /* Plain blocks of a given size: with a grid in each, laying out a ward's new numbers takes far longer. */
  .number {
    display: block;
    margin-left: -4px;
    padding-left: 4px;
    contain: size layout;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .number b {
    position: absolute;
    top: 14px;
    left: 4px;
    font-size: 2.375rem;
  }
  .note {
    font-size: 0.6875rem;
  }
  /* The lower numbers have no room beneath them, so their notes stand beside their titles. */
  .number:not(.pressure, .temp) .note {
    position: absolute;
    inset: 52px 0 auto 4px;
  }
  .pressure b,
  .temp b {
    font-size: 1.375rem;
  }
  .pressure.noted {
    overflow: hidden;
  }
  .pressure.noted small {
    display: none;
  }
  .body {
    contain: size layout;
    display: flex;
    align-items: center;
    gap: 6px;
    font-size: 0.875rem;
  }
  .body p {
    display: grid;
    white-space: nowrap;
  }
  .figure {
    height: 34px;
  }
  .blank .number {
    color: var(--text-quiet);
  }
  .why {
    align-self: center;
    font-size: 0.875rem;
    font-weight: 600;
    line-height: 1.05;
  }
  .caregivers {
    display: flex;
    align-items: center;
    gap: 6px;
    margin: 8px 10px 0;
    border-top: 1px solid var(--line);
    color: var(--text-quiet);
    font-size: 0.875rem;
  }
  .caregivers .icon {
    width: 16px;
    height: 16px;
  }
  @container (width < 300px) {
    .head {
      gap: 6px;
    }
    .numbers {
      grid-template-columns: minmax(0, 1.1fr) minmax(0, 1fr) minmax(0, 0.95fr);
    }
    .figure {
      display: none;
    }
  }
`;
