import { html, type TemplateResult } from 'lit';
import { renderFrame } from './page-frame.ts';
import { joinText, RECORDINGS_HASH, reviewedId, SETTINGS_HASH, START_HASH } from './routes.ts';
import { SCREENS } from './screens.ts';

interface PageContext {
  /** The address was that of live monitoring, whose devices the browser does not hand back. */
  readonly interrupted: boolean;
}

/** A screen that stands alone, with nothing being monitored. */
export interface Page {
  readonly address: RegExp;
  readonly title: string;
  /** Null for a page that brings its own frame. */
  readonly backHash: string | null;
  readonly load?: () => Promise<unknown>;
  readonly render: (context: PageContext) => TemplateResult;
}

const renderRecordings = (): TemplateResult =>
  html`<pollex-recordings-screen .recordingId=${reviewedId()}></pollex-recordings-screen>`;

const loadStation = (): Promise<unknown> => import('../station/pollex-station-screen.ts');

/** The first whose address matches is shown. */
const PAGES: readonly Page[] = [
  {
    address: /^#\/connect(\/|$)/i,
    title: 'Connect a device',
    backHash: START_HASH,
    load: () => import('../connect/pollex-connect-screen.ts'),
    render: ({ interrupted }) => html`<pollex-connect-screen .interrupted=${interrupted}></pollex-connect-screen>`,
  },
  {
    address: /^#\/settings\/alarms(\/|$)/i,
    title: 'Alarm settings',
    backHash: SETTINGS_HASH,
    load: SCREENS.alarms.load,
    render: () => html`<pollex-alarms-screen></pollex-alarms-screen>`,
  },
  {
    address: /^#\/settings(\/|$)/i,
    title: 'Settings',
    backHash: START_HASH,
    load: SCREENS.settings.load,
    render: () => html`<pollex-settings-screen></pollex-settings-screen>`,
  },
  {
    address: /^#\/recordings\/[^/]/i,
    title: 'Review',
    backHash: RECORDINGS_HASH,
    load: SCREENS.recordings.load,
    render: renderRecordings,
  },
  {
    address: /^#\/recordings(\/|$)/i,
    title: 'Recordings',
    backHash: START_HASH,
    load: SCREENS.recordings.load,
    render: renderRecordings,
  },
  {
    address: /^#\/join(\/|$)/i,
    title: 'Join a ward',
    backHash: START_HASH,
    load: () => import('../ward/pollex-join-screen.ts'),
    render: () => html`<pollex-join-screen .text=${joinText()}></pollex-join-screen>`,
  },
  {
    address: /^#\/station(\/|$)/i,
    title: 'Central station',
    backHash: null,
    load: loadStation,
    render: () => html`<pollex-station-screen .hash=${location.hash}></pollex-station-screen>`,
  },
  {
    address: /^#\/demo\/ward(\/|$)/i,
    title: 'Ward demo',
    backHash: null,
    load: loadStation,
    render: () => html`<pollex-station-screen demo .hash=${location.hash}></pollex-station-screen>`,
  },
];

export function pageAt(hash: string): Page | null {
  return PAGES.find(({ address }) => address.test(hash)) ?? null;
}

export function renderPage({ title, backHash, render }: Page, context: PageContext): TemplateResult {
  return backHash === null ? render(context) : renderFrame(title, backHash, render(context));
}
