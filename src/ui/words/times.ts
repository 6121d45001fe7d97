/** A position in a recording: 4:05, or 1:04:05. */
export function clockText(timeS: number): string {
  const whole = Math.floor(timeS);
  const [hours, minutes, seconds] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60];
  const twoDigits = (part: number): string => String(part).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(seconds)}`;
}

/** A length of time as it would be said: 12 s, 4 min, 2 h 5 min. */
export function durationText(durationS: number): string {
  const minutes = Math.floor(durationS / 60);
  if (minutes < 1) return `${Math.floor(durationS)} s`;
  if (minutes < 60) return `${minutes} min`;
  return `${Math.floor(minutes / 60)} h${minutes % 60 > 0 ? ` ${minutes % 60} min` : ''}`;
}

export const WALL_CLOCK = new Intl.DateTimeFormat(undefined, { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' });

/** When the samples' time `t` falls: a position in a recording, or else a time of day. */
export function momentText(t: number, nowS: number, recorded: boolean): string {
  return recorded ? clockText(t) : WALL_CLOCK.format(Date.now() + 1000 * (t - nowS));
}
