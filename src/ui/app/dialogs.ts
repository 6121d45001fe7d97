import { html, type TemplateResult } from 'lit';
import '../recording/pollex-recording-dialog.ts';
import type { Monitoring } from '../state/monitoring.ts';
import type { DialogName } from './bedside-dialog.ts';
import './pollex-reading-dialog.ts';
import './pollex-stop-dialog.ts';

interface Dialog {
  readonly title: string;
  /** Fetches the dialog's code, unless it comes with the page. */
  readonly load?: () => Promise<unknown>;
  readonly render: (monitoring: Monitoring, invitation: string) => TemplateResult;
}

export const DIALOGS: Readonly<Record<DialogName, Dialog>> = {
  reading: {
    title: 'Enter reading',
    render: (monitoring) => html`<pollex-reading-dialog .monitoring=${monitoring}></pollex-reading-dialog>`,
  },
  patient: {
    title: 'Patient details',
    load: () => import('../patient/pollex-patient-dialog.ts'),
    render: (monitoring) => html`<pollex-patient-dialog .monitoring=${monitoring}></pollex-patient-dialog>`,
  },
  recording: {
    title: 'Recording',
    render: (monitoring) => html`<pollex-recording-dialog .monitoring=${monitoring}></pollex-recording-dialog>`,
  },
  join: {
    title: 'Join a ward',
    load: () => import('./pollex-join-dialog.ts'),
    render: (_, invitation) => html`<pollex-join-dialog .invitation=${invitation}></pollex-join-dialog>`,
  },
  stop: {
    title: 'Stop',
    render: (monitoring) => html`<pollex-stop-dialog .monitoring=${monitoring}></pollex-stop-dialog>`,
  },
};
