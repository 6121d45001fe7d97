/* global requestAnimationFrame */
// For the `screen` benchmark: notes when a marker's bytes reach the page, and when the first ECG lane shows it.

/** The columns of one marker light up within this time of each other. */
const MARKER_MS = 300;

globalThis.markers = { arrivedMs: [], shownMs: [] };

/** Watches the middle row of pixels, which only a marker reaches. Reading them is slow, so cost is measured before. */
globalThis.watchMarkers = (canvas) => {
  const { shownMs } = globalThis.markers;
  const litNow = () => {
    const { data } = canvas.getContext('2d').getImageData(0, canvas.height >> 1, canvas.width, 1);
    return Array.from({ length: canvas.width }, (_, x) => data[4 * x + 3] > 0);
  };
  let before = litNow();
  let isDrawn = false;
  requestAnimationFrame(function look() {
    requestAnimationFrame(look);
    // What the lane drew in the last frame is on the screen as this one begins.
    const nowMs = performance.now();
    if (isDrawn && nowMs - (shownMs.at(-1) ?? 0) > MARKER_MS) shownMs.push(nowMs);
    const lit = litNow();
    isDrawn = lit.some((isLit, x) => isLit && !before[x]);
    before = lit;
  });
};
