import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { marksStyles } from '../alarms/alarm-parts.ts';
import { alarmStyles } from '../design/alarm-styles.ts';
import { baseStyles } from '../design/base-styles.ts';
import { icon } from '../design/icons.ts';
import { figure, figureStyles } from '../monitor/figures.ts';
import type { BedContent } from './bed-content.ts';
import { bedPartStyles, renderAlarm, renderNumber } from './bed-parts.ts';
import { bedTileStyles } from './bed-tile-styles.ts';
import { bedHash } from './station-routes.ts';
import type { Station } from './station.ts';

const differs = (next: unknown, last: unknown): boolean => JSON.stringify(next) !== JSON.stringify(last);

/** One bed at a glance. Its size never changes, and it is drawn again only when its words do. */
@customElement('pollex-bed-tile')
export class PollexBedTile extends LitElement {
  @property({ attribute: false }) station!: Station;
  @property({ attribute: false, hasChanged: differs }) content!: BedContent;
  @property({ attribute: false }) place = 0;

  override render(): TemplateResult {
    const { station, place } = this;
    const { id, label, patient, source, numbers, blank, caregivers, alarms } = this.content;
    const [alarm] = alarms;
    return html`
      <article data-priority=${alarm?.priority ?? nothing} class=${blank ? 'blank' : ''}>
        <div class="head">
          <h2>
            <a href=${bedHash(station.isDemo, id)}><bdi>${label}</bdi></a>
          </h2>
          <bdi class="patient">${patient}</bdi>
          ${source && html`<span class="source">${source}</span>`}
        </div>
        <div class="numbers">
          ${numbers.map(renderNumber)} ${blank ? html`<p class="why caution">${blank}</p>` : this.renderBody()}
        </div>
        ${
          alarm
            ? renderAlarm({ station, alarm, bedLabel: label, place, more: alarms.length - 1 })
            : html`<p class="caregivers">${icon('patient')} <span>${caregivers}</span></p>`
        }
      </article>
    `;
  }

  private renderBody(): TemplateResult {
    const { pose, posture, activity } = this.content;
    return html`
      <div class="body">
        ${pose && figure(pose)}
        <p><span data-vital="posture">${posture}</span> <small data-vital="activity">${activity}</small></p>
      </div>
    `;
  }

  static override styles = [baseStyles, alarmStyles, marksStyles, figureStyles, bedPartStyles, bedTileStyles];
}
