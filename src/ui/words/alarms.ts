import type { AlarmNews } from '../../core/alarms/annunciator.ts';
import type { AlarmId, HoldReason, Priority } from '../../core/alarms/catalogue.ts';
import type { AlarmSettings, LimitName } from '../../core/alarms/limits.ts';

/** A title short enough to be read from the door, and the first thing to do. */
export const ALARM_WORDS: Readonly<Record<AlarmId, readonly [title: string, advice: string]>> = {
  asystole: ['Asystole', 'No heartbeat. Go to the patient now.'],
  vf: ['Ventricular fibrillation', 'Go to the patient now.'],
  vt: ['Ventricular tachycardia', 'Go to the patient now.'],
  'no-pulse': ['No pulse', 'Check the patient, then the probe.'],
  apnoea: ['Apnoea', 'Breathing seems to have stopped. Go to the patient now.'],
  'extreme-brady': ['Extreme bradycardia', 'Go to the patient now.'],
  'extreme-tachy': ['Extreme tachycardia', 'Go to the patient now.'],
  fall: ['Fall', 'Go to the patient now.'],
  convulsion: ['Convulsion', 'Go to the patient now.'],
  'spo2-low': ['SpO2 low', 'Check airway and breathing.'],
  'pressure-low': ['Pressure low', 'Check the patient, and confirm by cuff.'],
  'pressure-high': ['Pressure high', 'Check the patient, and confirm by cuff.'],
  'hr-low': ['Heart rate low', 'Check the patient.'],
  'hr-high': ['Heart rate high', 'Check the patient.'],
  'rr-low': ['Breathing slow', 'Check airway and breathing.'],
  'rr-high': ['Breathing fast', 'Check the patient.'],
  'temp-low': ['Temperature low', 'Check the patient and the sensor.'],
  'temp-high': ['Temperature high', 'Check the patient.'],
  'forbidden-posture': ['Forbidden posture', 'Help the patient to move.'],
  'not-turned': ['Turn due', 'Help the patient to turn.'],
  call: ['Patient calling', 'Go to the patient.'],
  'monitor-stopped': ['Monitor stopped', 'Check the patient, who went unwatched.'],
  'cuff-stuck': ['Cuff not releasing', 'Take it off the arm now.'],
  'no-device': ['No device', 'Nothing watches the patient. Connect their devices again.'],
  'no-data': ['No data', 'Check the cables and the device.'],
  'device-lost': ['Device lost', 'Check its cable, its battery and its range.'],
  'lead-off': ['ECG lead off', 'Check the electrodes.'],
  'probe-off': ['Probe off', 'Put the probe back on.'],
  'cuff-fault': ['Cuff fault', 'Check the arm, the cuff and its hose.'],
  'ward-link': ['Ward link lost', 'No station hears this bed. Alarms sound only here.'],
  'hr-unavailable': ['No heart rate', 'Check the patient and the electrodes.'],
  'spo2-unavailable': ['No SpO2', 'Check the patient and the probe.'],
  'pressure-unavailable': ['No pressure', 'Check the sensors, or use the cuff.'],
  'rr-unavailable': ['No breathing rate', 'Check the patient and the sensors.'],
  'battery-low': ['Battery low', 'Charge or change the device named under Devices.'],
  'calibration-due': ['Calibration due', 'Take a cuff reading.'],
  'not-recording': ['Not recording', 'Monitoring goes on. Touch the recording sign to see why.'],
  'sound-blocked': ['Sound is blocked', 'Alarms are silent until you touch the screen.'],
};

export const alarmTitle = (id: AlarmId): string => ALARM_WORDS[id][0];

/** The marks tell priority without colour. */
export const PRIORITY_WORDS: Readonly<Record<Priority, { readonly name: string; readonly marks: string }>> = {
  high: { name: 'High', marks: '!!!' },
  medium: { name: 'Medium', marks: '!!' },
  low: { name: 'Low', marks: '!' },
};

export const HOLD_WORDS: Readonly<Record<HoldReason, string>> = {
  walking: 'while walking',
  falling: 'during a fall',
  convulsing: 'during a convulsion',
  upright: 'while upright',
  'posture-change': 'around a change of posture',
};

export const PROFILE_NAMES: Readonly<Record<AlarmSettings['profile'], string>> = {
  ward: 'Ward',
  patent: 'As in the patent',
};

export const LIMIT_WORDS: Readonly<Record<LimitName, readonly [name: string, unit: string]>> = {
  extremeBrady: ['Heart rate very low', '/min'],
  hrLow: ['Heart rate low', '/min'],
  hrHigh: ['Heart rate high', '/min'],
  extremeTachy: ['Heart rate very high', '/min'],
  spo2VeryLow: ['SpO2 very low', '%'],
  spo2Low: ['SpO2 low', '%'],
  rrLow: ['Breathing low', '/min'],
  rrHigh: ['Breathing high', '/min'],
  sysLow: ['Systolic low', 'mmHg'],
  sysHigh: ['Systolic high', 'mmHg'],
  mapLow: ['Mean pressure low', 'mmHg'],
  diaHigh: ['Diastolic high', 'mmHg'],
  tempLowC: ['Temperature low', '°C'],
  tempHighC: ['Temperature high', '°C'],
};

export const turnIntervalText = (hours: number | null): string => (hours === null ? 'Off' : `${hours} h`);

/** What was done, with the name of whoever did it, if that is known. */
export const signed = (deed: string, by: string | null): string => (by ? `${deed} by ${by}` : deed);

export function newsText(news: AlarmNews): string {
  switch (news.what) {
    case 'audio-paused':
      return signed('Audio paused', news.by);
    case 'audio-resumed':
      return news.by ? signed('Audio turned on', news.by) : 'Audio on again';
    case 'acknowledged':
      return signed(`${alarmTitle(news.id)}: acknowledged`, news.by);
    case 'held-back':
      return `${alarmTitle(news.id)}: held back ${HOLD_WORDS[news.reason]}`;
    case 'reminded':
      return `${alarmTitle(news.id)}: still on, and sounding again`;
    default:
      return `${alarmTitle(news.id)}: ${news.what}`;
  }
}
