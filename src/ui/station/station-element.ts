import { LitElement, type PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import type { Station } from './station.ts';

/** An element that renders again whenever its `station` changes. */
export abstract class StationElement extends LitElement {
  @property({ attribute: false }) station!: Station;
  private readonly refresh = (): void => this.requestUpdate();

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has('station')) return;
    changed.get('station')?.removeEventListener('change', this.refresh);
    this.station.addEventListener('change', this.refresh);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.station.removeEventListener('change', this.refresh);
  }
}
