import type { AlarmSettings } from '../core/alarms/limits.ts';
import type { Progress } from '../core/progress.ts';
import type { Agreement } from '../core/review/agreement.ts';
import type { AlarmComparison } from '../core/review/compare-alarms.ts';
import type { ShiftReport } from '../core/review/shift-report.ts';
import type { Span } from '../core/review/spans.ts';

/** What a report must know of a recording before it can offer its choices. */
export interface Outline {
  readonly durationS: number;
  readonly startMs: number | null;
  readonly synthetic: boolean;
  /** As they stood at its end. */
  readonly alarms: AlarmSettings;
  readonly alarmsChanged: boolean;
  readonly calibrated: boolean;
}

/** The report worker's jobs, each on the stored recording `id`. src/core/review describes them. */
export interface ReportJobs {
  outline(id: string): Promise<Outline>;
  compareAlarms(
    id: string,
    alarms: AlarmSettings,
    earlier: AlarmComparison | null,
    progress: Progress,
  ): Promise<AlarmComparison>;
  compareWithLine(id: string, intervalS: number | null, progress: Progress): Promise<Agreement>;
  shiftReport(id: string, span: Span, hourS: number, progress: Progress): Promise<ShiftReport>;
}
