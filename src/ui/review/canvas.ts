import type { ReactiveControllerHost } from 'lit';

export type Palette = (token: string) => string;

/** A canvas cannot follow design tokens by itself. */
export function paletteOf(element: Element): Palette {
  const style = getComputedStyle(element);
  const known = new Map<string, string>();
  return (token) => known.get(token) ?? known.set(token, style.getPropertyValue(token)).get(token) ?? '';
}

export const canvasFont = (sizePx: number): string => `500 ${sizePx}px Barlow, system-ui, sans-serif`;

/** Knows its host's size without forcing a layout, and renders it again when that, its being in sight or night mode changes. */
export class Surface {
  width = 0;
  height = 0;
  inSight = true;

  constructor(host: ReactiveControllerHost & Element) {
    const night = new MutationObserver(() => host.requestUpdate());
    const size = new ResizeObserver(([{ contentRect }]) => {
      [this.width, this.height] = [contentRect.width, contentRect.height];
      host.requestUpdate();
    });
    const sight = new IntersectionObserver((entries) => {
      const { isIntersecting } = entries[entries.length - 1];
      if (isIntersecting && !this.inSight) host.requestUpdate();
      this.inSight = isIntersecting;
    });
    host.addController({
      hostConnected: () => {
        size.observe(host);
        sight.observe(host);
        night.observe(document.documentElement, { attributeFilter: ['data-night'] });
      },
      hostDisconnected: () => {
        size.disconnect();
        sight.disconnect();
        night.disconnect();
      },
    });
  }
}
