/** Someone who has just touched the tiles is likely to touch them again within this long. */
export const HOLD_S = 3;

/** The order in which tiles stand. It follows the wanted order, except while a hand is at work among them. */
export class SteadyOrder {
  private ids: readonly string[] = [];
  private heldUntilS = -Infinity;

  constructor(private readonly clockS: () => number) {}

  hold(): void {
    this.heldUntilS = this.clockS() + HOLD_S;
  }

  /** While it is held, newcomers join at the end. */
  arrange(wanted: readonly string[]): readonly string[] {
    const kept = this.clockS() < this.heldUntilS ? this.ids.filter((id) => wanted.includes(id)) : [];
    return (this.ids = [...new Set([...kept, ...wanted])]);
  }
}
