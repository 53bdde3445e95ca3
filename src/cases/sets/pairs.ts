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
    const values = this.setOf.length;
    this.values = values;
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
    this.openAt[pair] = this.open.length;
    this.open.push(pair);
  }

  /** Takes a pair off the list of open ones. The last of them takes its place. */
  private close(pair: number): void {
    const last = this.open.pop()!;
    if (last === pair) return;
    const at = this.openAt[pair]!;
    this.open[at] = last;
    this.openAt[last] = at;
  }

  private count(a: number, b: number, change: 1 | -1): void {
    const { counts, values } = this;
    const pair = Math.min(a, b) * values + Math.max(a, b);
    const count = counts[pair]! + change;
    counts[a * values + b] = count;
    counts[b * values + a] = count;
    if (count === 0) this.reopen(pair);
    else if (count === 1 && change === 1) this.close(pair);
  }

  /** Counts, or takes back, the pairs of a value with those of the other sets in a row. */
  private countIn(row: readonly number[], value: number, change: 1 | -1, from = 0): void {
    for (let set = from; set < row.length; set++)
      if (set !== this.setOf[value]) this.count(value, row[set]!, change);
  }

  private countRow(row: readonly number[], change: 1 | -1): void {
    row.forEach((value, set) => this.countIn(row, value, change, set));
  }

  /** Of the pairs that `value` makes with the other values of `row`, how many are in `times` rows. */
  private pairsSeen(row: readonly number[], value: number, times: number): number {
    const own = this.setOf[value];
    const start = value * this.values;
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
        let most = -1;
        for (let at = 0; at < size; at++) {
          const value = this.firsts[set]! + ((at + shift) % size);
          const closed = this.pairsSeen(row, value, 0);
          if (closed <= most) continue;
          most = closed;
          row[set] = value;
        }
      });
      this.countRow(row, 1);
      this.rows.push(row);
    }
  }

  /** Drops the row that has the fewest pairs to itself. */
  private drop(): void {
    const own = this.rows.map((row) =>
      row.reduce((sum, value) => sum + this.pairsSeen(row, value, 1), 0),
    );
    const fewest = own.reduce((a, b) => Math.min(a, b));
    const [row] = this.rows.splice(own.indexOf(fewest), 1);
    this.countRow(row!, -1);
  }

  private put(row: number[], value: number): void {
    const set = this.setOf[value]!;
    this.countIn(row, row[set]!, -1);
    row[set] = value;
    this.countIn(row, value, 1);
  }

  /** If a row has one value of a pair, the other value. Otherwise -1. */
  private missingFrom(row: readonly number[], a: number, b: number): number {
    if (row[this.setOf[a]!] === a) return b;
    return row[this.setOf[b]!] === b ? a : -1;
  }

  /** Closes an open pair by changing the one cell that costs least. `tabu` has the cells last changed. */
  private repair(tabu: number[]): void {
    const { rows, setOf } = this;
    const [a, b] = this.pickOpen();
    let bestRow = -1;
    let bestValue = 0;
    let leastCost = Infinity;
    let ties = 0;
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at]!;
      const value = this.missingFrom(row, a, b);
      if (value === -1 || tabu.includes(at * row.length + setOf[value]!)) continue;
      const opened = this.pairsSeen(row, row[setOf[value]!]!, 1);
      const cost = opened - this.pairsSeen(row, value, 0);
      if (cost > leastCost) continue;
      ties = cost < leastCost ? 1 : ties + 1;
      leastCost = cost;
      // Each of the rows that tie has the same chance.
      if (this.random(ties) !== 0) continue;
      bestRow = at;
      bestValue = value;
    }
    this.work += rows.length;
    if (bestRow === -1) return this.put(rows[this.random(rows.length)]!, a);
    this.put(rows[bestRow]!, bestValue);
    tabu.push(bestRow * this.sizes.length + setOf[bestValue]!);
    if (tabu.length > TABU) tabu.shift();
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
