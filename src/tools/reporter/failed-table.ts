// The failures of a run, as the reporter collects them.

import type Mocha from 'mocha';
import { messageOf } from '../../base/text/inspect';
import { viewOfFailure, type FailureView } from '../../runners/mocha/view/failure';
import type { FailedRowView, RowView } from '../../runners/mocha/view/row';

/** A failing test or hook, which Mocha's own code can list. */
export interface FailedTest {
  readonly kind: 'test';
  readonly test: Mocha.Test;
  readonly error: Error;
  /** What went wrong in the reporter, if this is a row that it could not draw. */
  readonly fault?: string;
}

export interface FailedRow {
  readonly test: Mocha.Test;
  readonly error: Error;
  readonly view: RowView;
  readonly failed: FailedRowView;
  readonly failure: FailureView;
}

export interface FailedTable {
  readonly kind: 'table';
  readonly rows: FailedRow[];
  /** The indexes of the table's tests that have ended, in any way. */
  readonly ended: ReadonlySet<number>;
}

/** One numbered entry in the list of failures. */
export type Entry = FailedTest | FailedTable;

export function toFailedRow(test: Mocha.Test, error: Error, view: RowView): FailedRow {
  const { failed } = view;
  if (!failed) throw new Error('the row has not been told of its failure');
  const kept = failed.failures.findLast(({ message }) => message === messageOf(error));
  return { test, error, view, failed, failure: kept ?? viewOfFailure(error) };
}

/** A row's line, or else its number. */
export function labelOf({ failed: { place, number } }: FailedRow): string {
  return place ? String(place.line) : `#${number}`;
}
