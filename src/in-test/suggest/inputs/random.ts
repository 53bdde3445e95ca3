/** A generator with a fixed seed, so that a search repeats. This is the "minimal standard" of Park and Miller. */
export class Random {
  private state = 20_261_225;

  /** A whole number from 0 up to, and not including, `limit`. */
  below(limit: number): number {
    this.state = (this.state * 48_271) % 2_147_483_647;
    return this.state % limit;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)]!;
  }

  /** At most `most` of the items, in their order. */
  sample<Item>(items: readonly Item[], most: number): readonly Item[] {
    return items.length <= most ? items : items.filter(() => this.below(items.length) < most);
  }
}
