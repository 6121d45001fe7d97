import { expose } from 'comlink';
import type { Progress } from '../core/progress.ts';
import { calibrationsIn } from '../core/review/calibrations.ts';
import { compareAlarms, recordedAlarmSettings } from '../core/review/compare-alarms.ts';
import { compareWithLine } from '../core/review/compare-with-line.ts';
import { shiftReport } from '../core/review/shift-report.ts';
import { openStored } from './library-recordings.ts';
import type { ReportJobs } from './report-protocol.ts';

const jobs: ReportJobs = {
  async outline(id) {
    const { chart, durationS, startMs = null, synthetic = false } = await openStored(id);
    const marks = await chart.marks();
    const { alarms, changed } = recordedAlarmSettings(marks);
    return {
      durationS,
      startMs,
      synthetic,
      alarms,
      alarmsChanged: changed,
      calibrated: calibrationsIn(marks).length > 0,
    };
  },
  async compareAlarms(id, alarms, earlier, progress) {
    return compareAlarms(await openStored(id), alarms, earlier, byPercent(progress));
  },
  async compareWithLine(id, intervalS, progress) {
    return compareWithLine(await openStored(id), intervalS, byPercent(progress));
  },
  async shiftReport(id, span, hourS, progress) {
    return shiftReport(await openStored(id), span, hourS, byPercent(progress));
  },
};

expose(jobs);

/** The page may be drawing a live monitor, and should not be sent thousands of messages. */
function byPercent(progress: Progress): Progress {
  let told = 0;
  return (done) => {
    const percent = Math.floor(100 * done);
    if (percent > told) progress(done);
    told = percent;
  };
}
