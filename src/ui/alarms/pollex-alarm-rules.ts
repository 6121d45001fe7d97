import { css, html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { DEFAULT_ALARM_SETTINGS, PROFILES, type AlarmSettings } from '../../core/alarms/limits.ts';
import { POSTURES, type Posture } from '../../core/motion/body-state.ts';
import { choice, menu, SettingsSection } from '../settings/settings-section.ts';
import { PROFILE_NAMES, turnIntervalText } from '../words/alarms.ts';
import { POSTURE_WORDS } from '../words/body.ts';
import { AlarmSettingsEditor } from './alarm-settings-editor.ts';

const WALKING_RAISES_PERCENT = [10, 20, 30, 40, 50, 75, 100, 200, 300];
const TURN_INTERVALS_H = [null, 0.5, 1, 2, 3, 4, 6, 8];

const PROFILE_HELP: Readonly<Record<AlarmSettings['profile'], string>> = {
  ward: 'A low SpO2 waits twice as long while the patient is upright.',
  patent:
    'A low SpO2 is held back while upright, even in bed, and around a change of posture. A very low one still alarms.',
};

/** How posture and activity bear on alarms, and the way back to the defaults. */
@customElement('pollex-alarm-rules')
export class PollexAlarmRules extends AlarmSettingsEditor {
  @state() private confirming = false;

  private toggleForbidden(posture: Posture): void {
    const { forbiddenPostures } = this.settings;
    this.change({
      forbiddenPostures: POSTURES.filter((each) => forbiddenPostures.includes(each) !== (each === posture)),
    });
  }

  private restore(): void {
    this.change(DEFAULT_ALARM_SETTINGS);
    this.confirming = false;
  }

  override render(): TemplateResult {
    const { profile, walkingRaisePercent, turnIntervalH } = this.settings;
    return html`
      <h2>Posture and activity</h2>
      ${choice(
        {
          label: 'Profile',
          help: PROFILE_HELP[profile],
          value: profile,
          set: (chosen) => this.change({ profile: chosen }),
        },
        PROFILES.map((each) => [each, PROFILE_NAMES[each]]),
      )}
      ${menu(
        {
          label: 'Walking raise',
          help: 'Walking raises both high limits of heart rate by this much.',
          value: walkingRaisePercent,
          set: (percent) => this.change({ walkingRaisePercent: percent }),
        },
        WALKING_RAISES_PERCENT,
        (percent) => `${percent} %`,
      )}
      ${menu(
        {
          label: 'Turn reminder',
          help: 'Alarms when the patient has lain in one posture for this long.',
          value: turnIntervalH,
          set: (hours) => this.change({ turnIntervalH: hours }),
        },
        TURN_INTERVALS_H,
        turnIntervalText,
      )}
      <fieldset>
        <legend>Forbidden postures</legend>
        <div class="options">${POSTURES.map((posture) => this.renderForbidden(posture))}</div>
      </fieldset>
      <div class="buttons">
        <button aria-expanded=${this.confirming} @click=${() => (this.confirming = !this.confirming)}>
          ${this.confirming ? 'Keep my settings' : 'Restore defaults'}
        </button>
        ${this.confirming ? html`<button class="primary" @click=${this.restore}>Restore all limits and rules</button>` : ''}
      </div>
    `;
  }

  private renderForbidden(posture: Posture): TemplateResult {
    return html`
      <label>
        <input
          type="checkbox"
          .checked=${live(this.settings.forbiddenPostures.includes(posture))}
          @change=${() => this.toggleForbidden(posture)}
        />
        ${POSTURE_WORDS[posture]}
      </label>
    `;
  }

  static override styles = [
    SettingsSection.styles,
    css`
      .options:has([type='checkbox']) {
        gap: 4px;
        background: none;
        font-size: 0.875rem;
        line-height: 1.1;
        text-align: center;
      }
      label:has([type='checkbox']:not(:checked)) {
        background: var(--control);
      }
    `,
  ];
}
