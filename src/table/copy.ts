import { mapParts } from '../base/values';

/** Unlike an assignment, this keeps a key `__proto__` as data. */
export function setKey(object: object, key: string, value: unknown): void {
  if (key !== '__proto__') (object as Record<string, unknown>)[key] = value;
  else
    Object.defineProperty(object, key, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
}

/**
 * A deep copy of a value from JSON or YAML. `structuredClone` will not do, since in Jest it makes
 * objects of another realm.
 */
export function copyData(value: unknown, copies: Map<object, unknown> = new Map()): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (copies.has(value)) return copies.get(value);
  let copy: object;
  if (value instanceof Date) copy = new Date(value);
  else if (ArrayBuffer.isView(value)) copy = Uint8Array.from(value as Uint8Array);
  else copy = mapParts(value, (item) => copyData(item, copies));
  copies.set(value, copy);
  return copy;
}
