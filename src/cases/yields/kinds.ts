// The kinds of objects that a comparison tells apart, and the parts of each.

import { isObject, isPlainObject, kindOf } from '../../base/values';
import { AS_JSON, AS_TEXT, ITEMS, readersOf } from './instances';

/** What each kind of object holds besides its properties. No tolerance applies to these. */
export const CONTENTS: Readonly<Record<string, (value: never) => unknown>> = {
  Array: (list: unknown[]) => list.length,
  ArrayBuffer: (buffer: ArrayBuffer) => new Uint8Array(buffer).join(),
  SharedArrayBuffer: (buffer: ArrayBuffer) => new Uint8Array(buffer).join(),
  DataView: (view: DataView) =>
    new Uint8Array(view.buffer, view.byteOffset, view.byteLength).join(),
  RegExp: (regex: RegExp) => `/${regex.source}/${regex.flags} ${regex.lastIndex}`,
  ...Object.fromEntries(
    ['Date', 'Number', 'String', 'Boolean', 'BigInt', 'Symbol'].map((kind) => [
      kind,
      (box: object) => box.valueOf(),
    ]),
  ),
};

export function fieldsOf(value: object): PropertyKey[] {
  const isShown = (key: symbol): boolean => Object.prototype.propertyIsEnumerable.call(value, key);
  return [...Object.keys(value), ...Object.getOwnPropertySymbols(value).filter(isShown)];
}

/** Whether a value is no array, date, map or other container that the language has. */
export function isRecord(value: object, kind: string = kindOf(value)): boolean {
  const isContainer = Object.hasOwn(CONTENTS, kind) || ['Map', 'Set', 'Error'].includes(kind);
  return !isContainer && !ArrayBuffer.isView(value);
}

/** Whether a value is nullish, `0`, `false`, `''`, or a container with nothing in it. */
function isEmpty(value: unknown): boolean {
  if (!isObject(value)) return value == null || value === 0 || value === false || value === '';
  if (isPlainObject(value)) return fieldsOf(value).length === 0;
  return Reflect.get(value, 'size') === 0 || Reflect.get(value, 'length') === 0;
}

/**
 * Whether an instance that has no items is an empty collection. Some classes are iterable for
 * another reason, such as a result type that works with `yield*`, and keep their value in a field.
 */
function isEmptyCollection(instance: object): boolean {
  if (isEmpty(instance)) return true;
  return fieldsOf(instance).every((key) => isEmpty(Reflect.get(instance, key)));
}

/** An instance of a class that is not one of the language's containers. */
export function isValueObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !isPlainObject(value) && isRecord(value);
}

/** What `toJSON()` gives. A `null`, as that of an invalid date, stands for nothing. */
export function jsonOf(instance: object): unknown {
  const json = readersOf(instance).get(AS_JSON)?.(instance);
  return json === null || json === instance ? undefined : json;
}

/** What the class's own `toString()` gives. */
export function textOf(instance: object): unknown {
  return readersOf(instance).get(AS_TEXT)?.(instance);
}

export function itemsOf(instance: object): unknown {
  const items = readersOf(instance).get(ITEMS)?.(instance);
  const hasNone = Array.isArray(items) && items.length === 0;
  return hasNone && !isEmptyCollection(instance) ? undefined : items;
}

/** What a cell may have in place of a value object: its JSON, and its text or else its items. */
export function formsOf(value: unknown, isText: boolean): unknown[] {
  if (!isValueObject(value)) return [];
  const forms = [jsonOf(value), isText ? textOf(value) : itemsOf(value)];
  return forms.filter((form) => form !== undefined && form !== value);
}
