/** A scanner types far faster than this, even over Bluetooth. A longer pause means a stray key. */
const LONGEST_GAP_MS = 500;

/** A listener for `keydown` that gathers what a keyboard-wedge scanner types outside any box, up to its Enter. */
export function wedgeListener(scanned: (text: string) => void): (event: KeyboardEvent) => void {
  let text = '';
  let lastMs = 0;
  return (event) => {
    const { key, timeStamp, ctrlKey, metaKey } = event;
    const [target] = event.composedPath();
    if (timeStamp - lastMs > LONGEST_GAP_MS) text = '';
    lastMs = timeStamp;
    if (target instanceof HTMLInputElement || ctrlKey || metaKey) return;
    // Neither a scan's spaces nor its Enter may press the button that has the focus.
    if (text !== '' && (key === ' ' || key === 'Enter')) event.preventDefault();
    if (key.length === 1) text = (text + key).trimStart();
    if (key !== 'Enter' || text === '') return;
    scanned(text);
    text = '';
  };
}
