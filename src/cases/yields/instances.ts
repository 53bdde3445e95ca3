// What an instance of a class shows of itself, besides its public fields.

import { messageOf } from '../../base/text/inspect';
import { isPlainObject, kindOf, prototypeChain } from '../../base/values';

/** Built-in classes. equal.ts compares their contents, so their getters are not read. */
const LANGUAGE_CLASS =
  /^(?:Object|Function|Array|(?:Shared)?ArrayBuffer|Date|RegExp|Map|Set|\w*Error|Number|String|Boolean|BigInt|Symbol)$/;

/** An iterator may never end. */
const MAX_ITEMS = 100_000;

function isOfTheLanguage(prototype: object): boolean {
  const owner: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  if (typeof owner !== 'function' || !LANGUAGE_CLASS.test(owner.name)) return false;
  return Function.prototype.toString.call(owner).includes('[native code]');
}

/** The getters and methods of a value's own classes, the nearest one for each name. */
function membersOf(value: object): Map<PropertyKey, PropertyDescriptor> {
  const members = new Map<PropertyKey, PropertyDescriptor>();
  // A Buffer has getters for its place in a shared pool of memory.
  if (ArrayBuffer.isView(value)) return members;
  for (const prototype of prototypeChain(value).slice(1)) {
    if (isOfTheLanguage(prototype)) break;
    for (const key of Reflect.ownKeys(prototype)) {
      if (key === 'constructor' || key === Symbol.toStringTag || members.has(key)) continue;
      members.set(key, Object.getOwnPropertyDescriptor(prototype, key)!);
    }
  }
  return members;
}

export function gettersOf(value: object): PropertyKey[] {
  return [...membersOf(value)].flatMap(([key, member]) => (member.get ? [key] : []));
}

export function hasMethods(value: object): boolean {
  return membersOf(value).size > 0;
}

/** Whether an instance has no public fields, so that all it holds is private. */
export function hasNoFields(value: object): boolean {
  return !isPlainObject(value) && Object.keys(value).length === 0;
}

export function callMethod(value: object, name: PropertyKey, ...args: unknown[]): unknown {
  const method: unknown = Reflect.get(value, name);
  return typeof method === 'function' ? method.apply(value, args) : undefined;
}

function itemsOf(iterable: object): unknown[] {
  const items: unknown[] = [];
  for (const item of iterable as Iterable<unknown>) if (items.push(item) === MAX_ITEMS) break;
  return items;
}

/** Reads one thing that an instance shows. */
export type StateReader = (instance: object) => unknown;

/** A throw is shown as a text, since a getter may throw in some states only. */
function guarded(read: StateReader): StateReader {
  return (instance) => {
    try {
      return read(instance);
    } catch (error) {
      return `(throws ${messageOf(error)})`;
    }
  };
}

/**
 * A reader for each getter of an instance's class, and for `toJSON`, `toString`, `valueOf` and its
 * items.
 */
export function readersOf(value: object): Map<PropertyKey, StateReader> {
  const readers = new Map<PropertyKey, StateReader>();
  for (const [key, member] of membersOf(value)) {
    if (member.get)
      readers.set(
        key,
        guarded((instance) => Reflect.get(instance, key)),
      );
    else if (key === Symbol.iterator) readers.set('[items]', guarded(itemsOf));
    else if (key === 'toJSON' || key === 'toString' || key === 'valueOf')
      readers.set(
        `${key}()`,
        guarded((instance) => callMethod(instance, key)),
      );
  }
  return readers;
}

/** The instances in a value, found through its arrays, plain objects, maps and sets. */
export function instancesIn(root: unknown): Set<object> {
  const [instances, parts] = [new Set<object>(), new Set([root])];
  // The loop also visits what it adds.
  for (const part of parts) {
    if (typeof part !== 'object' || part === null) continue;
    if (hasMethods(part)) instances.add(part);
    else if (/^(?:Map|Set)$/.test(kindOf(part)))
      for (const item of part as Set<unknown>) parts.add(item);
    else if (!ArrayBuffer.isView(part)) for (const item of Object.values(part)) parts.add(item);
  }
  return instances;
}
