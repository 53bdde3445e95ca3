// A trial as a plan of its own, and as the report shows it.

import { shorten } from '../../base/text/printable';
import { cellText } from '../../table/point';
import type { Cell, Column } from '../../table/table';
import { NO_MARKS } from '../../cases/marks';
import type { Plan } from '../../cases/plan';
import { placeOfRow } from '../protocol/places';
import type { AuditedColumn, Change } from './records';
import { writtenRowOf } from './other-cells';
import type { Trial } from './schedule';

const MAX_SHOWN = 40;

/**
 * A plan with one test, which has these cells. It keeps its title, so that `--grep` chooses it as it
 * did the row.
 */
export function planForRow(plan: Plan, test: number, cells: readonly Cell[]): Plan {
  const rows = [{ ...plan.table.rows[test]!, cells }];
  const tests = [{ title: plan.tests[test]!.title, marks: NO_MARKS, index: 0 }];
  return { ...plan, table: { ...plan.table, rows }, tests };
}

/** A column by the name that the option `unchecked` and the compiler both know. */
export function describeColumn({ index, heading, name }: Column): AuditedColumn {
  return { index, name: heading ?? name };
}

function show(cell: Cell): string {
  return shorten(cellText(cell), MAX_SHOWN);
}

export function describeTrial(plan: Plan, { test, column, cell }: Trial): Change {
  const row = writtenRowOf(plan, test);
  return {
    row,
    place: placeOfRow(plan, row),
    cells: `| ${plan.table.rows[test]!.cells.map(show).join(' | ')} |`,
    column: describeColumn(column),
    text: show(cell),
  };
}
