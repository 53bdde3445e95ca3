// What an instance of a class shows of itself, besides its public fields.

import { messageOf } from '../../base/text/inspect';
import { isObject, isPlainObject, kindOf, prototypeChain } from '../../base/values';

/** Built-in classes. equal.ts compares their contents, so their getters are not read. */
const LANGUAGE_CLASS =
  /^(?:Object|Function|Array|(?:Shared)?ArrayBuffer|Date|RegExp|Map|Set|\w*Error|Number|String|Boolean|BigInt|Symbol)$/;

/** An iterator may never end. */
const MAX_ITEMS = 100_000;

export function isOfTheLanguage(prototype: object): boolean {
  const owner: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  if (typeof owner !== 'function' || owner.prototype !== prototype) return false;
  if (!LANGUAGE_CLASS.test(owner.name)) return false;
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

export function callMethod(value: object, name: PropertyKey, ...args: unknown[]): unknown {
  const method: unknown = Reflect.get(value, name);
  return typeof method === 'function' ? method.apply(value, args) : undefined;
}

function readItems(iterable: object): unknown[] {
  const items: unknown[] = [];
  for (const item of iterable as Iterable<unknown>) {
    items.push(item);
    if (items.length === MAX_ITEMS) break;
  }
  return items;
}

/** Reads one thing that an instance shows. */
export type StateReader = (instance: object) => unknown;

/** The keys of the readers that are no getters, as a diff shows them. */
export const AS_JSON = 'toJSON()';
export const AS_TEXT = 'toString()';
export const ITEMS = '[items]';
/** How the text starts that a reader gives in place of a throw. */
export const THROWS = '(throws ';

/** A reader for each getter of an instance's class, for its items, and for its conversions. */
export function readersOf(value: object): Map<PropertyKey, StateReader> {
  const members = membersOf(value);
  const readers = new Map<PropertyKey, StateReader>();
  const add = (key: PropertyKey, read: StateReader): unknown =>
    readers.set(key, (instance) => {
      try {
        return read(instance);
      } catch (error) {
        // A getter may throw in some states only, so that is a part of what it shows.
        return `${THROWS}${messageOf(error)})`;
      }
    });
  for (const [key, member] of members)
    if (member.get) add(key, (instance) => Reflect.get(instance, key));
  if (members.has(Symbol.iterator) && typeof Reflect.get(value, 'next') !== 'function')
    add(ITEMS, readItems);
  for (const key of ['valueOf', 'toJSON', 'toString'])
    if (members.get(key)?.value) add(`${key}()`, (instance) => callMethod(instance, key));
  return readers;
}

/**
 * Every value in `root`, found through its fields and through the items of maps and sets. Those for
 * which `isLeaf` holds are not entered.
 */
export function valuesIn(root: unknown, isLeaf?: (value: object) => boolean): unknown[] {
  const values = new Set([root]);
  // The loop also visits what it adds.
  for (const value of values) {
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || isLeaf?.(value))
      continue;
    const isMapOrSet = ['Map', 'Set'].includes(kindOf(value));
    for (const item of isMapOrSet ? (value as Set<unknown>) : Object.values(value))
      values.add(item);
  }
  return [...values];
}

/** The instances with getters or methods that a value holds. */
export function instancesIn(root: unknown): object[] {
  return valuesIn(root, hasMethods).filter(isObject).filter(hasMethods);
}

/** Whether a value holds no function, and no instance but of the language's own classes. */
export function isPlainData(root: unknown): boolean {
  const isData = (value: object): boolean =>
    isPlainObject(value) ||
    ArrayBuffer.isView(value) ||
    (typeof value === 'object' && isOfTheLanguage(Object.getPrototypeOf(value) as object));
  return valuesIn(root).every((value) => !isObject(value) || isData(value));
}
