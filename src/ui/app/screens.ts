import { html, type TemplateResult } from 'lit';
import type { IconName } from '../design/icons.ts';
import '../monitor/pollex-monitor-screen.ts';
import type { Monitoring } from '../state/monitoring.ts';
import { asksForWardSettings, inspectedLink, reviewedId, type ScreenName } from './routes.ts';

interface Screen {
  readonly title: string;
  readonly icon: IconName;
  /** Fetches the screen's code, unless it comes with the page. */
  readonly load?: () => Promise<unknown>;
  readonly render: (monitoring: Monitoring) => TemplateResult;
}

export const SCREENS: Readonly<Record<ScreenName, Screen>> = {
  monitor: {
    title: 'Monitor',
    icon: 'pulse',
    render: (monitoring) => html`<pollex-monitor-screen .monitoring=${monitoring}></pollex-monitor-screen>`,
  },
  alarms: {
    title: 'Alarms',
    icon: 'bell',
    load: () => import('../alarms/pollex-alarms-screen.ts'),
    render: (monitoring) => html`<pollex-alarms-screen .monitoring=${monitoring}></pollex-alarms-screen>`,
  },
  patient: {
    title: 'Patient',
    icon: 'patient',
    load: () => import('../patient/pollex-patient-screen.ts'),
    render: (monitoring) => html`<pollex-patient-screen .monitoring=${monitoring}></pollex-patient-screen>`,
  },
  calibration: {
    title: 'Calibration',
    icon: 'gauge',
    load: () => import('../calibration/pollex-calibration-screen.ts'),
    render: (monitoring) => html`<pollex-calibration-screen .monitoring=${monitoring}></pollex-calibration-screen>`,
  },
  devices: {
    title: 'Devices',
    icon: 'plug',
    load: () => import('../connect/pollex-devices-screen.ts'),
    render: (monitoring) => html`<pollex-devices-screen .monitoring=${monitoring}></pollex-devices-screen>`,
  },
  inspector: {
    title: 'Inspector',
    icon: 'plug',
    load: () => import('../inspector/pollex-inspector-screen.ts'),
    render: (monitoring) =>
      html`<pollex-inspector-screen
        .monitoring=${monitoring}
        .chosenLink=${inspectedLink()}
      ></pollex-inspector-screen>`,
  },
  settings: {
    title: 'Settings',
    icon: 'settings',
    load: () => import('../settings/pollex-settings-screen.ts'),
    render: (monitoring) =>
      html`<pollex-settings-screen
        .monitoring=${monitoring}
        .atWard=${asksForWardSettings()}
      ></pollex-settings-screen>`,
  },
  demo: {
    title: 'Demo',
    icon: 'steer',
    load: () => import('../demo/pollex-demo-screen.ts'),
    render: (monitoring) => html`<pollex-demo-screen .monitoring=${monitoring}></pollex-demo-screen>`,
  },
  recordings: {
    title: 'Recordings',
    icon: 'library',
    load: () => import('../library/pollex-recordings-screen.ts'),
    render: (monitoring) =>
      html`<pollex-recordings-screen
        .recordingId=${reviewedId()}
        .monitoring=${monitoring}
      ></pollex-recordings-screen>`,
  },
};

/** Resolves to nothing, or to the words that stand in for a screen whose code could not be fetched. */
export async function loadScreen({ load, title }: Pick<Screen, 'load' | 'title'>): Promise<string | null> {
  try {
    await load?.();
    return null;
  } catch {
    return `The ${title} screen could not be loaded. Check the network, and reload the page when monitoring can stop.`;
  }
}
