import { html, render, type CSSResult, type TemplateResult } from 'lit';
import { download } from '../library/save-file.ts';

export interface Paper {
  readonly title: string;
  readonly content: TemplateResult;
  readonly styles: CSSResult;
  /** At the foot of every page, so that a loose one can be placed. */
  readonly footer: string;
}

/**
 * Call from `beforeprint`. The app is a fixed frame of shadow roots and scrolling boxes, which would print as one
 * clipped screenful, so a copy stands beside it in the body until printing is over, and the app is left out.
 */
export function printInPlaceOfPage(paper: Paper): void {
  const rules = '@media screen { .paper { display: none } } @media print { body > :not(.paper) { display: none } }';
  const copy = copyOf(paper, rules);
  document.body.append(copy);
  addEventListener('afterprint', () => copy.remove(), { once: true });
}

/** A web page that needs nothing else, and holds no script. */
export function saveAsPage(paper: Paper): void {
  const page = document.implementation.createHTMLDocument(paper.title);
  page.documentElement.lang = 'en';
  render(html`<meta charset="utf-8" /><meta name="viewport" content="width=device-width" />`, page.head);
  page.body.append(copyOf(paper, '.paper { max-width: 190mm; margin: auto }'));
  download(new Blob(['<!doctype html>', page.documentElement.outerHTML]), `${paper.title}.html`);
}

function copyOf({ content, styles, footer }: Paper, rules: string): HTMLElement {
  const copy = Object.assign(document.createElement('main'), { className: 'paper' });
  render(content, copy);
  const textContent = [styles.cssText, pageRules(footer), rules].join('\n');
  copy.prepend(Object.assign(document.createElement('style'), { textContent }));
  return copy;
}

/** No size is set, so that the paper is the printer's own. */
function pageRules(footer: string): string {
  const margin = 'color: #000; font: 8pt Barlow, system-ui, sans-serif';
  return `
    .paper { color: #000; font: 9.5pt/1.2 Barlow, system-ui, sans-serif; font-variant-numeric: tabular-nums }
    @media print { :root { color-scheme: light } body { margin: 0; background: #fff } }
    @page {
      margin: 14mm 14mm 18mm;
      @bottom-left { content: ${cssString(footer)}; ${margin} }
      @bottom-right { content: 'Page ' counter(page) ' of ' counter(pages); white-space: nowrap; ${margin} }
    }`;
}

/** A name may hold quotes or angle brackets, and must stay text. */
function cssString(text: string): string {
  return `"${text.replace(/[^\w ]/gu, (character) => `\\${character.codePointAt(0)?.toString(16)} `)}"`;
}
