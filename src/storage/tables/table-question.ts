import { TableError } from './lines.ts';

/** Something that only the user can say, and the part of a mapping that says it. */
export interface Question {
  readonly text: string;
  readonly about: 'rate' | 'column' | 'sensor' | 'decimal' | 'file';
}

/** More would not fit the one line of a message. */
const MAX_ASKED = 2;

/** The table cannot be opened until the user has answered. */
export class TableQuestion extends TableError {
  constructor(readonly questions: readonly Question[]) {
    const asked = questions.slice(0, MAX_ASKED);
    super(asked.map(({ text }) => text).join(' '));
  }
}
