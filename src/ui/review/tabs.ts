import { html, type TemplateResult } from 'lit';
import type { Outline } from '../../workers/review-protocol.ts';
import type { Monitoring } from '../state/monitoring.ts';
import type { Review } from './review.ts';

export interface Tab {
  readonly title: string;
  /** Fetches the tab's code, unless it comes with the screen. */
  readonly load?: () => Promise<unknown>;
  readonly render: (review: Review, monitoring: Monitoring | null) => TemplateResult;
}

export const TRENDS: Tab = {
  title: 'Trends',
  render: (review, monitoring) =>
    html`<pollex-review-trends .review=${review} .monitoring=${monitoring}></pollex-review-trends>`,
};

const ARTERIAL: Tab = {
  title: 'Arterial line',
  load: () => import('../reports/pollex-agreement.ts'),
  render: ({ id }) => html`<pollex-agreement .recordingId=${id}></pollex-agreement>`,
};

export const SHIFT_REPORT: Tab = {
  title: 'Shift report',
  load: () => import('../reports/pollex-shift-report.ts'),
  render: ({ id }) => html`<pollex-shift-report .recordingId=${id}></pollex-shift-report>`,
};

const TABS: readonly Tab[] = [
  TRENDS,
  {
    title: 'Re-analyse',
    load: () => import('../reports/pollex-reanalysis.ts'),
    render: ({ id }) => html`<pollex-reanalysis .recordingId=${id}></pollex-reanalysis>`,
  },
  ARTERIAL,
  SHIFT_REPORT,
  {
    title: 'Export',
    load: () => import('../library/pollex-export.ts'),
    render: ({ id }) => html`<pollex-export .recordingId=${id}></pollex-export>`,
  },
];

export function tabsFor({ channels }: Outline): Tab[] {
  return TABS.filter((tab) => tab !== ARTERIAL || channels.some(({ role }) => role === 'arterial'));
}
