// A value as the JavaScript that a literal may use. It has no backtick and no line end.

import { MAX_NESTING } from '../../base/limits';
import { printable, unicodeEscape } from '../../base/text/printable';
import { kindOf } from '../../base/values';
import { isRecord } from './equal';
import { callMethod, gettersOf, hasNoFields } from './instances';

export const MAX_RESULT = 10_000;
export const TOO_LONG = 'it is over 10,000 characters';

/** What keeps a value from being written. */
export class Unwritable extends Error {}

export const BEYOND_ASCII = /[^\0-~]/g;

class Writer {
  private readonly above = new Set<object>();
  /** Shared parts can make a small value a huge text, so the parts are counted. */
  private parts = 0;

  constructor(private readonly ascii: boolean) {}

  value(value: unknown): string {
    if (++this.parts > MAX_RESULT) throw new Unwritable(TOO_LONG);
    if (typeof value === 'string') return this.string(value);
    if (typeof value === 'bigint') return `${value}n`;
    if (typeof value === 'function') throw new Unwritable('it has a function');
    if (typeof value === 'symbol') {
      const key = Symbol.keyFor(value);
      if (key === undefined) throw new Unwritable('it has a symbol that is unlike any other');
      return `Symbol.for(${this.string(key)})`;
    }
    if (typeof value !== 'object' || value === null)
      return Object.is(value, -0) ? '-0' : `${value as number}`;
    if (this.above.has(value)) throw new Unwritable('it has a cycle');
    if (this.above.size === MAX_NESTING) throw new Unwritable('it is nested too deeply');
    this.above.add(value);
    const code = this.object(value, kindOf(value));
    this.above.delete(value);
    return code;
  }

  private string(text: string): string {
    if (text.length > MAX_RESULT) throw new Unwritable(TOO_LONG);
    const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
    const escaped = printable(text.replaceAll('\\', '\\\\').replaceAll(mark, `\\${mark}`));
    const body = escaped.replaceAll('`', '\\x60');
    return mark + (this.ascii ? body.replace(BEYOND_ASCII, unicodeEscape) : body) + mark;
  }

  private list(items: ArrayLike<unknown>): string {
    if (items.length > MAX_RESULT) throw new Unwritable(TOO_LONG);
    const codes = Array.from(items, (item, at) => (at in items ? this.value(item) : ''));
    return `[${codes.join(', ')}${codes.at(-1) === '' ? ',' : ''}]`;
  }

  private regex({ source, flags }: RegExp): string {
    const isPlain = !this.ascii && printable(source) === source && !source.includes('`');
    return isPlain
      ? `/${source}/${flags}`
      : `new RegExp(${this.list([source, flags]).slice(1, -1)})`;
  }

  private object(value: object, kind: string): string {
    const made = (from: string): string => `new ${kind}(${from})`;
    switch (kind) {
      case 'Array':
        return this.list(value as unknown[]);
      case 'Date':
        return made(this.value((value as Date).toJSON() ?? NaN));
      case 'RegExp':
        return this.regex(value as RegExp);
      case 'URL':
        return made(this.string((value as URL).href));
      case 'Map':
      case 'Set':
        return made(this.list([...(value as Set<unknown>)]));
      case 'Uint8Array':
        return made(this.list(value as Uint8Array));
      case 'Error':
        return `new ${/^\w*Error$/.exec((value as Error).name)?.[0] ?? kind}(${this.value((value as Error).message)})`;
    }
    const isOrdinary = isRecord(value, kind) && !('isEqualNode' in value);
    if (isOrdinary && hasNoFields(value) && 'toJSON' in value)
      return this.value(callMethod(value, 'toJSON'));
    const keys = hasNoFields(value)
      ? gettersOf(value).filter((key) => typeof key === 'string')
      : Object.keys(value);
    if (!isOrdinary || (hasNoFields(value) && keys.length === 0))
      throw new Unwritable(
        `it has an instance of ${value.constructor.name}, which no literal can make`,
      );
    const entries = keys.map(
      (key) =>
        `${/^(?!\d)[\w$]+$/.test(key) ? key : this.string(key)}: ${this.value(Reflect.get(value, key))}`,
    );
    return entries.length === 0 ? '{}' : `{ ${entries.join(', ')} }`;
  }
}

/**
 * With `ascii`, it escapes what some encodings and templates cannot hold.
 * @throws {Unwritable}
 */
export function toCode(value: unknown, ascii: boolean): string {
  return new Writer(ascii).value(value);
}
