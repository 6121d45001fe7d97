import { css } from 'lit';
import { alarmStyles } from '../design/alarm-styles.ts';
import { sourceStyles } from './source-styles.ts';

/** How a tile fits itself to any box. The screen that places it only gives it a size. */
export const tileStyles = css`
  ${alarmStyles}
  ${sourceStyles}
  /* --figure is the numerals' size as a share of the width: the widest value must fit beside the trend. */
  :host {
    --figure: 41cqw;
    --trend: 26%;
    --words-height: 50px;
    position: relative;
    display: block;
    padding: 6px var(--gutter) 7px;
    background: var(--ground);
    container-type: size;
  }
  .tile {
    position: absolute;
    inset: 0;
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr) var(--trend);
    padding: inherit;
  }
  .tile[data-priority] {
    box-shadow: inset 0 0 0 3px var(--alarm);
  }
  .flashing {
    --text: currentColor;
    --text-quiet: currentColor;
    --caution: currentColor;
  }
  .mark {
    padding: 0 5px;
    border-radius: 4px;
    font-weight: 600;
    letter-spacing: 0.08em;
  }
  :host([tile='hr']) {
    color: var(--ecg);
  }
  :host([tile='spo2']),
  :host([tile='pr']),
  :host([tile='perfusion']) {
    color: var(--oximetry);
  }
  :host([tile='rr']) {
    color: var(--breathing);
  }
  :host([tile='temp']) {
    --figure: 27cqw;
    color: var(--temperature);
  }
  :host([tile='transit']) {
    color: var(--transit);
  }
  :host([tile='pr']),
  :host([tile='transit']) {
    --figure: 34cqw;
  }
  :host([tile='perfusion']) {
    --figure: 28cqw;
  }
  :host([tile='pressure']) {
    --figure: 17.5cqw;
    --trend: 12%;
    color: var(--pressure);
  }
  /* A reading from one moment: smaller, paler and on a card, so that it is never taken for the live one. */
  :host([tile='cuff']) {
    --figure: 19cqw;
    --trend: 0px;
    background: var(--panel);
    color: var(--cuff);
  }
  .heading,
  .notes {
    grid-column: 1 / -1;
    display: flex;
    align-items: baseline;
    gap: 0 8px;
  }
  .heading {
    flex-wrap: wrap;
    line-height: 1.25;
  }
  h2 {
    font-size: 1.125rem;
    font-weight: 600;
    white-space: nowrap;
  }
  sub {
    font-size: 0.7em;
    line-height: 0;
  }
  .unit {
    flex: 1;
    color: var(--text-quiet);
    font-size: 0.875rem;
  }
  .limits {
    color: var(--text-quiet);
    font-size: 0.9375rem;
    white-space: nowrap;
  }
  .caveat {
    color: var(--text);
    font-size: 0.9375rem;
  }
  .value {
    grid-area: 2 / 1;
    display: flex;
    align-items: baseline;
    align-self: center;
    margin-top: -0.1em;
    font-size: min(var(--figure), 1.15 * (100cqh - var(--words-height)));
    font-weight: 600;
    line-height: 0.8;
    white-space: nowrap;
  }
  :host([brief]) .value:not(:has(~ .notes span)) {
    --words-height: 24px;
  }
  .missing {
    color: var(--text-quiet);
    font-weight: 500;
    letter-spacing: 0.06em;
    scale: 0.6;
    transform-origin: left;
  }
  .missing [data-vital] {
    font-size: max(1em, 1.375rem);
  }
  small {
    margin-left: 0.2em;
    font-size: 0.48em;
  }
  pollex-trend {
    grid-area: 2 / 2;
    align-self: center;
    height: min(100% - 8px, 64px);
  }
  .notes {
    flex-wrap: wrap;
    justify-content: space-between;
    color: var(--text-quiet);
    font-size: 0.9375rem;
    line-height: 1.2;
    overflow-wrap: anywhere;
  }
  .caution {
    color: var(--caution);
    font-weight: 600;
  }
  @container (aspect-ratio < 1.2) and (width >= 150px) and (height >= 220px) {
    .value,
    pollex-trend {
      grid-area: 2 / 1 / 3 / -1;
    }
    .value {
      margin-bottom: 48px;
      font-size: min(1.45 * var(--figure), 125cqh - 130px);
    }
    pollex-trend {
      align-self: end;
      height: 48px;
    }
  }
  @container (width < 150px) or (height < 100px) {
    .heading {
      gap: 0 4px;
    }
    .heading h2 {
      font-size: 0.9375rem;
    }
    .unit,
    .limits,
    .caveat,
    .notes {
      font-size: 0.75rem;
      line-height: 1.1;
    }
    .value {
      --words-height: 38px;
    }
  }
  @container (width < 300px) {
    :host([tile='pressure']) pollex-trend {
      display: none;
    }
  }
  @container (width < 150px) {
    :host(:not([tile='cuff'])) .value {
      grid-column: 1 / -1;
      font-size: min(1.35 * var(--figure), 100cqh - var(--words-height));
    }
    pollex-trend {
      display: none;
    }
  }
  /* Where a heading would wrap into the number, a unit that never changes gives way. */
  @container (width < 150px) {
    :host([tile='hr']) .unit {
      font-size: 0;
    }
  }
  @container (width < 270px) {
    :host([tile='pressure']) .unit {
      font-size: 0;
    }
    :host([tile='pressure']) .limits {
      font-size: 0.6875rem;
    }
  }
  @container (width < 100px) and (height < 64px) {
    :host([tile]:not([tile='cuff'])) .value:not(.missing, :has(~ .reported)) ~ .notes:not(:has(.caution)) {
      display: none;
    }
  }
  @container (width < 100px) and (height < 100px) {
    .advice {
      display: none;
    }
  }
  @container (width < 100px) {
    .heading h2 {
      font-size: 0.8125rem;
    }
    .unit,
    .limits,
    .caveat,
    .notes {
      font-size: 0.6875rem;
    }
  }
`;
