import { TableError } from '../errors';

/** A property, since Vitest hands on only a copy of an error's properties. */
const BROKEN = 'inTable';

/** Marks an error as a fault in the table, which shows its own row and which `@fails` does not excuse. */
export function asBrokenCell(error: unknown): unknown {
  if (error instanceof TableError) Object.defineProperty(error, BROKEN, { value: true });
  return error;
}

export function isBrokenCell(error: unknown): boolean {
  return (
    Object(error) === error && (error as Error).name === 'TableError' && BROKEN in (error as object)
  );
}

const OPEN = 'toFillIn';

/** Marks the failure of a `?` cell, whose report also says how to fill it in. */
export function asOpenCell(error: Error): Error {
  return Object.defineProperty(error, OPEN, { value: true });
}

export function isOpenCell(error: object): boolean {
  return OPEN in error;
}
