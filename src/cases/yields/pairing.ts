// Gives each item of one list a partner of its own in another. A matcher, or a number with a
// tolerance, may fit several partners, so an item that is placed may have to move for a later one.

/** Items and partners are known by their positions. */
type Fits = (item: number, partner: number) => boolean;

/** An item that would take a partner from its owner. */
interface Claim {
  readonly item: number;
  readonly partner: number;
}

export class Pairing {
  /** For each partner that is taken, its item. */
  readonly owners = new Map<number, number>();
  private readonly free: Set<number>;
  /** For each item, what is known of each partner. So no pair is compared twice. */
  private readonly verdicts = new Map<number, Map<number, boolean>>();
  /** The partners whose owners have proved unable to move. */
  private readonly locked = new Set<number>();

  constructor(
    partnerCount: number,
    private readonly compare: Fits,
  ) {
    this.free = new Set(Array(partnerCount).keys());
  }

  fits(item: number, partner: number): boolean {
    const known = this.verdicts.get(item) ?? new Map<number, boolean>();
    this.verdicts.set(item, known);
    if (!known.has(partner)) known.set(partner, this.compare(item, partner));
    return known.get(partner)!;
  }

  /** Gives an item the first of `candidates` that is free and fits it. */
  takeFree(item: number, candidates: Iterable<number> = this.free): boolean {
    for (const partner of candidates) {
      if (!this.free.has(partner) || !this.fits(item, partner)) continue;
      this.free.delete(partner);
      this.owners.set(partner, item);
      return true;
    }
    return false;
  }

  /** An item has moved. So each claim that led to it is met. */
  private meetClaims(moved: number, claimsOn: ReadonlyMap<number, Claim>): void {
    let claim = claimsOn.get(moved);
    while (claim) {
      this.owners.set(claim.partner, claim.item);
      claim = claimsOn.get(claim.item);
    }
  }

  /** Finds an item a partner if any arrangement has one, by a breadth-first search. */
  place(newItem: number): boolean {
    const claimsOn = new Map<number, Claim>();
    const queue = [newItem];
    // The loop also visits what it adds.
    for (const item of queue) {
      if (this.takeFree(item)) {
        this.meetClaims(item, claimsOn);
        return true;
      }
      for (const [partner, owner] of this.owners) {
        if (claimsOn.has(owner) || this.locked.has(partner) || !this.fits(item, partner)) continue;
        claimsOn.set(owner, { item, partner });
        queue.push(owner);
      }
    }
    for (const { partner } of claimsOn.values()) this.locked.add(partner);
    return false;
  }
}
