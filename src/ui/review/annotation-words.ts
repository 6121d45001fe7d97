import type { Annotation } from '../../core/recording.ts';

/** The WFDB codes that PhysioNet's ECG databases use most. */
const CODE_WORDS: ReadonlyMap<string, string> = new Map([
  ['L', 'Left bundle branch block beat'],
  ['R', 'Right bundle branch block beat'],
  ['A', 'Early atrial beat'],
  ['a', 'Aberrant early atrial beat'],
  ['J', 'Early junctional beat'],
  ['S', 'Early supraventricular beat'],
  ['V', 'Early ventricular beat'],
  ['r', 'Ventricular beat on a T wave'],
  ['F', 'Fusion beat'],
  ['e', 'Atrial escape beat'],
  ['j', 'Junctional escape beat'],
  ['n', 'Supraventricular escape beat'],
  ['E', 'Ventricular escape beat'],
  ['/', 'Paced beat'],
  ['f', 'Paced fusion beat'],
  ['Q', 'Unclassified beat'],
  ['x', 'Blocked P wave'],
  ['!', 'Ventricular flutter wave'],
  ['[', 'Flutter or fibrillation starts'],
  [']', 'Flutter or fibrillation ends'],
  ['+', 'Rhythm changes'],
  ['~', 'Signal quality changes'],
  ['|', 'Artefact like a beat'],
  ['"', 'Comment'],
]);

/** Only a WFDB annotation, which has an annotator, is a code. */
export function meaningOf({ label, annotator }: Annotation): string | undefined {
  return annotator === undefined ? undefined : CODE_WORDS.get(label);
}
