// A failure of `yields` carries the values that were compared, so that a reporter need not guess.

import type { Column } from '../../table/table';
import type { Tolerance } from './equal';

/** An output whose cell is not what the result has. */
export interface Mismatch {
  readonly column: Column;
  readonly actual: unknown;
  readonly wanted: unknown;
  /** What a diff would not show. */
  readonly note?: string;
}

export interface FailedComparison {
  readonly mismatches: readonly Mismatch[];
  /** Whether the option `outputs` chose the columns. */
  readonly hasOutputs: boolean;
  readonly tolerance?: Tolerance;
}

/** This is no property of the error, since runners print and serialise those. */
const comparisons = new WeakMap<object, FailedComparison>();

export function withFailedComparison(error: Error, comparison: FailedComparison): Error {
  comparisons.set(error, comparison);
  return error;
}

export function failedComparisonOf(error: object): FailedComparison | undefined {
  return comparisons.get(error);
}
