// A result as plain data that holds all that the result shows, so that `update` weakens no test.

import { MAX_NESTING } from '../../base/limits';
import { isCollection, isPlainObject, kindOf, mapParts } from '../../base/values';
import { AS_JSON, AS_TEXT, callMethod, gettersOf, ITEMS, readersOf } from './instances';
import { fieldsOf, isRecord } from './kinds';

export const MAX_RESULT = 10_000;
export const TOO_LONG = 'it is over 10,000 characters';

/** The built-in classes that a literal can make. */
const WRITABLE = /^(?:Array|Set|Map|Date|RegExp|Uint8Array|Error)$/;

/** What keeps a value from being written. */
export class Unwritable extends Error {}

/** What an instance shows, in the one form that a cell can check whole. */
function shownBy(instance: object): unknown {
  const [readers, kind] = [readersOf(instance), kindOf(instance)];
  const refuse = (reason: string = 'which no literal can make'): never => {
    throw new Unwritable(`it has an instance of ${instance.constructor?.name}, ${reason}`);
  };
  const getters = gettersOf(instance);
  const keys = [...fieldsOf(instance), ...getters];
  if (!isRecord(instance, kind)) {
    if (getters.length > 0) refuse('whose getters no cell can check');
    return WRITABLE.test(kind) ? instance : refuse();
  }
  if (readers.has(AS_JSON)) {
    const json = callMethod(instance, 'toJSON');
    return json === instance ? refuse() : json;
  }
  const hasHiddenGetter = Object.values(Object.getOwnPropertyDescriptors(instance)).some(
    (own) => own.get && !own.enumerable,
  );
  if (hasHiddenGetter || 'isEqualNode' in instance || keys.some((key) => typeof key === 'symbol'))
    refuse();
  const items = readers.get(ITEMS)?.(instance) as unknown[] | undefined;
  if (!items && keys.length > 0)
    return Object.fromEntries(keys.map((key) => [key, Reflect.get(instance, key)]));
  const isCount = (key: PropertyKey): boolean =>
    (key === 'size' || key === 'length') && Reflect.get(instance, key) === items!.length;
  if (!keys.every(isCount)) refuse('whose items and properties no one cell can hold');
  if (items && kind !== 'URLSearchParams') return items;
  return readers.has(AS_TEXT) ? callMethod(instance, 'toString') : refuse();
}

/** @throws {Unwritable} */
export function toPlain(root: unknown): unknown {
  const above = new Set<object>();
  // Shared parts can make a small value a huge text, so the parts are counted.
  let parts = 0;
  const copyOf = (value: unknown): unknown => {
    if (++parts + (Array.isArray(value) ? value.length : 0) > MAX_RESULT)
      throw new Unwritable(TOO_LONG);
    if (typeof value !== 'object' || value === null) return value;
    if (above.has(value)) throw new Unwritable('it has a cycle');
    if (above.size === MAX_NESTING) throw new Unwritable('it is nested too deeply');
    above.add(value);
    const shown = isPlainObject(value) ? value : shownBy(value);
    const hasParts = isPlainObject(value) || isCollection(value);
    const copy = shown !== value ? copyOf(shown) : hasParts ? mapParts(value, copyOf) : value;
    above.delete(value);
    return copy;
  };
  return copyOf(root);
}
