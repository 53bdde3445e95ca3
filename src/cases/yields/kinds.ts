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

export function isMatcher(value: unknown): value is { asymmetricMatch(actual: unknown): unknown } {
  return isObject(value) && typeof Reflect.get(value, 'asymmetricMatch') === 'function';
}

export function fieldsOf(value: object): PropertyKey[] {
  const isShown = (key: symbol): boolean => Object.prototype.propertyIsEnumerable.call(value, key);
  return [...Object.keys(value), ...Object.getOwnPropertySymbols(value).filter(isShown)];
}

/** Whether a value is no array, date, map or other container that the language has. */
export function isRecord(value: object, kind: string = kindOf(value)): boolean {
  return (
    !Object.hasOwn(CONTENTS, kind) &&
    !/^(?:Map|Set|Error)$/.test(kind) &&
    !ArrayBuffer.isView(value)
  );
}

/** What a cell may have in place of a value object: its JSON, and its text or else its items. */
export function formsOf(value: unknown, isText: boolean): unknown[] {
  if (typeof value !== 'object' || !value || isPlainObject(value) || !isRecord(value)) return [];
  const readers = readersOf(value);
  const forms = [AS_JSON, isText ? AS_TEXT : ITEMS].map((key) => readers.get(key)?.(value));
  return forms.filter((form) => form !== undefined && form !== value);
}
