import { constants } from 'node:os';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** A shell adds this to a signal's number, for the status of a program that it stopped. */
const SIGNAL_STATUS = 128;

/** Runs `cleanUp` however the program ends, Ctrl-C included. Returns a way to call that off. */
export function onStopping(cleanUp: () => void): () => void {
  const stop = (signal: (typeof STOP_SIGNALS)[number]): void => process.exit(SIGNAL_STATUS + constants.signals[signal]);
  process.on('exit', cleanUp);
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  return () => {
    process.off('exit', cleanUp);
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  };
}
