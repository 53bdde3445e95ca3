// The examples from which new inputs are made: the plainest for each thing that a call was seen to do.

import type { Change } from '../switchboard/parts';
import type { Example } from './example';
import { gapOf } from './steering';

/** A change that is touched once, twice or more often is three things, so that lists grow. */
const MAX_TIMES = 3;
/** So many times, an example is followed up for having come closer to a comparison's limit. */
const MAX_APPROACHES = 6;

export class Corpus {
  /** The examples that did something new, and have not been followed up. */
  readonly fresh: Example[] = [];
  private readonly plainest = new Map<Change, Example[]>();
  private readonly closest = new Map<Change, { gap: number; approaches: number }>();

  private noteTouches(example: Example): boolean {
    let isNew = false;
    for (const [change, times] of example.trace.touched) {
      const examples = this.plainest.get(change) ?? [];
      const at = Math.min(times, MAX_TIMES) - 1;
      if (!examples[at]) isNew = true;
      if (example.cost < (examples[at]?.cost ?? Infinity)) examples[at] = example;
      this.plainest.set(change, examples);
    }
    return isNew;
  }

  private noteGaps({ trace }: Example): boolean {
    let isCloser = false;
    for (const sides of trace.comparisons) {
      const gap = Math.abs(gapOf(sides));
      const { gap: least = Infinity, approaches = 0 } = this.closest.get(sides.site) ?? {};
      if (!(gap < least / 2) || approaches === MAX_APPROACHES) continue;
      this.closest.set(sides.site, { gap, approaches: approaches + 1 });
      isCloser = true;
    }
    return isCloser;
  }

  add(example: Example): void {
    const findings = [this.noteTouches(example), this.noteGaps(example)];
    if (findings.includes(true)) this.fresh.push(example);
  }

  /** The examples in which a change could make a difference. */
  touching(change: Change): Example[] {
    return this.plainest.get(change)?.filter(Boolean) ?? [];
  }

  all(): Example[] {
    return [...new Set([...this.plainest.values()].flat())];
  }
}
