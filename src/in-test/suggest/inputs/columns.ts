// The input columns of a table, as the values that the search may put in them.

import { isPlainObject } from '../../../base/values';
import type { Plan } from '../../../cases/plan';
import { valuesIn } from '../../../cases/yields/instances';
import { copyData } from '../../../table/copy';
import type { Cell, Column } from '../../../table/table';
import { ColumnCells, UNREADABLE } from '../../cells/column-cells';
import { FixedCell, type Inputs } from './slots';

/** What a column allows, beyond the values that its rows have. */
export interface ColumnRule {
  /** The members of a union, the empty value of an optional column, or a value to start from. */
  readonly values: readonly unknown[];
  /** Whether it may have no other value. */
  readonly isClosed: boolean;
  /** Whether its cells can be of any type, as those of `expr` and `json` can. */
  readonly holdsData: boolean;
}

export interface OwnRow {
  /** Its position among the table's tests. */
  readonly index: number;
  readonly inputs: Inputs;
}

/** A value to start from, for a column whose cells are all empty. */
const SAMPLES: Readonly<Record<string, unknown>> = {
  string: 'a',
  number: 1,
  bigint: 1n,
  boolean: true,
  date: new Date('2000-01-01'),
};

function isSimple(part: unknown): boolean {
  if (typeof part !== 'object') return typeof part !== 'symbol';
  return part === null || Array.isArray(part) || isPlainObject(part) || part instanceof Date;
}

export class InputColumns {
  readonly rules: readonly ColumnRule[];
  /** The table's tests, but those that are skipped or have a broken cell. */
  readonly rows: readonly OwnRow[];
  private readonly cells: readonly ColumnCells[];

  constructor(
    private readonly plan: Plan,
    context: object,
  ) {
    this.cells = plan.inputs.map((column) => new ColumnCells(plan, column, context));
    const rows = plan.table.rows.map((row, index) => {
      const inputs = this.cells.map((cells) => this.valueOf(cells, row.cells[cells.column.index]!));
      return { index, inputs };
    });
    this.rows = rows.filter(
      ({ index, inputs }) => !plan.tests[index]!.marks.skip && !inputs.includes(UNREADABLE),
    );
    this.rules = plan.inputs.map((column, at) => this.ruleOf(column, at));
  }

  private valueOf(cells: ColumnCells, cell: Cell): unknown {
    if (cells.read(cell) === UNREADABLE) return UNREADABLE;
    const { type } = cells.column;
    const hasOwnReader = type && !type.fits && !type.members;
    const data = hasOwnReader ? UNREADABLE : cells.dataIn(cell);
    return data !== UNREADABLE && valuesIn(data).every(isSimple) ? data : new FixedCell(cell);
  }

  private ruleOf({ type }: Column, at: number): ColumnRule {
    const given = this.rows.map(({ inputs }) => inputs[at]);
    const values: unknown[] = [...(type?.members ?? [])];
    if (type?.empty) values.push(type.empty.value);
    if (given.every((value) => value == null) && type && type.name in SAMPLES)
      values.push(SAMPLES[type.name]);
    const hasLiterals = !type && given.some((value) => typeof value !== 'string');
    const isFixed = given.every((value) => value instanceof FixedCell);
    const isClosed = isFixed || type?.members !== undefined;
    return { values, isClosed, holdsData: hasLiterals || this.cells[at]!.holdsData };
  }

  /** As in a test, an empty `T=` cell at the end is not passed, and nor is what a short row lacks. */
  private isLeftOut(value: unknown, at: number): boolean {
    const { table, inputs } = this.plan;
    return value === undefined && (!table.header || inputs[at]!.type?.empty !== undefined);
  }

  /** The arguments for one call. They are made afresh, since the function may change them. */
  argumentsFor(inputs: Inputs): unknown[] {
    const values = inputs.map((value, at) =>
      value instanceof FixedCell ? this.cells[at]!.read(value.cell) : copyData(value),
    );
    return values.slice(0, values.findLastIndex((value, at) => !this.isLeftOut(value, at)) + 1);
  }
}
