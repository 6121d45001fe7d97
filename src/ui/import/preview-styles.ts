import { css } from 'lit';
import { fieldLook } from '../design/field-look.ts';

export const previewStyles = css`
  :host {
    display: block;
    min-width: 0;
    contain: inline-size;
    text-align: start;
  }
  form {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 12px;
    padding: var(--gutter) var(--gutter) 0;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--panel);
  }
  h2 {
    font-size: 1.25rem;
    font-weight: 600;
    overflow-wrap: anywhere;
  }
  h2:focus-visible {
    outline: none;
  }
  .rows {
    overflow-x: auto;
  }
  table {
    border-collapse: collapse;
    font-size: 0.875rem;
  }
  th,
  td {
    max-width: 14em;
    padding: 2px 16px 2px 0;
    overflow: hidden;
    text-align: start;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  thead {
    border-bottom: 1px solid var(--edge);
  }
  .columns,
  .timing {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(220px, 100%), 1fr));
    gap: 12px;
  }
  .timing p {
    grid-column: 1 / -1;
  }
  fieldset {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-content: start;
    gap: 8px;
    min-width: 0;
    margin: 0;
    padding: 4px 12px 12px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    color: var(--text-quiet);
  }
  fieldset.used {
    border-color: var(--edge);
    color: var(--oximetry);
  }
  fieldset .wide {
    grid-column: 1 / -1;
    min-width: 0;
  }
  legend {
    padding: 0 4px;
    color: var(--text);
    font-weight: 600;
    overflow-wrap: anywhere;
  }
  svg {
    display: block;
    width: 100%;
    height: 44px;
  }
  polyline {
    fill: none;
    stroke: currentColor;
    vector-effect: non-scaling-stroke;
  }
  label,
  .range {
    color: var(--text-quiet);
    font-size: 0.875rem;
    overflow-wrap: anywhere;
  }
  input,
  select {
    ${fieldLook}
    padding: 0 10px;
    font-size: 1rem;
    /* Clear of the footer when reached by keyboard. */
    scroll-margin-bottom: 200px;
  }
  input::placeholder {
    color: var(--text-quiet);
  }
  footer {
    position: sticky;
    bottom: 0;
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: end;
    gap: 8px;
    padding: 12px 0;
    border-top: 1px solid var(--line);
    background: var(--panel);
  }
  [role='status'] {
    flex: 1 1 280px;
    overflow-wrap: anywhere;
  }
  .needed {
    color: var(--caution);
  }
  button[aria-disabled='true'] {
    opacity: 0.45;
  }
`;
