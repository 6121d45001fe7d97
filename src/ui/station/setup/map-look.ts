import { css } from 'lit';
import type { Place } from '../../../ward/ward-plan.ts';
import { styleText } from '../../design/style-text.ts';

export const KIND_WORDS: Readonly<Record<Place['kind'], string>> = {
  room: 'Room',
  bed: 'Bed',
  'base-station': 'Base station',
};

export const gridArea = ({ x, y, width, height }: Place): string =>
  styleText({ '--area': `${y + 1} / ${x + 1} / span ${height} / span ${width}` });

/** What the map in use and the map being edited share. */
export const mapStyles = css`
  :host {
    gap: 10px;
  }
  .scroller {
    position: relative;
    overflow-x: auto;
  }
  .grid {
    display: grid;
    grid-template-columns: repeat(var(--columns), minmax(31px, 1fr));
    min-width: min-content;
    isolation: isolate;
  }
  .place {
    grid-area: var(--area);
    min-width: 0;
    border-radius: var(--radius);
    font-size: 0.875rem;
    line-height: 1.2;
  }
  .room {
    margin: 1px;
    padding: 8px 10px;
    border: 1px solid var(--edge);
    background: var(--panel);
    color: var(--text-quiet);
    font-size: 1rem;
    font-weight: 600;
  }
  .bed,
  .base-station {
    z-index: 1;
    margin: 4px;
  }
  .base-station {
    border: 1px dotted var(--transit);
    border-radius: 18px;
    color: var(--transit);
  }
  .line {
    display: block;
    max-width: 100%;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
    /* A long name must not widen the grid's columns. */
    contain: inline-size;
  }
  .place .icon {
    width: 16px;
    height: 16px;
    vertical-align: -3px;
  }
`;
