/**
 * For binding to an element's `.style` property. Lit's `styleMap` first writes the attribute, which the
 * Content-Security-Policy refuses.
 */
export function styleText(declarations: Readonly<Record<string, string | number>>): string {
  return Object.entries(declarations)
    .map(([property, value]) => `${property}: ${value}`)
    .join('; ');
}
