import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { clamp } from '../../core/dsp/statistics.ts';
import { baseStyles } from '../design/base-styles.ts';
import { styleText } from '../design/style-text.ts';
import { ReviewElement } from './review-element.ts';
import { holds, lengthOf, shareAt } from './span.ts';

const KEY_STEPS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };
const SHIFT_STEPS = 10;

/** Two legs across the waves. Each wave's label gives the difference in height between them. */
@customElement('pollex-review-calipers')
export class PollexReviewCalipers extends ReviewElement {
  /** A leg keeps its distance from the finger, so that taking hold does not move it. */
  private grip: { readonly x: number; readonly t: number } | null = null;

  override render(): unknown {
    const { calipersS, span } = this.review;
    if (!calipersS) return nothing;
    const [from, to] = calipersS.map((t) => clamp(shareAt(span, t), 0, 1)).sort((a, b) => a - b);
    const text = intervalText(Math.abs(calipersS[1] - calipersS[0]));
    return html`
      <div class="between" .style=${styleText({ left: `${100 * from}%`, width: `${100 * (to - from)}%` })}></div>
      <output .style=${styleText({ '--middle': `${50 * (from + to)}%` })}>${text}</output>
      ${calipersS.map((t, leg) => this.renderLeg(t, leg, (leg === 0) === calipersS[0] <= calipersS[1] ? 'left' : 'right', text))}
    `;
  }

  /** One that is out of sight waits at the edge, from where it can be pulled in. */
  private renderLeg(t: number, leg: number, side: 'left' | 'right', text: string): TemplateResult {
    const { span } = this.review;
    const inSightS = clamp(t, span.fromS, span.toS);
    return html`<div
      class="leg ${side} ${holds(span, t) ? '' : 'away'}"
      role="slider"
      tabindex="0"
      aria-label="${leg === 0 ? 'First' : 'Second'} caliper"
      aria-valuemin=${span.fromS}
      aria-valuemax=${span.toS}
      aria-valuenow=${inSightS}
      aria-valuetext=${text}
      .style=${styleText({ left: `${100 * shareAt(span, inSightS)}%` })}
      @pointerdown=${(event: PointerEvent) => this.take(event, inSightS)}
      @pointermove=${(event: PointerEvent) => this.drag(event, leg)}
      @lostpointercapture=${() => (this.grip = null)}
      @keydown=${(event: KeyboardEvent) => this.nudge(event, leg, inSightS)}
    ></div>`;
  }

  private take(event: PointerEvent, t: number): void {
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    this.grip = { x: event.clientX, t };
  }

  private drag({ clientX }: PointerEvent, leg: number): void {
    if (this.grip)
      this.move(leg, this.grip.t + ((clientX - this.grip.x) / this.clientWidth) * lengthOf(this.review.span));
  }

  /** By one sample of the fastest channel. */
  private nudge(event: KeyboardEvent, leg: number, t: number): void {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    const rateHz = Math.max(...this.review.outline.channels.map((channel) => channel.rateHz));
    this.move(leg, t + (KEY_STEPS[event.key] * (event.shiftKey ? SHIFT_STEPS : 1)) / rateHz);
  }

  private move(leg: number, toS: number): void {
    const { calipersS, span } = this.review;
    const t = clamp(toS, span.fromS, span.toS);
    if (calipersS) this.review.choose({ calipersS: leg === 0 ? [t, calipersS[1]] : [calipersS[0], t] });
  }

  static override styles = [
    baseStyles,
    css`
      :host {
        pointer-events: none;
      }
      .between,
      .leg {
        position: absolute;
        top: 0;
        height: 100%;
      }
      .between {
        background: color-mix(in srgb, var(--text) 8%, transparent);
      }
      .leg {
        width: var(--touch);
        translate: calc(-1 * var(--line-at));
        background: linear-gradient(var(--text) 0 0) var(--line-at) 0 / 1px 100% no-repeat;
        cursor: ew-resize;
        pointer-events: auto;
        touch-action: none;
      }
      /* Each is held from its outer side, so that both can be taken however close they are. */
      .left {
        --line-at: 40px;
      }
      .right {
        --line-at: 8px;
      }
      .leg.away {
        background: none;
      }
      .leg::after {
        content: '';
        position: absolute;
        top: calc(var(--wave-height) - 24px);
        box-sizing: border-box;
        width: 20px;
        height: 24px;
        border: 2px solid var(--text);
        background: var(--control);
      }
      .left::after {
        right: 7px;
        border-radius: 12px 0 0 12px;
      }
      .right::after {
        left: 8px;
        border-radius: 0 12px 12px 0;
      }
      output {
        position: absolute;
        top: calc(var(--wave-height) + 4px);
        z-index: 1;
        left: clamp(80px, var(--middle), 100% - 80px);
        padding: 1px 8px;
        border-radius: 6px;
        background: var(--text);
        color: var(--ground);
        font-weight: 600;
        white-space: nowrap;
        translate: -50%;
      }
    `,
  ];
}

function intervalText(intervalS: number): string {
  const intervalMs = Math.round(1000 * intervalS);
  if (intervalMs === 0) return '0 ms';
  const perMinute = 60 / intervalS;
  return `${intervalMs} ms · ${perMinute.toFixed(perMinute < 30 ? 1 : 0)} /min`;
}
