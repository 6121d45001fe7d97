import { html, type TemplateResult } from 'lit';
import { encode } from 'uqr';

/** The margin that the QR standard asks for, in modules. */
const QUIET_ZONE = 4;

/** Black on white whatever the colour scheme, and as wide as what holds it. */
export function qrCode(text: string): TemplateResult {
  const { data, size } = encode(text, { ecc: 'M', border: QUIET_ZONE });
  const modules = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : '')));
  return html`
    <svg role="img" aria-label="QR code" viewBox="0 0 ${size} ${size}" shape-rendering="crispEdges">
      <rect width=${size} height=${size} fill="#fff"></rect>
      <path d=${modules.join('')} fill="#000"></path>
    </svg>
  `;
}
