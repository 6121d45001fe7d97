import { ascii } from '../text.ts';

/** The WFDB library takes names of up to 50 characters. This leaves room for a mark. */
const MAX_LENGTH = 40;

/** Letters, digits, hyphens and underscores. A stem that had to change is marked, so that two never share a name. */
export function recordNameFor(stem: string): string {
  const safe =
    ascii(stem)
      .replace(/[^\w-]+/g, '_')
      .replace(/^[-_]+$|^-+/, '')
      .slice(0, MAX_LENGTH) || 'record';
  if (safe === stem) return stem;
  let hash = 0;
  for (let n = 0; n < stem.length; n++) hash = (Math.imul(hash, 65_599) + stem.charCodeAt(n)) >>> 0;
  return `${safe}_${hash.toString(36)}`;
}
