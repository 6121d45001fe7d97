import { css } from 'lit';
import { baseStyles } from '../design/base-styles.ts';
import { denseCardStyles } from '../design/dense-card-styles.ts';

/** One look for the inspector's cards: denser than the bedside's, since they are read at a desk. */
export const inspectorStyles = [
  baseStyles,
  denseCardStyles,
  css`
    .card {
      height: 100%;
      gap: 6px;
      padding-top: 8px;
      font-size: 0.9375rem;
    }
    .top {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      min-height: var(--touch);
      gap: 4px 12px;
    }
    .top h2 {
      margin-right: auto;
      font-size: 1.125rem;
    }
    table {
      width: 100%;
      border-collapse: collapse;
      table-layout: fixed;
    }
    th,
    td {
      padding: 2px 10px 2px 0;
      font-weight: inherit;
      text-align: left;
      overflow-wrap: anywhere;
    }
    thead th {
      color: var(--text-quiet);
      font-size: 0.8125rem;
    }
    tbody tr {
      border-top: 1px solid var(--line);
    }
    .number {
      text-align: right;
    }
    code {
      font-family: ui-monospace, monospace;
      font-size: 0.8125rem;
    }
  `,
];
