// The input columns of a table, as the values that the search may put in them.

import { isPlainObject } from '../../../base/values';
import { columnsPassed, isOptional, type Plan } from '../../../cases/plan';
import { valuesIn } from '../../../cases/yields/instances';
import { copyData } from '../../../table/copy';
import { MISSING, type Column, type Row } from '../../../table/table';
import { hasOwnReader } from '../../../table/types/column-type';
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
  /** The columns in which `undefined` stands for a cell that is not passed at the end of a row. */
  private readonly optional: readonly Column[];

  constructor(
    private readonly plan: Plan,
    context: object,
  ) {
    this.cells = plan.inputs.map((column) => new ColumnCells(plan, column, context));
    const { header, rows: written } = plan.table;
    const isInShortRow = ({ index }: Column): boolean =>
      !header && written.some(({ cells }) => cells[index] === MISSING);
    this.optional = plan.inputs.filter((column) => isOptional(column) || isInShortRow(column));
    const rows = written.map((row, index) => {
      const inputs = this.cells.map((cells) => this.valueOf(cells, row));
      return { index, inputs };
    });
    this.rows = rows.filter(
      ({ index, inputs }) => !plan.tests[index]!.marks.skip && !inputs.includes(UNREADABLE),
    );
    this.rules = plan.inputs.map((column, at) => this.ruleOf(column, at));
  }

  private valueOf(cells: ColumnCells, row: Row): unknown {
    const { column } = cells;
    const cell = row.cells[column.index]!;
    if (cells.read(cell) === UNREADABLE) return UNREADABLE;
    if (hasOwnReader(column.type) && !column.type?.members) return new FixedCell(cell);
    const data = cells.dataIn(cell);
    const isLastPassed = column === columnsPassed(this.plan, row).at(-1);
    // The literal `undefined` must not be taken for an empty cell.
    if (isLastPassed && this.isLeftOut(data, column)) return new FixedCell(cell);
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

  private isLeftOut(value: unknown, column: Column): boolean {
    return value === undefined && this.optional.includes(column);
  }

  /** The arguments for one call. They are made afresh, since the function may change them. */
  argumentsFor(inputs: Inputs): unknown[] {
    const last = inputs.findLastIndex((value, at) => !this.isLeftOut(value, this.plan.inputs[at]!));
    return inputs
      .slice(0, last + 1)
      .map((value, at) =>
        value instanceof FixedCell ? this.cells[at]!.read(value.cell) : copyData(value),
      );
  }
}
