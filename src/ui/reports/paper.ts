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
  const copy = copyOf(paper);
  // The Content-Security-Policy refuses a style element.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(rulesOf(paper, rules));
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  document.body.append(copy);
  const restore = (): void => {
    copy.remove();
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((other) => other !== sheet);
  };
  addEventListener('afterprint', restore, { once: true });
}

/** A web page that needs nothing else, and holds no script. */
export function saveAsPage(paper: Paper): void {
  const page = document.implementation.createHTMLDocument(paper.title);
  render(html`<meta charset="utf-8" /><meta name="viewport" content="width=device-width" />`, page.head);
  const rules = rulesOf(paper, '.paper { max-width: 190mm; margin: auto }');
  const head = `<head>${page.head.innerHTML}<style>${rules}</style></head>`;
  const text = `<!doctype html><html lang="en">${head}<body>${copyOf(paper).outerHTML}</body></html>`;
  download(new Blob([text]), `${paper.title}.html`);
}

function copyOf({ content }: Paper): HTMLElement {
  const copy = Object.assign(document.createElement('main'), { className: 'paper' });
  render(content, copy);
  return copy;
}

function rulesOf({ styles, footer }: Paper, more: string): string {
  return [styles.cssText, pageRules(footer), more].join('\n');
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
