// The cells that trials put in the place of a row's own. They depend on the texts that a column has,
// and not on the order of its rows.

import { groupBy } from '../../base/values';
import type { Plan } from '../../cases/plan';
import { Comparison, type Tolerance } from '../../cases/yields/equal';
import { keywordIn, UNFILLED } from '../../cases/yields/expected';
import { holdsMatcher, isBareAny } from '../../cases/yields/matchers';
import { cellText } from '../../table/point';
import { isValue, MISSING, type Cell, type Column } from '../../table/table';
import { ColumnCells, fullTextOf, UNREADABLE } from '../cells/column-cells';
import { nearbyTexts, nearbyValues } from '../cells/nearby';

/** How many cells of other rows, and how many made-up ones, are tried in one place. */
const MAX_FROM_OTHER_ROWS = 5;
const MAX_MADE_UP = 4;

/** Texts for a typed cell that nothing is close to, such as an empty one. */
const SAMPLES: Readonly<Record<string, readonly string[]>> = {
  number: ['1'],
  bigint: ['1'],
  boolean: ['true', 'false'],
  date: ['2000-01-01'],
};

const byText = new Intl.Collator('en', { numeric: true });

/** Numbers come first, by their size. */
function compareTexts(one: string, other: string): number {
  const sizeOf = (text: string): number => (Number.isNaN(Number(text)) ? Infinity : Number(text));
  return sizeOf(one) - sizeOf(other) || byText.compare(one, other) || (one < other ? -1 : 1);
}

/** At most `most` of the items, at even distances from the first to the last. */
function evenlyFrom<Item>(items: readonly Item[], most: number): Item[] {
  if (items.length <= most) return [...items];
  const step = (items.length - 1) / (most - 1);
  return Array.from({ length: most }, (_, at) => items[Math.round(at * step)]!);
}

/** A result is within the tolerance of its own cell, so only a cell twice as far is sure to fail. */
function doubled(tolerance: Tolerance | undefined): Tolerance | undefined {
  if (typeof tolerance === 'string') return `${2 * parseFloat(tolerance)}%`;
  return tolerance && 2 * tolerance;
}

/** The text of a cell that its column's type reads, if it has one. */
function textIn(cell: Cell): string | undefined {
  const text = isValue(cell) ? cell.value : cell;
  return typeof text === 'string' ? text : undefined;
}

/** The row, as it was written, from which a test has come. */
export function writtenRowOf({ table }: Plan, test: number): number {
  return table.rows[test]!.from?.index ?? test;
}

export class OtherCells {
  private readonly cells: ColumnCells;
  private readonly tolerance?: Tolerance;
  /** For each written row, the texts that its tests have in this column. */
  private readonly textsByRow = new Map<number, Set<string>>();
  private readonly sample: readonly Cell[];

  /** `context` is the `this` whose names a literal may use. */
  constructor(
    private readonly plan: Plan,
    readonly column: Column,
    context: object,
  ) {
    this.cells = new ColumnCells(plan, column, context);
    this.tolerance = this.cells.isOutput ? doubled(plan.call.options.tolerance) : undefined;
    const tests = [...plan.table.rows.keys()];
    for (const [row, ofRow] of groupBy(tests, (test) => writtenRowOf(plan, test)))
      this.textsByRow.set(row, new Set(ofRow.map((test) => fullTextOf(this.cellOf(test)))));
    this.sample = this.sampleOf(tests.map((test) => this.cellOf(test)));
  }

  private cellOf(test: number): Cell {
    return this.plan.table.rows[test]!.cells[this.column.index]!;
  }

  /** Cells from the lowest to the highest, and the rarest, which is often the special case. */
  private sampleOf(cells: readonly Cell[]): Cell[] {
    const groups = [...groupBy(cells, fullTextOf)]
      .filter(([, [cell]]) => this.isTelling(cell!))
      .sort(([one], [other]) => compareTexts(one, other))
      .map(([, group]) => group);
    const rarest = groups.toSorted((one, other) => one.length - other.length).slice(0, 1);
    const chosen = new Set([...evenlyFrom(groups, MAX_FROM_OTHER_ROWS), ...rarest]);
    return Array.from(chosen, ([cell]) => cell!);
  }

  private keywordOf(cell: Cell): string | undefined {
    return this.cells.isOutput ? keywordIn(cell) : undefined;
  }

  /** Whether a trial that passes with this cell would show something. */
  private isTelling(cell: Cell): boolean {
    const keyword = this.keywordOf(cell)?.trim();
    if (keyword !== undefined) return keyword !== UNFILLED && keyword !== 'throws';
    if (cell === MISSING || cellText(cell).trim() === '') return false;
    const value = this.cells.read(cell);
    return value !== UNREADABLE && !holdsMatcher(value);
  }

  /** Whether `own` has or accepts the value of `cell`, as `yes` has that of `true`. */
  private accepts(own: Cell, cell: Cell): boolean {
    if (fullTextOf(own) === fullTextOf(cell)) return true;
    if (this.keywordOf(own) !== undefined || this.keywordOf(cell) !== undefined) return false;
    const ownValue = this.cells.read(own);
    const value = this.cells.read(cell);
    const isEqual = (actual: unknown, expected: unknown): boolean =>
      new Comparison(this.tolerance).isEqual(actual, expected);
    return isEqual(value, ownValue) || (this.tolerance !== undefined && isEqual(ownValue, value));
  }

  private madeUpTexts(text: string, reach?: number): string[] {
    const { type } = this.column;
    if (type?.members) return [...type.members];
    return [...nearbyTexts(text, reach), ...(SAMPLES[type?.name ?? ''] ?? [])];
  }

  private madeUp(own: Cell): (Cell | undefined)[] {
    const { cells, tolerance } = this;
    if (this.keywordOf(own) !== undefined) return ['throws AnotherError'];
    const reach = typeof tolerance === 'number' ? tolerance : undefined;
    const text = cells.holdsData ? undefined : textIn(own);
    if (text !== undefined) return this.madeUpTexts(text, reach);
    const data = cells.dataIn(own);
    if (data !== UNREADABLE)
      return nearbyValues(data, reach).map((other) => cells.cellFor(other, own));
    // Nothing is close to a matcher, but any value in its place shows that the cell is compared.
    return cells.isOutput ? [...this.madeUpTexts('0'), cells.cellFor('x', own)] : [];
  }

  private madeUpFor(own: Cell): Cell[] {
    // A matcher may accept all of them, but the row's result is at most one.
    const hasMatcher = holdsMatcher(this.cells.read(own));
    const found: Cell[] = [];
    for (const cell of new Set(this.madeUp(own))) {
      if (cell === undefined || !this.isTelling(cell)) continue;
      if (hasMatcher || !this.accepts(own, cell)) found.push(cell);
      if (found.length === MAX_MADE_UP) break;
    }
    return found;
  }

  /** The cells to try in one test: those of other rows if there are any, and otherwise made-up ones. */
  *for(test: number): Generator<Cell> {
    const own = this.cellOf(test);
    const ownTexts = this.textsByRow.get(writtenRowOf(this.plan, test))!;
    const others = this.sample.filter(
      (cell) => !ownTexts.has(fullTextOf(cell)) && !this.accepts(own, cell),
    );
    yield* others;
    // A set says that several values have one outcome, so a made-up one may well have it too.
    if (ownTexts.size > 1) return;
    // Under a tolerance, the inputs of other rows may be too near to change a result enough.
    const hasTolerance = this.plan.call.options.tolerance !== undefined;
    if (others.length === 0 || hasTolerance) yield* this.madeUpFor(own);
  }

  /** Whether these tests all expect the same in this column. */
  isSameIn(tests: readonly number[]): boolean {
    const cells = tests.map((test) => this.cellOf(test));
    const [lowest] = cells.toSorted((a, b) => compareTexts(fullTextOf(a), fullTextOf(b)));
    const isSame = (cell: Cell): boolean =>
      this.accepts(lowest!, cell) && this.accepts(cell, lowest!);
    return cells.every(isSame);
  }

  /** Whether these tests all have a bare `any()` in this column. */
  isAnyIn(tests: readonly number[]): boolean {
    return tests.every((test) => isBareAny(this.cells.read(this.cellOf(test))));
  }
}
