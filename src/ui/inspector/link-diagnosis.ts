import type { DeviceStatus } from '../../hw/hub/status.ts';

/** A start bit, eight data bits and a stop bit. */
const BITS_PER_SERIAL_BYTE = 10;
/** Frames come in bursts, so a queue overflows before the line is full on average. */
const NEARLY_FULL = 0.85;
/** A counter misses a corrupt frame too, and the next if the damage ran the two together. */
const LOST_PER_CORRUPT = 2;

type Link = Pick<DeviceStatus, 'kind' | 'counts' | 'bytesPerS'>;

/** The share of the baud rate that is in use. Null if the link has none. */
export function lineLoad({ kind, bytesPerS }: Link): number | null {
  return kind.transport === 'serial' && kind.baudRate > 0 ? (BITS_PER_SERIAL_BYTE * bytesPerS) / kind.baudRate : null;
}

/** What most likely lies behind a link's totals. Noise alone is no fault: listening starts in the middle of a frame. */
export function likelyCauses(link: Link): string[] {
  const { lostFrames, corruptFrames, overruns, clockJumps } = link.counts;
  const causes = [];
  if (overruns > 0) causes.push('The computer did not read the port in time.');
  if (corruptFrames > 0) causes.push(whyCorrupt(link));
  if (overruns === 0 && lostFrames > LOST_PER_CORRUPT * corruptFrames) causes.push(whyLost(link));
  if (clockJumps > 0) causes.push('The board restarted, or its bytes were held up for seconds.');
  return causes;
}

/** Bluetooth checks and resends its own packets, so what arrives is what was sent. */
function whyCorrupt({ kind }: Link): string {
  return kind.transport === 'serial'
    ? 'Bytes are damaged on the way: check the cable, the ground and the baud rate.'
    : 'Frames are sent cut short or malformed: see them under Damaged.';
}

function whyLost(link: Link): string {
  if (link.kind.transport === 'bluetooth') return 'Whole frames are missing: check the range, and for interference.';
  return (lineLoad(link) ?? 0) >= NEARLY_FULL
    ? 'The board makes more than the line can carry: raise the baud rate.'
    : 'Whole frames are missing: the board may drop them before they are sent.';
}
