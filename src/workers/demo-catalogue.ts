import { DEMOS, type Demo } from '../hw/simulator/demos.ts';

/** Plain data, so that the page can list them without loading the simulator. */
export interface DemoRecording {
  readonly id: string;
  readonly demo: Demo;
  readonly durationS: number;
  /** It has the simulator's true pressure as an arterial line, to compare ours with. */
  readonly arterialLine: boolean;
}

/** Most stories are over in three minutes. */
const USUAL_DURATION_S = 240;
/** Two calibrations, and the pressure that is followed after each. */
const DIALYSIS_DURATION_S = 480;
/** A night would take a minute to make, so its turns come this much sooner. */
const TURNING_HASTE = 9;

function recordingOf(demo: Demo): DemoRecording {
  const usual = { id: `demo-${demo.name}`, demo, durationS: USUAL_DURATION_S, arterialLine: false };
  if (demo.name === 'dialysis') {
    const description = 'The pressure falls during dialysis. An arterial line shows how well the monitor follows it.';
    return { ...usual, demo: { ...demo, description }, durationS: DIALYSIS_DURATION_S, arterialLine: true };
  }
  if (demo.name === 'turning') {
    const script = demo.script.map((step) => ({ ...step, t: step.t / TURNING_HASTE }));
    const description = 'A sleeper turns to the left, to the back and to the right.';
    return { ...usual, demo: { ...demo, title: 'Turning in bed', description, script } };
  }
  return usual;
}

export const DEMO_RECORDINGS: readonly DemoRecording[] = DEMOS.map(recordingOf);

export function demoRecordingOf(id: string): DemoRecording | undefined {
  return DEMO_RECORDINGS.find((recording) => recording.id === id);
}
