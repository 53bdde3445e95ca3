// A result as plain data that holds all that the result shows, so that `update` weakens no test.

import { MAX_NESTING } from '../../base/limits';
import { isPlainObject, kindOf } from '../../base/values';
import { fieldsOf, isRecord } from './equal';
import { callMethod, gettersOf, readersOf } from './instances';

export const MAX_RESULT = 10_000;
export const TOO_LONG = 'it is over 10,000 characters';

/** What keeps a value from being written. */
export class Unwritable extends Error {}

/** What an instance shows, in the one form that a cell can check whole. */
function shownBy(instance: object): unknown {
  const [readers, kind] = [readersOf(instance), kindOf(instance)];
  const refuse = (reason: string): never => {
    throw new Unwritable(`it has an instance of ${instance.constructor?.name}, ${reason}`);
  };
  const getters = gettersOf(instance);
  const keys = [...fieldsOf(instance), ...getters];
  if (!isRecord(instance, kind))
    return getters.length === 0 ? instance : refuse('whose getters no cell can check');
  if (readers.has('toJSON()')) return callMethod(instance, 'toJSON');
  const hasHiddenGetter = Object.values(Object.getOwnPropertyDescriptors(instance)).some(
    (own) => own.get && !own.enumerable,
  );
  if (hasHiddenGetter || 'isEqualNode' in instance || keys.some((key) => typeof key === 'symbol'))
    refuse('which no literal can make');
  const items = readers.get('[items]')?.(instance) as unknown[] | undefined;
  if (!items && keys.length > 0)
    return Object.fromEntries(keys.map((key) => [key, Reflect.get(instance, key)]));
  const isCount = (key: PropertyKey): boolean =>
    (key === 'size' || key === 'length') && Reflect.get(instance, key) === items!.length;
  if (!keys.every(isCount)) refuse('whose items and properties no one cell can hold');
  if (items && kind !== 'URLSearchParams') return items;
  return readers.has('toString()')
    ? callMethod(instance, 'toString')
    : refuse('which no literal can make');
}

/** @throws {Unwritable} */
export function toPlain(root: unknown): unknown {
  const above = new Set<object>();
  // Shared parts can make a small value a huge text, so the parts are counted.
  let parts = 0;
  const copyOf = (value: unknown): unknown => {
    if (++parts > MAX_RESULT) throw new Unwritable(TOO_LONG);
    if (typeof value !== 'object' || value === null) return value;
    if (above.has(value)) throw new Unwritable('it has a cycle');
    if (above.size === MAX_NESTING) throw new Unwritable('it is nested too deeply');
    above.add(value);
    const shown = isPlainObject(value) ? value : shownBy(value);
    const copy = shown === value ? copyParts(value) : copyOf(shown);
    above.delete(value);
    return copy;
  };
  const copyParts = (value: object): unknown => {
    const kind = kindOf(value);
    if (kind === 'Array') return (value as unknown[]).slice(0, MAX_RESULT + 1).map(copyOf);
    if (kind === 'Set') return new Set(Array.from(value as Set<unknown>, copyOf));
    if (kind === 'Map')
      return new Map(Array.from(value as Set<unknown>, copyOf) as [unknown, unknown][]);
    if (isPlainObject(value))
      return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyOf(item)]));
    if (/^(?:Date|RegExp|Uint8Array|Error)$/.test(kind)) return value;
    throw new Unwritable(
      `it has an instance of ${value.constructor?.name}, which no literal can make`,
    );
  };
  return copyOf(root);
}
