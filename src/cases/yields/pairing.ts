// Gives each item of one list a partner of its own in another. A matcher, or a number with a
// tolerance, may fit several partners, so an item that is placed may have to move for a later one.

type PairTest<Item> = (left: Item, right: Item) => boolean;

export class Pairing<Item> {
  /** For each index of `right` that is taken, the index of its partner in `left`. */
  readonly owners = new Map<number, number>();

  constructor(
    private readonly left: readonly Item[],
    private readonly right: readonly Item[],
    private readonly fits: PairTest<Item>,
  ) {}

  /** Gives the item at `index` the first free partner among `candidates` that fits it. */
  takeFree(index: number, candidates: Iterable<number>): boolean {
    for (const at of candidates) {
      if (this.owners.has(at) || !this.fits(this.left[index]!, this.right[at]!)) continue;
      this.owners.set(at, index);
      return true;
    }
    return false;
  }

  /** Finds the item at `index` a partner if any arrangement has one, by a breadth-first search. */
  place(index: number): boolean {
    /** For each item that may have to move: the item that wants its partner, and that partner. */
    const wantedBy = new Map<number, readonly [item: number, partner: number]>();
    const queue = [index];
    // The loop also visits what it adds.
    for (const item of queue) {
      if (this.takeFree(item, this.right.keys())) {
        for (let step = wantedBy.get(item); step; step = wantedBy.get(step[0]))
          this.owners.set(step[1], step[0]);
        return true;
      }
      for (const [at, owner] of this.owners) {
        if (wantedBy.has(owner) || !this.fits(this.left[item]!, this.right[at]!)) continue;
        wantedBy.set(owner, [item, at]);
        queue.push(owner);
      }
    }
    return false;
  }
}

export function canPairAll<Item>(
  left: readonly Item[],
  right: readonly Item[],
  fits: PairTest<Item>,
): boolean {
  const pairing = new Pairing(left, right, fits);
  return left.every((_, index) => pairing.place(index));
}
