import type { Progress } from '../src/core/progress.ts';

/** A terminal's one line is rewritten often. A log gets a new line, and seldom. Quick work shows nothing. */
const INTERVAL_MS = { terminal: 250, log: 5000 };
const CLEAR_LINE = '\r\x1b[K';

/** Shows on standard error how far some work has come. */
export function progressLine(label: string): Progress {
  const { isTTY } = process.stderr;
  let shownMs = performance.now();
  return (done) => {
    if (performance.now() - shownMs < (isTTY ? INTERVAL_MS.terminal : INTERVAL_MS.log)) return;
    shownMs = performance.now();
    const text = `${label}: ${Math.floor(100 * done)} %`;
    process.stderr.write(isTTY ? CLEAR_LINE + text : `${text}\n`);
  };
}

export function clearProgressLine(): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
}
