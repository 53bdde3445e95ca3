// The inputs of a row, and the places in them that can be changed.

import { isPlainObject } from '../../../base/values';
import type { Cell } from '../../../table/table';
import { fullTextOf } from '../../cells/column-cells';

/** The values of a row's inputs, in the order of their columns. */
export type Inputs = readonly unknown[];
/** A column's position, and then keys and positions inside its value. */
export type Path = readonly (string | number)[];

/** A cell that the search cannot change, such as one that a function in `types` reads. */
export class FixedCell {
  constructor(readonly cell: Cell) {}

  toJSON(): unknown {
    return { cell: fullTextOf(this.cell) };
  }
}

/** An input, or a part of one at any depth. */
export interface Slot {
  readonly path: Path;
  /** The path without the positions of items, which the parts of one meaning share. */
  readonly shape: string;
  readonly value: unknown;
}

/** In the place of a value, this takes a key or an item away. */
export const ABSENT = Symbol('absent');

const MAX_SLOTS = 200;

export function partsOf(value: unknown): [string | number, unknown][] {
  if (Array.isArray(value)) return [...value.entries()];
  return isPlainObject(value) ? Object.entries(value) : [];
}

export function slotUnder({ path, shape }: Slot, key: string | number, value: unknown): Slot {
  return {
    path: [...path, key],
    shape: typeof key === 'number' ? `${shape}[]` : `${shape}.${key}`,
    value,
  };
}

export function slotsOf(inputs: Inputs): Slot[] {
  const slots = inputs.map((value, at): Slot => ({ path: [at], shape: String(at), value }));
  // The loop also visits what it adds.
  for (const slot of slots) {
    const parts = partsOf(slot.value).slice(0, Math.max(MAX_SLOTS - slots.length, 0));
    for (const [key, part] of parts) slots.push(slotUnder(slot, key, part));
  }
  return slots;
}

function withPart(data: unknown, [key, ...rest]: Path, part: unknown): unknown {
  if (key === undefined) return part;
  const changed = withPart(Reflect.get(data as object, key), rest, part);
  if (Array.isArray(data))
    return changed === ABSENT ? data.toSpliced(Number(key), 1) : data.with(Number(key), changed);
  const copy = { ...(data as object), [key]: changed };
  if (changed === ABSENT) delete copy[key];
  return copy;
}

export function withValue(inputs: Inputs, path: Path, value: unknown): Inputs {
  return withPart(inputs, path, value) as Inputs;
}

/** JSON would lose these values. */
function toJson(_: string, value: unknown): unknown {
  const isOddNumber = typeof value === 'number' && !Number.isFinite(value);
  const isLost = isOddNumber || typeof value === 'bigint' || value === undefined;
  return isLost ? { [typeof value]: String(value) } : value;
}

/** A text that equal values share. */
export function keyOf(value: unknown): string {
  return JSON.stringify(value, toJson);
}

/** As `typeof`, with names for `null`, arrays, dates, and the numbers that are not finite. */
export function typeOf(value: unknown): string {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  if (typeof value === 'number') return Number.isFinite(value) ? 'number' : 'not finite';
  if (value instanceof FixedCell) return 'fixed';
  return typeof value === 'object' && !isPlainObject(value) ? 'date' : typeof value;
}
