// Reads a callback's parameter list from its source. A full parser takes longer to load than
// most spec files take to run.

import { decodeEscape, ESCAPE } from '../../base/text/escapes';

export interface Key {
  readonly name: string;
  readonly hasDefault: boolean;
}

export interface Parameter {
  /** A destructured parameter has no name. */
  readonly name?: string;
  /** What `{ a, b = 1 }` asks for. */
  readonly keys?: readonly Key[];
  /** The source of that pattern, without comments. */
  readonly pattern?: string;
}

export interface Signature {
  readonly parameters: readonly Parameter[];
  readonly rest: boolean;
  /** Whether a compiler or a wrapper may have hidden what the callback does with its arguments. */
  readonly hidden: boolean;
  readonly source: string;
}

export const NO_SIGNATURE: Signature = { parameters: [], rest: true, hidden: false, source: '' };

const TOKEN =
  /\s+|\/\/.*|\/\*[^]*?\*\/|((['"`])(?:\\[^]|(?!\2)[^\\])*\2|(?:[\w$]|\\u\{\w+\}|\\u|[^\0-\x7f\s])+|=>|\.\.\.|[^])/y;
const REGEX = /\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[])+\//y;
const PLAIN_LIST = /^(?:async)?\s*(?:function\b[\s\w$]*)?\(([\w$,\s]*)\)/;
const BEFORE_REGEX = /^(?:=>|[=(,:[!&|?{;+\-*%<>~^]|return|typeof)$/;

function* tokenize(source: string): Generator<string> {
  let previous = '';
  for (let at = 0; at < source.length;) {
    TOKEN.lastIndex = REGEX.lastIndex = at;
    const [whole, token] = TOKEN.exec(source)!;
    const regex =
      token === '/' && BEFORE_REGEX.test(previous) ? REGEX.exec(source)?.[0] : undefined;
    at += (regex ?? whole).length;
    if (token !== undefined) yield (previous = regex ?? token);
  }
}

/** The comma-separated items up to the bracket that closes the one just read. */
function readList(tokens: Iterable<string>): string[][] {
  const items: string[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    if (token === '(' || token === '[' || token === '{') depth++;
    if ((token === ')' || token === ']' || token === '}') && --depth < 0) break;
    if (token === ',' && depth === 0) items.push([]);
    else items.at(-1)!.push(token);
  }
  return items.filter((item) => item.length > 0);
}

function nameOf(token: string): string {
  return (/^['"]/.test(token) ? token.slice(1, -1) : token).replace(ESCAPE, decodeEscape);
}

function readKey(tokens: readonly string[]): Key[] {
  if (tokens[0] === '...' || tokens[0] === '[') return [];
  let depth = 0;
  const hasDefault = tokens.some((token) => {
    depth += Number(token === '{' || token === '[') - Number(token === '}' || token === ']');
    return depth === 0 && token === '=';
  });
  return [{ name: nameOf(tokens[0]!), hasDefault }];
}

function readParameter([first, ...others]: readonly string[]): Parameter {
  if (first === '{') {
    const items = readList(others);
    const pattern = `{ ${items.map((item) => item.join('')).join(', ')} }`;
    return { keys: items.flatMap(readKey), pattern };
  }
  return first === '[' ? {} : { name: nameOf(first!) };
}

type List = Pick<Signature, 'parameters' | 'rest'>;

function readParameters(source: string): List {
  const plain = PLAIN_LIST.exec(source)?.[1];
  if (plain !== undefined) {
    return { parameters: (plain.match(/[\w$]+/g) ?? []).map((name) => ({ name })), rest: false };
  }
  const tokens = tokenize(source);
  let previous = '';
  for (let next = tokens.next(); !next.done && next.value !== '('; next = tokens.next()) {
    if (next.value === '=>') return { parameters: [{ name: nameOf(previous) }], rest: false };
    previous = next.value;
  }
  const items = readList(tokens);
  const rest = items.at(-1)?.[0] === '...';
  return { parameters: (rest ? items.slice(0, -1) : items).map(readParameter), rest };
}

/**
 * Compilers rename a destructured parameter `_a`, `_ref`, `_x` or `param`, and take it apart in the
 * body. People write `_a` too, but only for a parameter that the body does not use.
 */
function isHidden({ parameters: [first], rest }: List, source: string): boolean {
  if (first && !/^(?:_\w*|param)$/.test(first.name ?? '')) return false;
  if (/\barguments\b/.test(source)) return true;
  return first ? source.split(new RegExp(`\\b${first.name}\\b`)).length > 2 : rest;
}

/** The keys that the first parameter destructures, or that the source reads from it. */
export function keysRead({ parameters: [first], source }: Signature): string[] {
  if (first?.name === undefined) return first?.keys?.map(({ name }) => name) ?? [];
  const reads = source.matchAll(/(?<![\w$.])([\w$]+)\??\.([\w$]+)/g);
  return [...new Set([...reads].filter((read) => read[1] === first.name).map((read) => read[2]!))];
}

export function readSignature(callback: (...args: never[]) => unknown): Signature {
  const source = Function.prototype.toString.call(callback);
  if (/^function[^(]*\(\)\s*\{\s*\[native code\]/.test(source)) {
    const parameters = Array.from({ length: callback.length }, () => ({}));
    return { parameters, rest: false, hidden: true, source };
  }
  const list = readParameters(source);
  return { parameters: list.parameters, rest: list.rest, hidden: isHidden(list, source), source };
}
