import type { Invitation } from '../../src/ward/invitation.ts';
import type { Address } from '../../src/ward/line.ts';
import { lineTo } from '../../src/ward/open-line.ts';

/** An open line, with all that it has told. */
export function listen(invitation: Invitation, ...addresses: Address[]) {
  const [messages, states] = [[], []];
  const line = lineTo(invitation)(addresses, {
    message: (content) => messages.push(content),
    state: (state) => states.push(state),
  });
  async function until(done: () => boolean) {
    for (let tries = 0; !done(); tries++) {
      if (tries > 3000) throw new Error(`Never ${done}, with states ${states} and ${messages.length} messages`);
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
  }
  return {
    line,
    messages,
    states,
    is: (state: string) => until(() => states.at(-1) === state),
    hears: (content: unknown) => until(() => messages.includes(content)),
  };
}
