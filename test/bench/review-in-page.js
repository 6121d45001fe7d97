/* global document, requestAnimationFrame, window */

function find(selector, root = document) {
  const shadows = [...root.querySelectorAll('*')].flatMap((element) => element.shadowRoot ?? []);
  return root.querySelector(selector) ?? shadows.reduce((found, shadow) => found ?? find(selector, shadow), null);
}

const nextTask = () => new Promise((resolve) => setTimeout(resolve));
const painted = () => new Promise(requestAnimationFrame).then(nextTask);

/** Resolves to the time at which the timeline has been painted with the worker's answer for the span on show. */
async function drawn(timeline) {
  do await nextTask();
  while (!find('[aria-busy=false]', timeline.shadowRoot) || !find('.uplot', timeline.shadowRoot));
  await painted();
  return performance.now();
}

/** From the start of the page's loading. */
window.openedMs = async () => {
  while (!find('pollex-review-timeline')?.shadowRoot) await painted();
  return drawn(find('pollex-review-timeline'));
};

window.redrawMs = async (key) => {
  const [timeline, surface] = [find('pollex-review-timeline'), find('[aria-label=Timeline]')];
  const startMs = performance.now();
  surface.dispatchEvent(new window.KeyboardEvent('keydown', { key }));
  return (await drawn(timeline)) - startMs;
};
