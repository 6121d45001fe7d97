import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { Routine, RoutineEvent, RoutineStep } from '../../core/motion/routines.ts';
import { baseStyles } from '../design/base-styles.ts';
import { denseCardStyles } from '../design/dense-card-styles.ts';
import { figure, figureStyles, type Pose } from '../monitor/figures.ts';
import { MonitoringElement } from '../state/monitoring-element.ts';
import { ROUTINE_WORDS, routineText } from '../words/routines.ts';
import { isUnderWay, localVoice, startRoutine } from './routine-guide.ts';

const ROUTINES: readonly Routine[] = ['mounting', 'arm-raise'];
const POSES: Readonly<Record<RoutineStep, Pose>> = {
  stand: 'upright',
  'lie-on-back': 'supine',
  'arm-down': 'arm-down',
  'arm-up': 'arm-up',
};

/** The guided routines: their buttons and the last result, or the present step, large enough to read from the bed. */
@customElement('pollex-routine-card')
export class PollexRoutineCard extends MonitoringElement {
  private guiding: Routine | null = null;

  /** The button that was pressed is gone when a routine starts or ends, so the focus moves to what replaces it. */
  protected override updated(): void {
    const { routine } = this.monitoring.picture;
    const [before, now] = [this.guiding, isUnderWay(routine) ? routine.routine : null];
    this.guiding = now;
    if (now !== before) this.renderRoot.querySelector<HTMLElement>(now ? 'button' : `#${before}`)?.focus();
  }

  override render(): TemplateResult {
    const { routine } = this.monitoring.picture;
    const guiding = isUnderWay(routine);
    // Asked before any routine starts, so that the voices are listed by then.
    const voice = localVoice();
    return html`
      <section class="card ${guiding ? 'guiding' : ''}" aria-labelledby="title">
        <h2 id="title">${guiding ? ROUTINE_WORDS[routine.routine].title : 'Guided routines'}</h2>
        ${guiding ? figure(POSES[routine.step]) : nothing}
        <p role="status" class=${routine?.step === 'failed' ? 'caution' : ''}>
          ${routine && routineText(routine)} ${routine && slopeText(routine)}
        </p>
        ${guiding ? this.progress(routine) : ROUTINES.map((each) => this.offer(each))}
        ${voice || !guiding ? nothing : html`<p class="quiet">This device has no voice: read each step aloud.</p>`}
      </section>
    `;
  }

  private offer(routine: Routine): TemplateResult {
    const { monitoring } = this;
    const { purpose, start } = ROUTINE_WORDS[routine];
    const possible = monitoring.status === 'playing' && monitoring.present?.body;
    return html`
      <div class="offer">
        <p class="quiet">${purpose}</p>
        <button id=${routine} ?disabled=${!possible} @click=${() => startRoutine(monitoring, routine)}>${start}</button>
      </div>
    `;
  }

  private progress({ progress }: RoutineEvent): TemplateResult {
    return html`
      <progress aria-label="Progress" value=${progress}></progress>
      <button @click=${() => this.monitoring.send({ type: 'routine', command: { type: 'cancel' } })}>Cancel</button>
    `;
  }

  static override styles = [
    baseStyles,
    denseCardStyles,
    figureStyles,
    css`
      :host {
        display: grid;
      }
      .offer {
        display: grid;
        grid-template-columns: 1fr 150px;
        align-items: center;
        gap: 12px;
      }
      .guiding {
        align-items: center;
        justify-content: center;
        gap: 2dvh;
        text-align: center;
      }
      .guiding [role='status'] {
        max-width: 30ch;
        font-size: clamp(1.375rem, 5.5vmin, 3rem);
        font-weight: 600;
        line-height: 1.15;
      }
      .figure {
        height: min(23dvh, 28vw);
      }
      progress {
        width: min(100%, 520px);
        height: 12px;
        overflow: hidden;
        border: none;
        border-radius: 6px;
        background: var(--control-hover);
        appearance: none;
      }
      ::-webkit-progress-bar {
        background: none;
      }
      ::-webkit-progress-value {
        background: var(--text);
      }
      ::-moz-progress-bar {
        background: var(--text);
      }
    `,
  ];
}

function slopeText(event: RoutineEvent): string {
  if (event.step !== 'done' || event.routine !== 'arm-raise') return '';
  return `The slope now in use is ${event.slope.toFixed(2)} ± ${event.slopeSd.toFixed(2)} mmHg per ms.`;
}
