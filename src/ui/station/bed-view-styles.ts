import { css } from 'lit';

export const bedViewStyles = css`
  :host {
    display: grid;
    grid-template:
      'head head' auto
      'alarms side' auto
      'waves side' minmax(320px, 1fr)
      'talk side' auto / minmax(0, 1fr) 440px;
    column-gap: var(--gutter);
    min-height: 100%;
    padding: 8px var(--gutter);
  }
  .head {
    grid-area: head;
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px 14px;
    margin-bottom: 8px;
    overflow-wrap: anywhere;
  }
  .head button {
    margin-left: auto;
  }
  h2 {
    font-size: 1.75rem;
    font-weight: 600;
  }
  .patient {
    font-size: 1.25rem;
  }
  .alarms {
    grid-area: alarms;
  }
  .alarm {
    margin-bottom: 6px;
  }
  pollex-bed-waves {
    grid-area: waves;
    margin: 0 0 8px calc(-1 * var(--gutter));
  }
  pollex-talk {
    grid-area: talk;
  }
  .side {
    grid-area: side;
  }
  .numbers {
    display: grid;
    grid-template-columns: repeat(6, minmax(0, 1fr));
    gap: 6px;
  }
  .number,
  dl {
    padding: 8px 10px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--panel);
  }
  .number {
    grid-column: span 2;
    gap: 2px;
  }
  .number b {
    font-size: 1.75rem;
  }
  :is(.hr, .spo2, .rr, .pressure, .map) b {
    font-size: 3.25rem;
  }
  .pressure {
    grid-column: span 4;
  }
  :is(.pr, .temp, .perfusion, .pttMs) {
    grid-column: span 3;
  }
  .blank .number {
    color: var(--text-quiet);
  }
  .title {
    max-width: 100%;
    overflow: hidden;
  }
  .note {
    min-height: 1lh;
    font-size: 0.8125rem;
    line-height: 1.15;
  }
  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 4px 16px;
    margin: 6px 0 8px;
  }
  dt {
    color: var(--text-quiet);
  }
  dd {
    margin: 0;
    overflow-wrap: anywhere;
  }
  @media (width < 960px) {
    :host {
      grid-template: 'head' auto 'alarms' auto 'waves' minmax(300px, 1fr) 'side' auto 'talk' auto / minmax(0, 1fr);
    }
  }
  @media (width < 600px) {
    :host {
      grid-template: 'head' auto 'alarms' auto 'side' auto 'waves' 360px 'talk' auto / minmax(0, 1fr);
    }
    :is(.hr, .spo2, .rr, .pressure, .map) b {
      font-size: 2.5rem;
    }
    .verb {
      display: none;
    }
  }
`;
