import { openMicrophone } from './devices.ts';

const STORAGE_KEY = 'pollex.bed-microphone.v1';

/** Whether staff have let stations open this device's microphone. */
export function microphoneAllowed(): boolean {
  try {
    return localStorage.getItem(STORAGE_KEY) === 'true';
  } catch {
    return false;
  }
}

/** Has the browser ask now, while staff are there to answer. Rejects if it says no, or the choice cannot be saved. */
export async function allowMicrophone(): Promise<void> {
  (await openMicrophone()).stop();
  localStorage.setItem(STORAGE_KEY, 'true');
}

export function forbidMicrophone(): void {
  localStorage.removeItem(STORAGE_KEY);
}

/** Whether the microphone would open without a question. A browser that cannot tell is taken to ask. */
export function browserAllowsMicrophone(): Promise<boolean> {
  return navigator.permissions.query({ name: 'microphone' }).then(
    ({ state }) => state === 'granted',
    () => false,
  );
}

/** Never leaves the browser's question in front of a patient. */
export async function openBedMicrophone(): Promise<MediaStreamTrack> {
  if (await browserAllowsMicrophone()) return openMicrophone();
  throw new DOMException('The browser would have to ask for the microphone.', 'NotAllowedError');
}
