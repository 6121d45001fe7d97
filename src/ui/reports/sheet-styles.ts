import { css } from 'lit';

/** One look for screen and paper. It has no colour of its own, and takes the ink of whatever holds it. */
export const sheetStyles = css`
  .sheet {
    --rule: #000;
    --faint: #bbb;
    overflow-wrap: break-word;
  }
  .sheet header {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    justify-content: space-between;
    gap: 0 1em;
    border-bottom: 2px solid;
    font-weight: 600;
  }
  .sheet h2 {
    margin: 0;
    font-size: 1.7em;
    font-weight: 600;
  }
  .sheet h3 {
    margin: 1.1em 0 0.25em;
    font-size: 1.15em;
    font-weight: 600;
    break-after: avoid;
  }
  .sheet p {
    margin: 0.3em 0;
  }
  .sheet dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 0.15em 1em;
    margin: 0.6em 0 0;
  }
  .sheet dd {
    margin: 0;
  }
  .sheet table {
    width: 100%;
    border-collapse: collapse;
  }
  .sheet :is(th, td) {
    padding: 0.15em 0.7em 0.15em 0;
    border-bottom: 1px solid var(--faint);
    font-weight: inherit;
    text-align: left;
    vertical-align: top;
  }
  .sheet :is(dt, thead th) {
    border-color: var(--rule);
    font-weight: 600;
  }
  .sheet thead th {
    vertical-align: bottom;
  }
  .sheet :is(tr, figure) {
    break-inside: avoid;
  }
  .sheet tbody th {
    white-space: nowrap;
  }
  .sheet .note {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  @media screen {
    .sheet .table {
      overflow-x: auto;
    }
  }
  @media screen and (width < 600px) {
    .sheet table {
      font-size: 0.875em;
    }
    .sheet tbody th {
      white-space: normal;
    }
  }
  .sheet .trends {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(17em, 100%), 1fr));
    gap: 0.5em 1.5em;
  }
  .sheet figure {
    display: grid;
    grid-template-columns: 2.4em minmax(0, 1fr);
    margin: 0;
  }
  .sheet figcaption {
    grid-column: 1 / -1;
  }
  .sheet .scale {
    display: flex;
    justify-content: space-between;
    font-size: 0.85em;
  }
  .sheet .scale.upright {
    flex-direction: column;
    padding-right: 0.4em;
    text-align: right;
  }
  .sheet svg + .scale {
    grid-column: 2;
  }
  .sheet svg {
    box-sizing: border-box;
    width: 100%;
    height: 5.2em;
    border: 1px solid var(--faint);
    fill: none;
    stroke: currentColor;
  }
  .sheet path {
    stroke-linecap: round;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  .sheet path.range {
    fill: currentColor;
    fill-opacity: 0.25;
    stroke: none;
  }
`;
