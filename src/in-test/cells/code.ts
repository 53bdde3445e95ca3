// Plain data as JSON, or as the JavaScript that a literal may use, which has no backtick and no line end.

import { printable, unicodeEscape } from '../../base/text/printable';
import { isObject, kindOf } from '../../base/values';
import { MAX_RESULT, TOO_LONG, Unwritable } from './plain';

export const BEYOND_ASCII = /[^\0-~]/g;
const ERROR_CLASS = /^\w*Error$/;
const IDENTIFIER = /^(?!\d)[\w$]+$/;

function stringCode(text: string, ascii: boolean): string {
  if (text.length > MAX_RESULT) throw new Unwritable(TOO_LONG);
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  const escaped = printable(text.replaceAll('\\', '\\\\').replaceAll(mark, `\\${mark}`));
  const body = escaped.replaceAll('`', '\\x60');
  return mark + (ascii ? body.replace(BEYOND_ASCII, unicodeEscape) : body) + mark;
}

export function keyToCode(key: string, ascii = false): string {
  return IDENTIFIER.test(key) ? key : stringCode(key, ascii);
}

function objectCode(value: object, ascii: boolean): string {
  const code = (part: unknown): string => toCode(part, ascii);
  const list = (items: ArrayLike<unknown>): string => {
    if (items.length > MAX_RESULT) throw new Unwritable(TOO_LONG);
    // A hole in an array is written as nothing, and one at the end needs one more comma.
    const codes = Array.from(items, (item, at) => (at in items ? code(item) : ''));
    return `[${codes.join(', ')}${codes.at(-1) === '' ? ',' : ''}]`;
  };
  const kind = kindOf(value);
  if (kind === 'Array') return list(value as unknown[]);
  if (kind === 'Date') return `new Date(${code((value as Date).toJSON() ?? NaN)})`;
  if (kind === 'Map' || kind === 'Set') return `new ${kind}(${list([...(value as Set<unknown>)])})`;
  if (kind === 'Uint8Array') return `new ${kind}(${list(value as Uint8Array)})`;
  if (kind === 'Error') {
    const { name, message } = value as Error;
    return `new ${ERROR_CLASS.test(name) ? name : kind}(${code(message)})`;
  }
  if (kind === 'RegExp') {
    const { source, flags } = value as RegExp;
    const isPlain = !ascii && printable(source) === source && !source.includes('`');
    return isPlain ? `/${source}/${flags}` : `new RegExp(${code(source)}, ${code(flags)})`;
  }
  const entries = Object.entries(value).map(
    ([key, item]) => `${keyToCode(key, ascii)}: ${code(item)}`,
  );
  return entries.length === 0 ? '{}' : `{ ${entries.join(', ')} }`;
}

/**
 * With `ascii`, it escapes all that is beyond ASCII, which a compiler or a formatter might change.
 * @throws {Unwritable}
 */
export function toCode(value: unknown, ascii: boolean): string {
  if (typeof value === 'string') return stringCode(value, ascii);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') throw new Unwritable('it has a function');
  if (typeof value === 'symbol') {
    const key = Symbol.keyFor(value);
    if (key === undefined) throw new Unwritable('it has a symbol that is unlike any other');
    return `Symbol.for(${stringCode(key, ascii)})`;
  }
  if (isObject(value)) return objectCode(value, ascii);
  return Object.is(value, -0) ? '-0' : `${value as number}`;
}

/** JSON has no bigints. With a stand-in for one the text does not read back, and so is never written. */
export function toJson(value: unknown): string | undefined {
  const json = JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? 0 : part));
  return json === undefined ? undefined : printable(json);
}
