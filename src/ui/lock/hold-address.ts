import { joinText } from '../app/routes.ts';
import { gate } from './gate.ts';

/** While a monitored patient's screen is locked, undoes every change of address, and asks before the page is left. */
export function holdAddress(): void {
  let held: string | null = null;
  const isHeld = (): boolean => held !== null && gate.isLocked && gate.monitoring() !== null;
  // Each push leaves a step for Back to take without leaving the page.
  const push = (): void => history.pushState({ held: true }, '', held);

  gate.addEventListener('change', () => {
    held = gate.isLocked ? location.href : null;
    if (isHeld() && !history.state?.held) push();
  });
  addEventListener('popstate', () => {
    if (!isHeld()) return;
    // An invitation holds a ward's key, which must not stay in the Back list.
    if (joinText()) history.replaceState(null, '', held);
    push();
  });
  addEventListener('beforeunload', (event) => isHeld() && event.preventDefault());
}
