import { EngineChooser } from '../gpu/engine-chooser.ts';
import { findGpu } from '../gpu/gpu-engine.ts';
import { raceOnce } from './compute-memory.ts';

/** This worker's way to the faster engine. */
export const compute = new EngineChooser(findGpu, raceOnce);
