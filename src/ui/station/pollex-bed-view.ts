import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { WardBed } from '../../ward/station-view.ts';
import { marksStyles } from '../alarms/alarm-parts.ts';
import { alarmStyles } from '../design/alarm-styles.ts';
import { baseStyles } from '../design/base-styles.ts';
import { icon } from '../design/icons.ts';
import { followPreferences } from '../settings/preferences.ts';
import '../voice/pollex-talk.ts';
import { clockText } from '../words/times.ts';
import { bedContent, numberContent, type BedContent, type NumberName } from './bed-content.ts';
import { bedPartStyles, renderAlarm, renderNumber } from './bed-parts.ts';
import { bedViewStyles } from './bed-view-styles.ts';
import './pollex-bed-waves.ts';
import { StationElement } from './station-element.ts';
import { tabHash } from './station-routes.ts';

const NUMBERS: readonly NumberName[] = ['hr', 'spo2', 'rr', 'pressure', 'map', 'pr', 'temp', 'perfusion', 'pttMs'];

/** One bed opened: its alarms, waves and numbers, and the way to talk to it. Another bed needs another element. */
@customElement('pollex-bed-view')
export class PollexBedView extends StationElement {
  @property({ attribute: false }) bedId = '';
  private readonly preferences = followPreferences(this);

  private removeBed(): void {
    this.station.edit({ type: 'remove-bed', id: this.bedId });
    location.hash = tabHash(this.station.isDemo, 'beds');
  }

  override render(): TemplateResult {
    const { station, bedId } = this;
    const bed = station.bed(bedId);
    const back = html`<a class="button" href=${tabHash(station.isDemo, 'beds')}>${icon('back')} All beds</a>`;
    if (!bed)
      return html`<div class="head">
        ${back}
        <p>This bed is not in the ward, or has not been heard yet.</p>
      </div>`;
    const unit = this.preferences.current.temperatureUnit;
    const content = bedContent(bed, station.plan, station.blankS(bedId), unit);
    const { label, patient, source, blank, alarms } = content;
    return html`
      <div class="head">
        ${back}
        <h2><bdi>${label}</bdi></h2>
        <bdi class="patient">${patient}</bdi>
        ${source && html`<span class="source">${source}</span>`} ${blank && html`<p class="caution">${blank}</p>`}
        ${
          bed.link === 'silent' || bed.link === 'stopped'
            ? html`<button @click=${this.removeBed}>${icon('bin')} Remove bed</button>`
            : nothing
        }
      </div>
      <div class="alarms">${alarms.map((alarm, place) => renderAlarm({ station, alarm, bedLabel: label, place }))}</div>
      <pollex-bed-waves .station=${station} .bedId=${bedId}></pollex-bed-waves>
      <div class="side">
        <div class="numbers ${blank ? 'blank' : ''}">
          ${NUMBERS.map((name) => renderNumber(numberContent(name, bed, unit)))}
        </div>
        <dl>
          ${factsOf(bed, content).map(
            ([term, text]) =>
              html`<dt>${term}</dt>
                <dd>${text}</dd>`,
          )}
        </dl>
      </div>
      <pollex-talk .station=${station} .bedId=${bedId}></pollex-talk>
    `;
  }

  static override styles = [baseStyles, alarmStyles, marksStyles, bedPartStyles, bedViewStyles];
}

function factsOf({ facts, lastKnown }: WardBed, { posture, activity, caregivers }: BedContent): string[][] {
  const batteryPercent = facts?.batteryPercent ?? null;
  return [
    ['Posture', [posture, activity].filter(Boolean).join(' · ')],
    ['Caregivers', caregivers],
    [facts ? 'Near' : 'Last near', (facts ?? lastKnown)?.baseStation ?? ''],
    ['Battery', batteryPercent === null ? '' : `${Math.round(batteryPercent)} %`],
    ['Audio at the bed', facts?.audioPauseS ? `Paused for ${clockText(facts.audioPauseS)}` : ''],
  ].filter(([, text]) => text);
}
