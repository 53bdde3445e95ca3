// Which trials `audit` runs on one table. It stops trying a row or a column at its first failure, so
// a sound table costs about one trial for each row.

import { groupBy } from '../../base/values';
import type { Cell, Column } from '../../table/table';
import type { Plan } from '../../cases/plan';
import { ColumnCells, fullTextOf } from '../cells/column-cells';
import type { Verdict } from './records';

/** A column is tried in this many rows before it is reported. */
const MAX_ROWS_FOR_COLUMN = 20;
/** A row with value sets is tried in this many of its tests before it is reported. */
const MAX_TESTS_FOR_ROW = 4;

/** One test of a table, with one cell changed. */
export interface Trial {
  readonly test: number;
  readonly column: Column;
  readonly cell: Cell;
  /** Which of the cells for that place it is. */
  readonly variant: number;
}

/** Gives a trial, and is given its verdict. */
export type Trials<Result = void> = Generator<Trial, Result, Verdict>;

/** The row, as it was written, from which a test has come. */
export function writtenRowOf({ table }: Plan, test: number): number {
  return table.rows[test]!.from?.index ?? test;
}

function columnsToChange({ columns, label, unchecked }: Plan): Column[] {
  return columns.filter((column) => column !== label && !unchecked.includes(column));
}

/**
 * The columns that some trial must notice. A table's only column, or the only one whose cells differ,
 * is a list of inputs with one outcome, so it is left out.
 */
export function columnsToCheck(plan: Plan): Column[] {
  const columns = columnsToChange(plan);
  const differs = ({ index }: Column): boolean =>
    new Set(plan.table.rows.map(({ cells }) => fullTextOf(cells[index]!))).size > 1;
  const varying = columns.length === 1 ? columns : columns.filter(differs);
  return varying.length === 1 ? columns.filter((column) => column !== varying[0]) : columns;
}

/** At most `most` of the items, at even distances. */
function evenlyFrom<Item>(items: readonly Item[], most: number): Item[] {
  const length = Math.min(most, items.length);
  return Array.from({ length }, (_, at) => items[Math.floor((at * items.length) / length)]!);
}

export class Schedule {
  /** The columns, the likeliest to fail first. At the start those are the outputs, and then the last. */
  private readonly order: ColumnCells[];
  private readonly noticed = new Set<Column>();
  /** For each column, the tests in which it has been changed. */
  private readonly tried = new Map<Column, Set<number>>();

  /** `tests` are those that have passed. `context` is the `this` whose names a literal may use. */
  constructor(
    private readonly plan: Plan,
    private readonly tests: readonly number[],
    context: object,
  ) {
    const columns = columnsToChange(plan).reverse();
    const outputsFirst = new Set([
      ...columns.filter((one) => plan.outputs.includes(one)),
      ...columns,
    ]);
    this.order = Array.from(outputsFirst, (column) => new ColumnCells(plan, column, context));
    for (const column of columns) this.tried.set(column, new Set());
  }

  /** Tells whether one of the trials of this cell has failed. */
  private *tryCell(test: number, cells: ColumnCells): Trials<boolean> {
    const { column } = cells;
    this.tried.get(column)!.add(test);
    for (const [variant, cell] of cells.othersFor(test).entries()) {
      const verdict = yield { test, column, cell, variant };
      if (verdict !== 'failed') continue;
      this.noticed.add(column);
      return true;
    }
    return false;
  }

  private *tryRow(tests: readonly number[]): Trials {
    for (const test of tests.slice(0, MAX_TESTS_FOR_ROW)) {
      for (const [at, cells] of this.order.entries()) {
        const hasFailed = yield* this.tryCell(test, cells);
        if (!hasFailed) continue;
        this.order.splice(at, 1);
        this.order.unshift(cells);
        return;
      }
    }
  }

  /**
   * The tests in which to change a column. It may count in only a few rows, so each of its texts has
   * a turn, the rarest first, before any has a second.
   */
  private sampleFor({ index }: Column): number[] {
    const textOf = (test: number): string => fullTextOf(this.plan.table.rows[test]!.cells[index]!);
    const groups = [...groupBy(this.tests, textOf).values()].sort((a, b) => a.length - b.length);
    const share = Math.ceil(MAX_ROWS_FOR_COLUMN / groups.length);
    const samples = evenlyFrom(groups, MAX_ROWS_FOR_COLUMN).map((group) =>
      evenlyFrom(group, share),
    );
    const rest = evenlyFrom(this.tests, MAX_ROWS_FOR_COLUMN);
    return [...new Set([...samples.flat(), ...rest])].slice(0, MAX_ROWS_FOR_COLUMN);
  }

  private *tryColumn(cells: ColumnCells): Trials {
    const { column } = cells;
    for (const test of this.sampleFor(column)) {
      if (this.noticed.has(column)) return;
      if (!this.tried.get(column)!.has(test)) yield* this.tryCell(test, cells);
    }
  }

  *trials(): Trials {
    const rows = groupBy(this.tests, (test) => writtenRowOf(this.plan, test));
    for (const tests of rows.values()) yield* this.tryRow(tests);
    const toCheck = columnsToCheck(this.plan);
    for (const cells of this.order)
      if (toCheck.includes(cells.column)) yield* this.tryColumn(cells);
  }
}
