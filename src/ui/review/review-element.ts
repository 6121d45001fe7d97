import { LitElement, type PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import type { Review } from './review.ts';

/** An element that renders again whenever its `review` changes. */
export abstract class ReviewElement extends LitElement {
  @property({ attribute: false }) review!: Review;
  private readonly refresh = (): void => this.requestUpdate();

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has('review')) return;
    changed.get('review')?.removeEventListener('change', this.refresh);
    this.review.addEventListener('change', this.refresh);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.review.removeEventListener('change', this.refresh);
  }
}
