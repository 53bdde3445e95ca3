// Reads a callback's parameter list from its source. A full parser takes longer to load than
// most spec files take to run.

import { decodeEscape, ESCAPE } from '../../base/text/escapes';
import { itemsIn, tokenize, type Token } from '../../source/tokens';
import { Body } from './body';

export interface Key {
  readonly name: string;
  readonly hasDefault: boolean;
}

export interface Parameter {
  /** A destructured parameter has no name. */
  readonly name?: string;
  /** What `{ a, b = 1 }` asks for. */
  readonly keys?: readonly Key[];
  /** Whether that pattern also has `...rest` or a computed key. */
  readonly takesOtherKeys?: boolean;
  /** The source of that pattern, without comments. */
  readonly pattern?: string;
}

export interface Signature {
  readonly parameters: readonly Parameter[];
  readonly rest: boolean;
  /** A bound or a built-in function shows none. */
  readonly body?: Body;
  readonly isArrow?: boolean;
}

export const NO_SIGNATURE: Signature = { parameters: [], rest: true };

/** A list of plain names, as most are, needs no tokenizer. */
const PLAIN_LIST = /^(?:async)?\s*(?:function\b[\s\w$]*)?\(([\w$,\s]*)\)/;
const PLAIN_NAME = /[\w$]+/g;
const NATIVE = /^function[^(]*\(\)\s*\{\s*\[native code\]/;

function nameOf({ kind, value }: Token): string {
  return (kind === 'string' ? value.slice(1, -1) : value).replace(ESCAPE, decodeEscape);
}

function readParameter(tokens: readonly Token[], at: number): Parameter {
  const { value, last } = tokens[at]!;
  if (value !== '{') return value === '[' ? {} : { name: nameOf(tokens[at]!) };
  const items = itemsIn(tokens, at);
  const keys = items.flatMap((item): Key[] => {
    const first = tokens[item[0]!]!;
    const hasDefault = item.some((index) => tokens[index]!.value === '=');
    const isRestOrComputed = first.value === '...' || first.value === '[';
    return isRestOrComputed ? [] : [{ name: nameOf(first), hasDefault }];
  });
  const words = tokens.slice(at, last + 1).map((token) => token.value);
  return { keys, takesOtherKeys: keys.length < items.length, pattern: words.join(' ') };
}

export function readSignature(callback: (...args: never[]) => unknown): Signature {
  const source = Function.prototype.toString.call(callback);
  if (!NATIVE.test(source)) return parseSignature(source);
  return { parameters: Array.from({ length: callback.length }, () => ({})), rest: false };
}

/** `afterList` is the source that follows the parameters. */
function withBody(parameters: Parameter[], rest: boolean, afterList: string): Signature {
  const isArrow = afterList.trimStart().startsWith('=>');
  return { parameters, rest, isArrow, body: new Body(afterList) };
}

export function parseSignature(source: string): Signature {
  const plain = PLAIN_LIST.exec(source);
  if (plain) {
    const names = plain[1]!.match(PLAIN_NAME) ?? [];
    const parameters = names.map((name) => ({ name }));
    return withBody(parameters, false, source.slice(plain[0].length));
  }
  const tokens = tokenize(source);
  const at = tokens.findIndex(({ value }) => value === '(' || value === '=>');
  // A class may have no constructor.
  if (at === -1) return NO_SIGNATURE;
  const { value, start, last } = tokens[at]!;
  if (value === '=>') return withBody([readParameter(tokens, at - 1)], false, source.slice(start));
  const items = itemsIn(tokens, at);
  const fixed = items.filter(([first]) => tokens[first!]!.value !== '...');
  const parameters = fixed.map(([first]) => readParameter(tokens, first!));
  return withBody(parameters, fixed.length < items.length, source.slice(tokens[last]!.end));
}

/** The names that compilers give to a parameter which they take apart in the body. */
const GENERATED_NAME = /^(?:_\w*|param)$/;

/**
 * Whether a compiler or a wrapper may have hidden the keys that the callback destructures.
 * Compilers rename such a parameter `_a`, `_ref`, `_x` or `param`, and take it apart in the body.
 * People write `_a` too, but only for a parameter that the body does not use.
 */
export function hidesKeys({ parameters: [first], rest, body }: Signature): boolean {
  if (!body) return true;
  if (first && !GENERATED_NAME.test(first.name ?? '')) return false;
  return body.uses('arguments') || (first ? body.uses(first.name!) : rest);
}

/** The keys that the first parameter destructures, or that the body reads from it. */
export function keysRead({ parameters: [first], body }: Signature): string[] {
  if (first?.name === undefined) return first?.keys?.map(({ name }) => name) ?? [];
  return body?.keysOf(first.name) ?? [];
}
