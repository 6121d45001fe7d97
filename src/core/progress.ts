/** Told the share of a long job that is done, from 0 to 1. It cancels the job by throwing. */
export type Progress = (done: number) => void;
