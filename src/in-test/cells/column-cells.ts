// The cells of one column as values, and values as new cells for it.

import { inspectInLines } from '../../base/text/inspect';
import { kindOf } from '../../base/values';
import { cellText } from '../../table/point';
import { isLiteral, isValue, type Cell, type Column } from '../../table/table';
import { readCell } from '../../table/values';
import { namesFor, namesForExpected } from '../../cases/call/literal-names';
import type { Plan } from '../../cases/plan';
import { toCode } from './code';
import { toPlain } from './plain';
import { isPlainData } from '../../cases/yields/instances';

/** What reading a cell gives if it does not fit its column. */
export const UNREADABLE = Symbol('unreadable');

export class ColumnCells {
  /** One cell for each text that the column has. */
  readonly distinct: readonly Cell[];
  readonly isOutput: boolean;

  /** `context` is the `this` whose names a literal may use. */
  constructor(
    private readonly plan: Plan,
    readonly column: Column,
    private readonly context: object,
  ) {
    const cells = plan.table.rows.map((row) => row.cells[column.index]!);
    this.distinct = [...new Map(cells.map((cell) => [fullTextOf(cell), cell])).values()];
    this.isOutput = plan.outputs.includes(column);
  }

  read(cell: Cell): unknown {
    const { table, call } = this.plan;
    const names = (this.isOutput ? namesForExpected : namesFor)(call, this.context);
    try {
      return readCell(table, this.column, cell, names);
    } catch {
      return UNREADABLE;
    }
  }

  /** Whether the column reads its texts as data or as code. */
  get holdsData(): boolean {
    return ['json', 'expr'].includes(this.column.type?.name ?? '');
  }

  /** A cell for some plain data, of the same kind as `model`. There is none if no text can say it. */
  cellFor(data: unknown, model: Cell): Cell | undefined {
    if (isValue(model) && !this.holdsData) return { kind: 'value', value: data, copyEachRun: true };
    try {
      if (this.column.type?.name === 'json' && !isLiteral(model)) return JSON.stringify(data);
      const code = toCode(data, false);
      return this.column.type?.name === 'expr' ? code : { kind: 'literal', text: `\`${code}\`` };
    } catch {
      return undefined;
    }
  }

  /** A copy of a cell's value, if that is plain data of a bounded size. */
  dataIn(cell: Cell): unknown {
    const value = this.read(cell);
    // Under fake timers a date is of their class, and so would not pass for plain data.
    if (kindOf(value) === 'Date') return value;
    try {
      return isPlainData(value) ? toPlain(value) : UNREADABLE;
    } catch {
      return UNREADABLE;
    }
  }
}

/** A text that tells two cells apart. That of a large value is cut in a report, but not here. */
export function fullTextOf(cell: Cell): string {
  return isValue(cell) && cell.text === undefined && typeof cell.value !== 'string'
    ? inspectInLines(cell.value)
    : cellText(cell);
}
