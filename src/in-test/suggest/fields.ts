// The input columns of a table, as the values that the search may put in them.

import { copyData } from '../../table/copy';
import { type Cell, type Column } from '../../table/table';
import { isPlainObject } from '../../base/values';
import type { Plan } from '../../cases/plan';
import { ColumnCells, fullTextOf, UNREADABLE } from '../cells/column-cells';
import { valuesIn } from '../../cases/yields/instances';
import { keyOf, type Inputs } from './subject';

/** A cell that the search cannot change, such as one that a function in `types` reads. */
export class FixedCell {
  constructor(readonly cell: Cell) {}

  toJSON(): unknown {
    return { cell: fullTextOf(this.cell) };
  }
}

export interface Field {
  /** The values that rows have, the empty value of an optional column, and the members of a union. */
  readonly known: readonly unknown[];
  /** Whether it may have no other value. */
  readonly isClosed: boolean;
}

/** A value to start from, for a column whose cells are all empty. */
const SAMPLES: Readonly<Record<string, unknown>> = {
  string: 'a',
  number: 1,
  bigint: 1n,
  boolean: true,
  date: new Date('2000-01-01'),
};

function isChangeable(data: unknown): boolean {
  const isSimple = (part: unknown): boolean =>
    typeof part === 'object'
      ? part === null || Array.isArray(part) || isPlainObject(part) || part instanceof Date
      : typeof part !== 'symbol';
  return valuesIn(data).every(isSimple);
}

export class InputColumns {
  readonly fields: readonly Field[];
  /** The inputs of each of the table's tests, but those with a broken cell. */
  readonly rows: readonly Inputs[];
  private readonly cells: readonly ColumnCells[];

  constructor(
    private readonly plan: Plan,
    context: object,
  ) {
    this.cells = plan.inputs.map((column) => new ColumnCells(plan, column, context));
    const rows = plan.table.rows.filter((_, at) => !plan.tests[at]!.marks.skip);
    this.rows = rows
      .map((row) => this.cells.map((cells) => this.valueOf(cells, row.cells[cells.column.index]!)))
      .filter((inputs) => !inputs.includes(UNREADABLE));
    this.fields = plan.inputs.map((column, at) => this.fieldOf(column, at));
  }

  private valueOf(cells: ColumnCells, cell: Cell): unknown {
    if (cells.read(cell) === UNREADABLE) return UNREADABLE;
    const { type } = cells.column;
    const hasOwnReader = type && !type.fits && !type.members;
    const data = hasOwnReader ? UNREADABLE : cells.dataIn(cell);
    return data !== UNREADABLE && isChangeable(data) ? data : new FixedCell(cell);
  }

  private fieldOf({ type }: Column, at: number): Field {
    const values: unknown[] = [...this.rows.map((inputs) => inputs[at]), ...(type?.members ?? [])];
    if (type?.empty) values.push(type.empty.value);
    if (!values.some((value) => value != null) && type && type.name in SAMPLES)
      values.push(SAMPLES[type.name]);
    const known = [...new Map(values.map((value) => [keyOf(value), value])).values()];
    return { known, isClosed: type?.members !== undefined };
  }

  /** The arguments for one call. They are made afresh, since the function may change them. */
  argumentsFor(inputs: Inputs): unknown[] {
    const values = inputs.map((value, at) =>
      value instanceof FixedCell ? this.cells[at]!.read(value.cell) : copyData(value),
    );
    // As in a test, a short row of a table with no header passes no more than it has.
    const given = this.plan.table.header
      ? values.length
      : values.findLastIndex((value) => value !== undefined) + 1;
    return values.slice(0, given);
  }
}
