declare const shape: unique symbol;

/**
 * A table from `table`, `fields` or `tableFile`. `Shape` is what the compiler knows of a row:
 * a tuple of its cells, an object of its columns, or nothing.
 */
export interface TableSource<Shape = unknown> {
  readonly [Symbol.toStringTag]: 'Table';
  /** Only the compiler sees this. */
  readonly [shape]?: Shape;
}

/** Anything that can be given as a table. */
export type AnyTable = string | TableSource | Iterable<unknown>;
