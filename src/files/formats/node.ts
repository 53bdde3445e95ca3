// The tree that JSON and YAML are both read into.

import type { Problem } from '../../base/errors';
import type { Range } from '../../base/text/positions';
import { quote } from '../../base/text/printable';
import { setKey } from '../../table/copy';
import { losesDigits } from '../../table/types/number';

/** A problem, and the text to underline. */
export type Fault = Range & { readonly problem: Problem };

/** A value, and where it is written. */
export interface Node {
  readonly value: unknown;
  readonly start: number;
  end: number;
  /** How a number or a boolean is written. */
  readonly spelling?: string;
  /** The items of a list by their indexes, or the values of a mapping in the file's order. */
  readonly parts?: Map<string, Node>;
  /** In a YAML mapping, the key of each of its own values. A merged value has none. */
  keys?: Map<string, Range>;
  /** Whether it is a YAML collection in flow style. */
  isFlow?: boolean;
  /** Whether it is a YAML alias, and whether it or a part of it is an alias or has an anchor. */
  readonly isAlias?: boolean;
  isShared?: boolean;
  /** How many characters and items, and how many levels, it has with its aliases written out. */
  size?: number;
  depth?: number;
  /** The first fault in it. That is an error only if the node is in a row. */
  fault?: Fault;
  /** The keys that a mapping has twice. Such a key is an error if the path to the rows uses it. */
  duplicates?: Map<string, Fault>;
}

const INTEGER = /^(?:\d+|0[xo].*)$/;
/** YAML's `.inf` and `.nan`. */
const INFINITY_OR_NAN = /^\.\D/;
/** An integer that is written like `12.0`. */
const WHOLE_WITH_POINT = /^\d+\.0*$/;

export function container(value: object, start: number): Node {
  return { value, start, end: start, parts: new Map(), size: 0, depth: 1, fault: undefined };
}

/** Adds a part to a list, or with a `key`, to a mapping. */
export function addPart(holder: Node, part: Node, key: string = String(holder.parts!.size)): void {
  const { value, depth = 0 } = part;
  const size = typeof value === 'string' ? value.length : part.size;
  setKey(holder.value as object, key, value);
  holder.parts!.set(key, part);
  holder.size! += size || 1;
  holder.depth = Math.max(holder.depth!, depth + 1);
  holder.fault ??= part.fault;
  if (part.isShared) holder.isShared = true;
}

export function syntaxProblem(format: string, reason: string): Problem {
  return {
    code: 'BAD_SYNTAX',
    problem: `this is not valid ${format}: ${reason}`,
    remedy: 'Correct it here or just above.',
  };
}

export function duplicateKey(key: string): Problem {
  return {
    code: 'DUPLICATE_NAME',
    problem: `the key ${quote(key)} is here twice`,
    remedy: 'Remove or rename one of them.',
  };
}

const TOO_BIG_A_NUMBER: Problem = {
  code: 'BAD_CELL',
  problem: 'this would lose digits as a number',
  remedy: 'Write it as a whole number, which gives a bigint, or put it in quotes.',
};

/**
 * An integer is a bigint where a number could not tell it from its neighbours. Any other number
 * has a fault if it overflows, or is a rounded integer.
 */
export function numberNode(spelling: string, start: number, end: number): Node {
  const digits = spelling.replace(/^[+-]/, '');
  const value = Number(spelling.replace(/\.inf/i, 'Infinity'));
  const node = { value, start, end, spelling };
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER || INFINITY_OR_NAN.test(digits)) return node;
  if (INTEGER.test(digits)) return { ...node, value: BigInt(spelling) };
  const isRounded =
    !Number.isFinite(value) ||
    (WHOLE_WITH_POINT.test(digits) && losesDigits(digits, Math.abs(value)));
  return isRounded ? { ...node, fault: { problem: TOO_BIG_A_NUMBER, start, end } } : node;
}
