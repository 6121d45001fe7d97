import type { BedFacts } from '../../ward/bed-state.ts';
import { FRESH_S } from '../../ward/freshness.ts';
import type { Invitation } from '../../ward/invitation.ts';
import type { MissedAlarm, StationView, WardAlarm, WardBed } from '../../ward/station-view.ts';
import type { WardPlan } from '../../ward/ward-plan.ts';
import { ALARM_WORDS } from '../words/alarms.ts';
import { durationText } from '../words/times.ts';

export const WARD_ALARM_WORDS: Readonly<Record<WardAlarm['id'], readonly [title: string, advice: string]>> = {
  ...ALARM_WORDS,
  'sound-blocked': ['No sound at the bed', 'Touch the screen at the bed.'],
  'not-recording': ['Not recording', 'Monitoring goes on. The screen at the bed says why.'],
  unknown: ['Alarm', 'This station is too old to name it. Go to the patient.'],
  'bed-silent': ['Bed not heard', 'Check the patient, then the monitor and its network.'],
  'bed-doubled': ['Two monitors', 'Two screens claim this bed. Close one of them.'],
  'ward-lost': ['Station cut off', 'No alarm can reach this screen. Watch the beds themselves.'],
};

const wardAlarmTitle = (id: WardAlarm['id']): string => WARD_ALARM_WORDS[id][0];

export const SOURCE_WORDS: Readonly<Record<BedFacts['source'], string>> = {
  live: '',
  simulated: 'Simulated',
  replayed: 'Replay',
};

const BED_STATUS_WORDS: Readonly<Record<BedFacts['status'], string>> = {
  monitoring: 'Measuring…',
  paused: 'Paused at the bed',
  restarting: 'Restarting…',
};

/** Why a bed has no numbers at all, and since when. Null if it has some. */
export function blankText({ link, facts }: WardBed, blankS: number | null): string | null {
  switch (link) {
    case 'live':
      return facts && !facts.vitals ? BED_STATUS_WORDS[facts.status] : null;
    case 'doubled':
      return 'Two monitors';
    case 'stopped':
      return `Stopped at the bed${blankS === null ? '' : ` ${durationText(blankS)} ago`}`;
    case 'waiting':
    case 'silent':
      // The last numbers stayed up for as long as they counted as fresh.
      return `Not heard${blankS === null ? '' : ` for ${durationText(blankS + FRESH_S)}`}`;
  }
}

export function linkText({ link, line }: Pick<StationView, 'link' | 'line'>): string {
  if (line === 'refused') return 'Password refused';
  return { connecting: 'Connecting…', up: 'Connected', lost: 'Cut off' }[link];
}

/** Null unless the broker itself is the trouble. */
export function brokerProblem(
  { link, line }: Pick<StationView, 'link' | 'line'>,
  { broker }: Invitation,
): string | null {
  if (!broker || link !== 'lost' || line === 'up') return null;
  return line === 'refused'
    ? 'The broker refused the user name or password. Correct them under Invite.'
    : 'The broker cannot be reached. Check the network, and its address under Invite.';
}

export function namesOf(caregiverIds: readonly string[], { caregivers }: WardPlan): string[] {
  return caregiverIds.flatMap((wanted) => caregivers.find(({ id }) => id === wanted)?.name ?? []);
}

/** Whose turn it is, or who has answered. */
export function turnText(alarm: WardAlarm, plan: WardPlan): string {
  const { acknowledged, answer, called, unansweredS } = alarm;
  if (acknowledged) return acknowledged.by ? `Acknowledged by ${acknowledged.by}` : 'Acknowledged at the bed';
  if (answer) return answer === 'pending' ? 'Acknowledging…' : 'The bed has not confirmed';
  const who = called === 'everyone' ? undefined : namesOf(called, plan).at(-1);
  return `Calling ${who ?? 'everyone'} · ${durationText(unansweredS)}`;
}

/** The title, and whether the alarm is about the present. */
export function standingTitle({ id, ended, stale }: WardAlarm): string {
  return wardAlarmTitle(id) + (stale ? ', last known' : ended ? ', earlier' : '');
}

export const missedTitle = ({ bedLabel, id }: MissedAlarm): string => `${bedLabel}: ${wardAlarmTitle(id)}`;

/** Anything but a real patient is said first. */
export function sourced(source: BedFacts['source'], text: string): string {
  return source === 'live' ? text : `${SOURCE_WORDS[source]}. ${text}`;
}

export function missedText({ source, agoS, lastedS }: MissedAlarm): string {
  const began = agoS === null ? '' : `began ${durationText(agoS)} ago, `;
  return sourced(source, `Arrived late: ${began}lasted ${durationText(lastedS)}`);
}
