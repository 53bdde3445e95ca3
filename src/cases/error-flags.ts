import { isWarning, TableError, type Problem } from '../base/errors';
import { isObject } from '../base/values';

/** The flag is a property and not a WeakSet, because Vitest passes on only copies of errors. */
const BROKEN = 'inTable';

/**
 * Flags an error as a fault in the table itself. Its message already shows the row, and `@fails`
 * does not cover it.
 */
export function asBrokenCell<Thrown>(error: Thrown): Thrown {
  if (error instanceof TableError) Object.defineProperty(error, BROKEN, { value: true });
  return error;
}

/** The error with which a row fails for a slip in its table or its callback. */
export function brokenRow(problem: Problem): TableError {
  return asBrokenCell(new TableError(problem));
}

export function isBrokenCell(error: unknown): boolean {
  const isOurs = isObject(error) && (error as Error).name === 'TableError';
  return isOurs && (BROKEN in error || isWarning(error));
}

const UNFILLED = 'toFillIn';

/** Marks the failure of a `?` cell, whose report also says how to fill it in. */
export function asUnfilledCell(error: Error): Error {
  return Object.defineProperty(error, UNFILLED, { value: true });
}

export function isUnfilledCell(error: object): boolean {
  return UNFILLED in error;
}
