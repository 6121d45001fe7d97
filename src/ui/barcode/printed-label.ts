import { html, render, type TemplateResult } from 'lit';
import { qrCode } from './qr-code.ts';

/** Black on white, 70 mm wide. Its styles are inline, so that it looks the same on screen and on paper. */
export function renderLabel(title: string, text: string): TemplateResult {
  return html`
    <div .style=${'display: flex; align-items: center; width: 70mm; max-width: 100%; background: #fff; color: #000'}>
      <div .style=${'display: grid; flex: none; width: 30mm'}>${qrCode(text)}</div>
      <div .style=${'padding: 2mm 2mm 2mm 0; overflow-wrap: anywhere'}>
        <div .style=${'font: bold 10pt/1.2 sans-serif; margin-bottom: 1mm; white-space: pre-line'}>${title}</div>
        <div .style=${'font: 8pt/1.2 monospace'}>${text}</div>
      </div>
    </div>
  `;
}

/** Prints the label alone, from a frame of its own, which the next label replaces. */
export function printLabel(title: string, text: string): void {
  document.querySelector('iframe[name=label]')?.remove();
  const frame = Object.assign(document.createElement('iframe'), { name: 'label', hidden: true });
  const page = document.body.appendChild(frame).contentWindow as Window;
  render(renderLabel(title, text), page.document.body);
  page.print();
}
