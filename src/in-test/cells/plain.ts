// A result as plain data that holds all that the result shows, so that `update` weakens no test.

import { MAX_NESTING } from '../../base/limits';
import { isCollection, isPlainObject, kindOf, mapParts } from '../../base/values';
import {
  AS_JSON,
  AS_TEXT,
  callMethod,
  gettersOf,
  ITEMS,
  readersOf,
} from '../../cases/yields/instances';
import { fieldsOf, isRecord, jsonOf } from '../../cases/yields/kinds';
import { isMatcher } from '../../cases/yields/matchers';

export const MAX_RESULT = 10_000;
export const TOO_LONG = 'it is over 10,000 characters';

/** The built-in classes that a literal can make. */
const WRITABLE_CLASSES = ['Array', 'Set', 'Map', 'Date', 'RegExp', 'Uint8Array', 'Error'];

/** Thrown for a value that no cell can hold. Its message is the reason. */
export class Unwritable extends Error {}

function unwritable(instance: object, reason: string = 'which no literal can make'): Unwritable {
  return new Unwritable(`it has an instance of ${instance.constructor?.name}, ${reason}`);
}

function pick(instance: object, keys: readonly PropertyKey[]): object {
  return Object.fromEntries(keys.map((key) => [key, Reflect.get(instance, key)]));
}

/** Whether an instance has state that a plain object cannot stand for. */
function hasUnnamedState(instance: object, keys: readonly PropertyKey[]): boolean {
  const properties = Object.values(Object.getOwnPropertyDescriptors(instance));
  const hasHiddenGetter = properties.some(
    (property) => property.get !== undefined && !property.enumerable,
  );
  const isDomNode = 'isEqualNode' in instance;
  return hasHiddenGetter || isDomNode || keys.some((key) => typeof key === 'symbol');
}

/** What an instance shows, in the one form that a cell can check whole. */
function wholeFormOf(instance: object): unknown {
  const readers = readersOf(instance);
  if (readers.has(AS_JSON)) return callMethod(instance, 'toJSON');
  const keys = [...fieldsOf(instance), ...gettersOf(instance)];
  if (hasUnnamedState(instance, keys)) throw unwritable(instance);
  const items = readers.get(ITEMS)?.(instance) as unknown[] | undefined;
  if (!items && keys.length > 0) return pick(instance, keys);
  const isCount = (key: PropertyKey): boolean =>
    (key === 'size' || key === 'length') && Reflect.get(instance, key) === items!.length;
  if (!keys.every(isCount))
    throw unwritable(instance, 'whose items and properties no one cell can hold');
  if (items && kindOf(instance) !== 'URLSearchParams') return items;
  if (!readers.has(AS_TEXT)) throw unwritable(instance);
  return callMethod(instance, 'toString');
}

class PlainCopier {
  private readonly ancestors = new Set<object>();
  /** Shared parts can make a small value a huge text, so the parts are counted. */
  private parts = 0;

  copy(value: unknown): unknown {
    this.parts++;
    const length = Array.isArray(value) ? value.length : 0;
    if (this.parts + length > MAX_RESULT) throw new Unwritable(TOO_LONG);
    if (typeof value !== 'object' || value === null) return value;
    if (isMatcher(value)) throw new Unwritable('it has a matcher');
    if (this.ancestors.has(value)) throw new Unwritable('it has a cycle');
    if (this.ancestors.size === MAX_NESTING) throw new Unwritable('it is nested too deeply');
    this.ancestors.add(value);
    const copy = this.copyObject(value);
    this.ancestors.delete(value);
    return copy;
  }

  private copyObject(value: object): unknown {
    if (!isPlainObject(value)) {
      if (isRecord(value)) return this.copyInstance(value);
      if (gettersOf(value).length > 0) throw unwritable(value, 'whose getters no cell can check');
      if (!WRITABLE_CLASSES.includes(kindOf(value))) throw unwritable(value);
      if (!isCollection(value)) return value;
    }
    return mapParts(value, (part) => this.copy(part));
  }

  private copyInstance(instance: object): unknown {
    const whole = wholeFormOf(instance);
    if (readersOf(instance).has(AS_JSON) && jsonOf(instance) === undefined)
      throw unwritable(instance, 'whose toJSON() gives no data');
    return this.copy(whole);
  }
}

/** @throws {Unwritable} */
export function toPlain(result: unknown): unknown {
  return new PlainCopier().copy(result);
}
