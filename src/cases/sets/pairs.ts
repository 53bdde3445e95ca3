// Few combinations in which every two values of every two sets meet. A greedy pass covers all
// pairs. A tabu search then drops a combination at a time, and repairs the pairs that it covered.
// The seed and the amount of work are fixed, so the result is the same on every machine.

const MAX_STEPS = 20_000;
/** How many cells the search may look at, which bounds its time on the largest sets. */
const MAX_WORK = 60_000_000;
/** A cell that has just been changed may not be changed again for this many steps. */
const TABU = 4;

/** All values are numbered in one run, set after set. A row has one value of each set. */
class Search {
  rows: number[][] = [];
  private readonly firsts: number[] = [];
  private readonly setOf: number[] = [];
  private readonly values: number;
  /** How many rows have each pair, under both of its orders. */
  private readonly counts: Int32Array;
  /** The pairs that no row has, and where each is in that list. */
  private readonly open: number[] = [];
  private readonly openAt: Int32Array;
  private seed = 1;
  private work = 0;

  constructor(private readonly sizes: readonly number[]) {
    sizes.forEach((size, set) => {
      this.firsts.push(this.setOf.length);
      this.setOf.push(...new Array<number>(size).fill(set));
    });
    const values = (this.values = this.setOf.length);
    this.counts = new Int32Array(values * values);
    this.openAt = new Int32Array(values * values);
    for (let a = 0; a < values; a++) {
      for (let b = a + 1; b < values; b++)
        if (this.setOf[a] !== this.setOf[b]) this.reopen(a * values + b);
    }
  }

  /** A whole number below `limit`, by the Park-Miller generator. */
  private random(limit: number): number {
    this.seed = (this.seed * 48_271) % 2_147_483_647;
    return this.seed % limit;
  }

  private reopen(pair: number): void {
    this.openAt[pair] = this.open.push(pair) - 1;
  }

  private count(a: number, b: number, change: 1 | -1): void {
    const { counts, open, openAt, values } = this;
    const pair = Math.min(a, b) * values + Math.max(a, b);
    const count = (counts[a * values + b] = counts[b * values + a]! += change);
    if (count === 0) this.reopen(pair);
    else if (count === 1 && change === 1) {
      const last = open.pop()!;
      if (last !== pair) open[(openAt[last] = openAt[pair]!)] = last;
    }
  }

  /** Counts, or takes back, the pairs of a value with those of the other sets in a row. */
  private countIn(row: readonly number[], value: number, change: 1 | -1, from = 0): void {
    for (let set = from; set < row.length; set++)
      if (set !== this.setOf[value]) this.count(value, row[set]!, change);
  }

  private countRow(row: readonly number[], change: 1 | -1): void {
    row.forEach((value, set) => this.countIn(row, value, change, set));
  }

  /** How many of those pairs are in exactly `times` rows. */
  private having(row: readonly number[], value: number, times: number): number {
    const [own, start] = [this.setOf[value], value * this.values];
    let found = 0;
    for (let set = 0; set < row.length; set++)
      if (set !== own && row[set] !== -1 && this.counts[start + row[set]!] === times) found++;
    this.work += row.length;
    return found;
  }

  private pickOpen(): [number, number] {
    const pair = this.open[this.random(this.open.length)]!;
    return [Math.floor(pair / this.values), pair % this.values];
  }

  /** Each new row starts from an open pair, and takes the value of each set that closes most. */
  cover(): void {
    while (this.open.length > 0) {
      const row = this.sizes.map(() => -1);
      for (const value of this.pickOpen()) row[this.setOf[value]!] = value;
      this.sizes.forEach((size, set) => {
        if (row[set] !== -1) return;
        const shift = this.random(size);
        for (let at = 0, most = -1; at < size; at++) {
          const value = this.firsts[set]! + ((at + shift) % size);
          const closed = this.having(row, value, 0);
          if (closed > most) [most, row[set]] = [closed, value];
        }
      });
      this.countRow(row, 1);
      this.rows.push(row);
    }
  }

  /** Drops the row that has the fewest pairs to itself. */
  private drop(): void {
    const own = this.rows.map((row) =>
      row.reduce((sum, value) => sum + this.having(row, value, 1), 0),
    );
    const [row] = this.rows.splice(own.indexOf(own.reduce((a, b) => Math.min(a, b))), 1);
    this.countRow(row!, -1);
  }

  private put(row: number[], value: number): void {
    const set = this.setOf[value]!;
    this.countIn(row, row[set]!, -1);
    this.countIn(row, (row[set] = value), 1);
  }

  /**
   * Closes an open pair by changing the one cell that costs least. `tabu` has the latest such
   * cells.
   */
  private repair(tabu: number[]): void {
    const { rows, setOf } = this;
    const [a, b] = this.pickOpen();
    let [best, bestValue, least, ties] = [-1, 0, Infinity, 0];
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at]!;
      const value = row[setOf[a]!] === a ? b : row[setOf[b]!] === b ? a : -1;
      if (value === -1 || tabu.includes(at * row.length + setOf[value]!)) continue;
      const cost = this.having(row, row[setOf[value]!]!, 1) - this.having(row, value, 0);
      if (cost < least) [least, ties] = [cost, 0];
      if (cost === least && this.random(++ties) === 0) [best, bestValue] = [at, value];
    }
    this.work += rows.length;
    if (best === -1) return this.put(rows[this.random(rows.length)]!, a);
    this.put(rows[best]!, bestValue);
    if (tabu.push(best * this.sizes.length + setOf[bestValue]!) > TABU) tabu.shift();
  }

  /** The fewest rows found, each as a place in each set. */
  run(): number[][] {
    // Small sets need few steps to reach their fewest rows.
    const steps = Math.min(MAX_STEPS, (this.open.length / 8) ** 2);
    const floor = fewestRows(this.sizes);
    const tabu: number[] = [];
    let found: number[][] = [];
    this.cover();
    this.work = 0;
    for (let step = 0; step < steps && this.work < MAX_WORK; step++) {
      if (this.open.length > 0) this.repair(tabu);
      if (this.open.length > 0) continue;
      found = this.rows.map((row) => row.map((value, set) => value - this.firsts[set]!));
      if (found.length === floor) break;
      this.drop();
    }
    return found;
  }
}

/** The two largest sets alone need a row for each of their pairs. */
export function fewestRows(sizes: readonly number[]): number {
  const [largest = 1, next = 1] = [...sizes].sort((a, b) => b - a);
  return largest * next;
}

/** `sizes` are those of two sets or more. The rows are in order, the last set changing fastest. */
export function pairwise(sizes: readonly number[]): number[][] {
  return new Search(sizes).run().sort((a, b) => {
    const set = a.findIndex((place, at) => place !== b[at]);
    return set === -1 ? 0 : a[set]! - b[set]!;
  });
}
