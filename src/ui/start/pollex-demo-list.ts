import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { DEMOS, type Demo } from '../../hw/simulator/demos.ts';
import { demoHash, WARD_DEMO } from '../app/routes.ts';
import { baseStyles } from '../design/base-styles.ts';

interface Sketch {
  /** The design token of the vital sign that the story is about. */
  readonly tone: string;
  readonly path: string;
}

const HEARTBEATS: Sketch = { tone: 'ecg', path: `M0 26${'h14q4-6 8 0h5l2 3 4-26 4 31 3-8h8q7-12 14 0h18'.repeat(2)}` };
/** Ornaments, not data. A demo that has none gets heartbeats. */
const SKETCHES: Readonly<Partial<Record<string, Sketch>>> = {
  calibration: { tone: 'cuff', path: `M0 33h20${'l9-2 2-4 3 3'.repeat(7)}l9-3q2 0 4 14t14 10h15` },
  dialysis: { tone: 'pressure', path: 'M0 4h36c40 0 50 17 90 17h34M0 20h36c40 0 50 13 90 13h34' },
  desaturation: { tone: 'oximetry', path: 'M0 5h40c22 0 24 27 46 27s20-27 42-27h32' },
  motion: {
    tone: 'oximetry',
    path: 'M0 28c6 0 4-18 9-18s4 18 15 18c6 0 4-18 9-18s4 18 15 18l6-24 6 30 7-22 5 14 8-23 6 31 7-19 6 12 6-21 7 22c6 0 4-18 9-18s4 18 15 18c6 0 4-18 9-18s4 18 15 18',
  },
  walk: { tone: 'text', path: `M0 20h16${'q4-26 8 0t8 0'.repeat(8)}h16` },
  fall: { tone: 'text', path: `M0 22${'q4-12 8 0t8 0'.repeat(4)}q8 0 12 12l5-32 4 28 3-10 3 6h69` },
  convulsion: { tone: 'text', path: `M0 18h30${'l2-14 4 28 2-14'.repeat(12)}h34` },
  turning: { tone: 'text', path: 'M0 18h28l5-13h30l6 26h30l5-13h56' },
  arrest: { tone: 'ecg', path: `M0 18${'q4-32 8 0t8 0'.repeat(3)}${'q2-16 5 0t4 0q2-8 4 0t5 0'.repeat(3)}h58` },
  [WARD_DEMO]: {
    tone: 'ecg',
    path: `M0 12${'h16l3-10 3 14 2-4h10m6 0'.repeat(4)}M0 31${'h10l3-10 3 14 2-4h16m6 0'.repeat(4)}`,
  },
  'lead-off': { tone: 'ecg', path: `M0 26h14q4-6 8 0h5l2 3 4-26 4 31 3-8h8q7-12 14 0h18${'m7 0h6'.repeat(6)}` },
};

type Listed = Pick<Demo, 'name' | 'title' | 'description'>;

const WARD: Listed = {
  name: WARD_DEMO,
  title: 'A whole ward',
  description: 'The central station for twelve beds. An alarm passes from nurse to nurse until one answers.',
};

/** Every demo after the first, which has its own button. */
@customElement('pollex-demo-list')
export class PollexDemoList extends LitElement {
  override render(): TemplateResult {
    return html`
      <h2>More simulated patients</h2>
      <div>${[...DEMOS.slice(1), WARD].map(card)}</div>
    `;
  }

  static override styles = [
    baseStyles,
    css`
      h2 {
        margin-bottom: 8px;
        color: var(--text-quiet);
        font-weight: 600;
      }
      div {
        display: grid;
        grid-template-columns: repeat(var(--columns, 2), minmax(0, 1fr));
        gap: 10px;
      }
      a {
        padding: 10px 14px 12px;
        border: 1px solid var(--line);
        border-radius: var(--radius);
        background: var(--panel);
        color: inherit;
        text-decoration: none;
      }
      /* With the ward's double card there are twelve places, which each of these divides. */
      a:last-child {
        grid-column: span 2;
      }
      @media (width >= 640px) {
        div {
          --columns: 4;
        }
      }
      @media (width >= 1000px) {
        div {
          --columns: 6;
        }
      }
      a:hover {
        border-color: var(--edge);
        background: var(--control);
      }
      svg {
        max-width: 100%;
        height: 28px;
        fill: none;
        stroke-width: 1.8;
        stroke-linejoin: round;
      }
      h3 {
        margin: 4px 0;
        font-size: 1.0625rem;
        font-weight: 600;
        line-height: 1.2;
      }
      p {
        color: var(--text-quiet);
        font-size: 0.8125rem;
        line-height: 1.25;
      }
    `,
  ];
}

function card({ name, title, description }: Listed): TemplateResult {
  const { tone, path } = SKETCHES[name] ?? HEARTBEATS;
  return html`
    <a href=${demoHash(name)}>
      <svg viewBox="0 0 160 36" stroke="var(--${tone})" aria-hidden="true"><path d=${path}></path></svg>
      <h3>${title}</h3>
      <p>${description}</p>
    </a>
  `;
}
