import type { Benchmark } from '../benchmark.ts';
import { analyze } from './analyze.ts';
import { beats } from './beats.ts';
import { decode } from './decode.ts';
import { endurance } from './endurance.ts';
import { files } from './files.ts';
import { matchedFilter } from './matched-filter.ts';
import { monitor } from './monitor.ts';
import { pulseQuality } from './pulse-quality.ts';
import { review } from './review.ts';
import { scaling } from './scaling.ts';
import { screen } from './screen.ts';
import { station } from './station.ts';
import { storage } from './storage.ts';
import { tables } from './tables.ts';
import { ward } from './ward.ts';
import { wardDay } from './ward-day.ts';
import { wfdb } from './wfdb.ts';

export const BENCHMARKS: readonly Benchmark[] = [
  beats,
  monitor,
  wfdb,
  tables,
  decode,
  analyze,
  matchedFilter,
  pulseQuality,
  storage,
  review,
  station,
  ward,
  screen,
  scaling,
  files,
  wardDay,
  endurance,
];
