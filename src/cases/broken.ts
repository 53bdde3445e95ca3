import { TableError } from '../errors';

const broken = new WeakSet<object>();

/** Marks an error as a fault in the table, which shows its own row and which `@fails` does not excuse. */
export function asBrokenCell(error: unknown): unknown {
  if (error instanceof TableError) broken.add(error);
  return error;
}

export function isBrokenCell(error: unknown): boolean {
  return broken.has(error as object);
}
