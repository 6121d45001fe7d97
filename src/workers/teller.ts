type Listener = (...details: never[]) => void;

/** Events with typed arguments. */
export class Teller<Events extends Record<keyof Events, Listener>> {
  private readonly target = new EventTarget();

  on<Type extends keyof Events & string>(type: Type, listener: Events[Type], signal?: AbortSignal): void {
    this.target.addEventListener(type, (event) => listener(...(event as CustomEvent<never[]>).detail), { signal });
  }

  protected tell<Type extends keyof Events & string>(type: Type, ...detail: Parameters<Events[Type]>): void {
    this.target.dispatchEvent(new CustomEvent(type, { detail }));
  }
}
