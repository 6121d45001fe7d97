import { pageSpeaker } from '../sound/speaker.ts';
import type { Devices } from './call.ts';
import { WebRtcPeer } from './peer.ts';

/** A voice at its loudest stays 6 dB under the softest alarm tone, and 12 dB under the most urgent. */
const UNDER_ALARM = 0.25;

export async function openMicrophone(): Promise<MediaStreamTrack> {
  const stream = await navigator.mediaDevices.getUserMedia({ audio: true });
  return stream.getAudioTracks()[0];
}

export function voiceVolume(): number {
  const { alarmGain } = pageSpeaker();
  return alarmGain === null ? 1 : UNDER_ALARM * alarmGain;
}

export const browserDevices: Devices = {
  openMicrophone,
  connect: (microphone, listener) => new WebRtcPeer(microphone, listener),
  volume: voiceVolume,
  clockS: () => performance.now() / 1000,
};
