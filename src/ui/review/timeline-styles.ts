import { css } from 'lit';
import { SCALE_PX } from './pollex-review-plot.ts';

/** Everything that is drawn against time starts at `--time-left`, so that it all lines up. */
export const timeColumns = css`
  :host {
    --label: 148px;
    --time-left: calc(var(--label) + ${SCALE_PX}px);
    display: block;
  }
  @media (width < 600px) {
    :host {
      --label: 0px;
    }
  }
`;

export const laneStyles = css`
  .lanes {
    /* A few trends have the room that many would share. */
    --trend-height: clamp(51px, max(6.4dvh, 44dvh / var(--lanes)), 128px);
    --wave-height: clamp(96px, 12dvh, 160px);
  }
  .lanes,
  .waves {
    position: relative;
  }
  .row {
    display: grid;
    grid-template-columns: var(--label) minmax(0, 1fr);
    border-bottom: 1px solid var(--line);
  }
  .label {
    display: flex;
    min-width: 0;
    line-height: 1.15;
    white-space: nowrap;
  }
  .label > * {
    max-width: 100%;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .title,
  .remark {
    font-size: 0.8125rem;
  }
  .unit,
  .remark,
  .band .title {
    color: var(--text-quiet);
  }
  .lane .label {
    flex-flow: wrap;
    place-content: center start;
    align-items: baseline;
    gap: 0 8px;
  }
  .lane .title {
    width: 100%;
  }
  .lane .value {
    font-size: 1.25rem;
    font-weight: 600;
  }
  pollex-review-plot {
    height: var(--trend-height);
  }
  .tall pollex-review-plot {
    height: calc(1.5 * var(--trend-height));
  }
  .waves pollex-review-plot {
    height: var(--wave-height);
  }
  .band .label {
    align-items: center;
    gap: 8px;
    width: calc(var(--time-left) - 4px);
    font-size: 0.8125rem;
  }
  .band .title {
    flex: none;
  }
  pollex-review-band {
    height: 18px;
    margin: 2px 0 0 ${SCALE_PX}px;
  }
  .over {
    position: absolute;
    inset: 0 0 0 var(--time-left);
  }
  .surface {
    overflow: hidden;
    cursor: crosshair;
    touch-action: pan-y;
    user-select: none;
  }
  pollex-review-calipers {
    z-index: 1;
  }
  .surface > * {
    position: absolute;
    height: 100%;
    pointer-events: none;
  }
  .cursor {
    border-left: 1px solid var(--text);
  }
  .cursor.passing {
    border-left: 1px dashed var(--edge);
  }
  .note {
    border-left: 1px dotted var(--caution);
  }
  .interruption {
    min-width: 2px;
    background: repeating-linear-gradient(135deg, transparent 0 6px, var(--edge) 6px 7px);
    opacity: 0.6;
  }
  @media (width < 600px) {
    .row {
      grid-template-columns: minmax(0, 1fr);
    }
    .lane .label {
      padding-top: 4px;
    }
    .lane .title {
      width: auto;
    }
    .lane .value {
      font-size: 1rem;
    }
    .band .label {
      width: auto;
      padding-top: 2px;
    }
  }
`;
