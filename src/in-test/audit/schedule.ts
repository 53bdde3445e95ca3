// Which trials to run, and in which order. A row is done at its first trial that fails, and so is a
// column. A sound table thus costs about one trial for each row.

import { groupBy } from '../../base/values';
import type { Plan } from '../../cases/plan';
import type { Cell, Column } from '../../table/table';
import { fullTextOf } from '../cells/column-cells';
import { OtherCells, writtenRowOf } from './other-cells';
import type { Verdict } from './records';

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

/** What the columns of a table are for. */
export interface ColumnRoles {
  /** The columns that some trial must notice. */
  readonly toCheck: readonly Column[];
  /** The outputs that have `any()` in every row. */
  readonly withOnlyAny: readonly Column[];
}

export const NO_ROLES: ColumnRoles = { toCheck: [], withOnlyAny: [] };

function columnsToChange({ columns, label, unchecked }: Plan): Column[] {
  return columns.filter((column) => column !== label && !unchecked.includes(column));
}

/** A table's only column, or the only one whose cells differ, is a list of inputs with one outcome. */
function withoutLoneInput(plan: Plan, columns: readonly Column[]): readonly Column[] {
  const differs = ({ index }: Column): boolean =>
    new Set(plan.table.rows.map(({ cells }) => fullTextOf(cells[index]!))).size > 1;
  const varying = columns.length === 1 ? columns : columns.filter(differs);
  return varying.length === 1 ? columns.filter((column) => column !== varying[0]) : columns;
}

export class Schedule {
  private readonly cells: ReadonlyMap<Column, OtherCells>;
  /** The columns, the likeliest to fail first. At the start those are the outputs, and then the last. */
  private order: readonly Column[];
  private readonly noticed = new Set<Column>();
  /** For each column, the tests in which it has been changed. */
  private readonly tried = new Map<Column, Set<number>>();

  /** `tests` are those that have passed. `context` is the `this` whose names a literal may use. */
  constructor(
    private readonly plan: Plan,
    private readonly tests: readonly number[],
    context: object,
  ) {
    const columns = columnsToChange(plan);
    const withCells = [...new Set([...columns, ...plan.outputs])];
    this.cells = new Map(withCells.map((one) => [one, new OtherCells(plan, one, context)]));
    const outputs = columns.filter((column) => plan.outputs.includes(column));
    this.order = [...new Set([...outputs.toReversed(), ...columns.toReversed()])];
    for (const column of columns) this.tried.set(column, new Set());
  }

  /** Tells whether one of the trials of this cell has failed. */
  private *tryCell(test: number, column: Column): Trials<boolean> {
    this.tried.get(column)!.add(test);
    let variant = 0;
    for (const cell of this.cells.get(column)!.for(test)) {
      const verdict = yield { test, column, cell, variant };
      variant++;
      if (verdict !== 'failed') continue;
      this.noticed.add(column);
      return true;
    }
    return false;
  }

  private *tryRow(tests: readonly number[]): Trials {
    for (const test of tests) {
      for (const column of this.order) {
        const hasFailed = yield* this.tryCell(test, column);
        if (!hasFailed) continue;
        this.order = [column, ...this.order.filter((other) => other !== column)];
        return;
      }
    }
  }

  /** A column may count in one row only, so it is unchecked only if it is so in every row. */
  private *tryColumn(column: Column): Trials {
    for (const test of this.tests) {
      if (this.noticed.has(column)) return;
      if (!this.tried.get(column)!.has(test)) yield* this.tryCell(test, column);
    }
  }

  /**
   * The result columns, if all rows expect the same in them. Outside `yields` that is the last column,
   * if it has the same cell in several rows and a trial shows that the test checks it.
   */
  private *findOneOutcome(): Trials<readonly Column[] | undefined> {
    const { plan, tests } = this;
    const isSame = (column: Column): boolean => this.cells.get(column)!.isSameIn(tests);
    if (plan.call.form === 'yields') return plan.outputs.every(isSame) ? plan.outputs : undefined;
    const last = columnsToChange(plan).at(-1)!;
    if (tests.length === 1 || !isSame(last)) return undefined;
    yield* this.tryColumn(last);
    return this.noticed.has(last) ? [last] : undefined;
  }

  *trials(): Trials<ColumnRoles> {
    const { plan, tests } = this;
    const columns = columnsToChange(plan);
    const candidates = withoutLoneInput(plan, columns);
    if (candidates.length === 0 || tests.length === 0) return NO_ROLES;
    for (const ofRow of groupBy(tests, (test) => writtenRowOf(plan, test)).values())
      yield* this.tryRow(ofRow);
    const results = yield* this.findOneOutcome();
    const toCheck = candidates.filter((column) => results?.includes(column) ?? true);
    for (const column of toCheck) yield* this.tryColumn(column);
    const outputs = columns.filter((column) => plan.outputs.includes(column));
    return { toCheck, withOnlyAny: outputs.filter((one) => this.cells.get(one)!.isAnyIn(tests)) };
  }
}
