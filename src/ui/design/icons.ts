import { html, type TemplateResult } from 'lit';

const PATHS = {
  back: 'M14.5 5.5 8 12l6.5 6.5',
  bed: 'M3 5.5v14M3 16h18M21 19.5V13a3 3 0 0 0-3-3h-7v6M7 13a1.5 1.5 0 1 0 0-3 1.5 1.5 0 0 0 0 3z',
  beacon:
    'M12 12v8M8.5 14.5a5 5 0 0 1 0-7M15.5 14.5a5 5 0 0 0 0-7M5.5 17.5a9.2 9.2 0 0 1 0-13M18.5 17.5a9.2 9.2 0 0 0 0-13',
  bell: 'M4.5 17.5h15L17.5 14v-4a5.5 5.5 0 0 0-11 0v4zM10 20.5h4',
  bellPaused:
    'M4.5 17.5h15L17.5 14v-4a5.5 5.5 0 0 0-11 0v4zM10 20.5h4M3 3l3 3M9.5 9.5l5 5M19.5 19.5 21 21M21 3l-3 3M14.5 9.5l-5 5M4.5 19.5 3 21',
  bin: 'M4 7h16M9.5 7V4h5v3M6 7l1 13h10l1-13M10 11v5.5M14 11v5.5',
  bluetooth: 'M6.5 7.5 17 16.5 12 21V3l5 4.5-10.5 9',
  calipers: 'M5 4v16M19 4v16M5 12h14M8.5 9 5.5 12l3 3M15.5 9l3 3-3 3',
  caution: 'M12 4 2.5 20h19zM12 10v4.5M12 17.2v.1',
  check: 'M4.5 12.5l5 5 10-11',
  close: 'M6 6l12 12M18 6 6 18',
  folder: 'M3 6h6l2 2.5h10V19H3z',
  forward: 'M9.5 5.5 16 12l-6.5 6.5',
  gauge: 'M12 21a9 9 0 1 0 0-18 9 9 0 0 0 0 18zM12 13l4-5M8 16.5h8',
  install: 'M12 4v11M7.5 11l4.5 4.5 4.5-4.5M5 20h14',
  library: 'M3.5 4.5h17v4h-17zM5 8.5v11h14v-11M10 12.5h4',
  lock: 'M5.5 10.5h13v10h-13zM8.5 10.5v-3a3.5 3.5 0 0 1 7 0v3M12 14.5v2',
  linked: 'M3 9.5a13 13 0 0 1 18 0M6.5 13.5a8 8 0 0 1 11 0M10 17a3 3 0 0 1 4 0M12 20v.1',
  pencil: 'M4 20h4L19.5 8.5l-4-4L4 16zM13 7l4 4',
  microphone: 'M12 15a3 3 0 0 0 3-3V6a3 3 0 0 0-6 0v6a3 3 0 0 0 3 3zM5.5 11.5a6.5 6.5 0 0 0 13 0M12 18v3.5',
  map: 'M3 6.5 9 4l6 2.5L21 4v13.5L15 20l-6-2.5L3 20zM9 4v13.5M15 6.5V20',
  minus: 'M5 12h14',
  next: 'M6 5.5 14.5 12 6 18.5zM18.5 5v14',
  night: 'M20 14.5A8.5 8.5 0 0 1 9.5 4 8.5 8.5 0 1 0 20 14.5z',
  patient: 'M12 12a4 4 0 1 0 0-8 4 4 0 0 0 0 8zM4.5 20.5c.8-3.6 3.7-5.5 7.5-5.5s6.7 1.9 7.5 5.5',
  pause: 'M8.5 5v14M15.5 5v14',
  play: 'M7 4.5v15L19.5 12z',
  plug: 'M9 2.5V7M15 2.5V7M6 7h12v4a6 6 0 0 1-12 0zM12 17v4.5',
  plus: 'M5 12h14M12 5v14',
  previous: 'M18 5.5 9.5 12l8.5 6.5zM5.5 5v14',
  pulse: 'M2 13.5h5l1.5 2L12 4l3 16 1.8-6.5H22',
  repeat: 'M19.5 12a7.5 7.5 0 1 1-2.6-5.7M17.5 2.5v4.3h-4.3',
  report: 'M6 3h8l4 4v14H6zM9.5 11h5M9.5 14.5h5M9.5 18h3',
  search: 'M10.5 17a6.5 6.5 0 1 0 0-13 6.5 6.5 0 0 0 0 13zM15.5 15.5 20.5 20.5',
  settings: 'M4 7h9M17 7h3M4 17h3M11 17h9M15 5v4M9 15v4',
  sound: 'M4 9.5v5h3.5L12 19V5L7.5 9.5zM15.5 9a4.5 4.5 0 0 1 0 6M18 6a8.5 8.5 0 0 1 0 12',
  station: 'M3 4.5h18v12H3zM12 4.5v12M3 10.5h18M8 20h8',
  steer: 'M12 21a9 9 0 1 0 0-18 9 9 0 0 0 0 18zM3.3 10.5 12 12l8.7-1.5M12 12v9',
  stop: 'M6 6h12v12H6z',
  unlinked: 'M3 9.5a13 13 0 0 1 18 0M6.5 13.5a8 8 0 0 1 11 0M12 20v.1M4 3.5l16 17',
} as const;

export type IconName = keyof typeof PATHS;

/** Decoration only: the control that holds it has its own name. */
export function icon(name: IconName): TemplateResult {
  return html`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${PATHS[name]}></path></svg>`;
}
