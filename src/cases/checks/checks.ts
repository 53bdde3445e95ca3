import { TableError } from '../../base/errors';
import { misspeltKey, parameterOutOfOrder, unusedInput } from './callback';
import type { BoundCall, TableCheck } from './check';
import { twoDecimalMarks } from './decimals';
import { dataAsHeader, foreignType, parametersAsData } from './header';
import { keywordNotTaken } from './results';
import { rowsNeverRun, unsplitCells } from './rows';
import { warningsFor } from './warnings';

/** The first problem is thrown, so a cause comes before its effects. */
const CHECKS: readonly TableCheck[] = [
  unsplitCells,
  dataAsHeader,
  parametersAsData,
  unusedInput,
  parameterOutOfOrder,
  foreignType,
  keywordNotTaken,
  misspeltKey,
  twoDecimalMarks,
  rowsNeverRun,
];

/** Throws a table's first problem, and gives its warnings if it has none. */
export function checkTable(bound: BoundCall): void {
  for (const check of CHECKS) {
    const problem = check(bound);
    if (problem) throw new TableError(problem);
  }
  warningsFor(bound.table).forEach(bound.warn);
}
