// What one call has done, with no change switched on.

import type { Change, Scope } from './parts';

/** Only the first few times that a comparison is made are kept. */
const MAX_REPEATS = 3;

export interface Sides {
  /** A change of the comparison, which stands for its place in the code. */
  readonly site: Change;
  /** How often the call had made this comparison before. */
  readonly repeat: number;
  readonly left: unknown;
  readonly right: unknown;
}

export class Trace {
  /** In the order in which they were first entered. */
  readonly scopes = new Set<Scope>();
  /** How often each change would have made a difference where it stands. No other can change the result. */
  readonly touched = new Map<Change, number>();
  readonly comparisons: Sides[] = [];
  /** The values whose type the code has tested. */
  readonly typeTested = new Set<unknown>();

  touch(change: Change): void {
    this.touched.set(change, (this.touched.get(change) ?? 0) + 1);
  }

  compare(site: Change, left: unknown, right: unknown): void {
    const repeat = this.touched.get(site) ?? 0;
    if (repeat < MAX_REPEATS) this.comparisons.push({ site, repeat, left, right });
    if (left == null && right == null) this.typeTested.add(left);
  }
}
