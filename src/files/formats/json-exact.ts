// Reads JSON slowly, for what `JSON.parse` would lose: the place of an error, a duplicate key, the
// order of keys, and the spelling and the digits of a number.

import type * as Jsonc from 'jsonc-parser';
import type { Problem } from '../../base/errors';
import { MAX_NESTING, TOO_DEEP } from '../../base/limits';
import { onFirstUse } from '../../base/system';
import { setKey } from '../../table/copy';
import type { Item } from '../../table/items';
import type { DataFile } from '../data-file';
import { duplicateKey, fromInteger, isRounded, syntaxProblem, TOO_BIG_A_NUMBER } from './documents';

const jsonc = onFirstUse(() => require('jsonc-parser') as typeof Jsonc);

type Exact = Pick<Item, 'value' | 'spellings'>;

/** An array or an object that is being read. */
interface Open {
  readonly value: object;
  key: string;
}

/** The problem at `at`, and where to point. */
function syntaxError(text: string, code: Jsonc.ParseErrorCode, at: number): [Problem, number] {
  const before = text.slice(0, at).trimEnd();
  if (before.endsWith(',') && /[\]}]/.test(text[at] ?? '')) {
    const problem = syntaxProblem('JSON', 'this comma has nothing after it');
    return [{ ...problem, remedy: 'Remove the trailing comma.' }, before.length - 1];
  }
  const reason = jsonc()
    .printParseErrorCode(code)
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ');
  return [syntaxProblem('JSON', reason.toLowerCase()), at];
}

/** The value from `start` to `end`. `remedy` is for a syntax error. */
export function readExactly(file: DataFile, start: number, end: number, remedy?: string): Exact {
  const text = file.text.slice(start, end);
  const spellings = new Map<string, string | undefined>();
  const stack: Open[] = [];
  let root: unknown;

  const add = (value: unknown, spelling?: string): void => {
    const holder = stack.at(-1);
    if (!holder) root = value;
    else if (Array.isArray(holder.value)) holder.key = String(holder.value.push(value) - 1);
    else setKey(holder.value, holder.key, value);
    if (stack.length === 1 || (!holder && spelling)) spellings.set(holder?.key ?? '', spelling);
  };
  const open = (value: object, at: number): void => {
    if (stack.length > MAX_NESTING) throw file.error(TOO_DEEP, start + at);
    add(value);
    stack.push({ value, key: '' });
  };
  const visitor: Jsonc.JSONVisitor = {
    onArrayBegin: (at) => open([], at),
    onObjectBegin: (at) => open({}, at),
    onArrayEnd: () => stack.pop(),
    onObjectEnd: () => stack.pop(),
    onObjectProperty(key, at, length) {
      const holder = stack.at(-1)!;
      if (Object.hasOwn(holder.value, key)) throw file.error(duplicateKey(key), start + at, length);
      holder.key = key;
    },
    onLiteralValue(value: unknown, at, length) {
      if (typeof value === 'string' || value === null) return add(value);
      const spelling = text.slice(at, at + length);
      if (/^-?\d{16,}$/.test(spelling)) return add(fromInteger(BigInt(spelling)), spelling);
      if (isRounded(spelling, value as number))
        throw file.error(TOO_BIG_A_NUMBER, start + at, length);
      add(value, spelling);
    },
    onError(code, at, length) {
      const [problem, place] = syntaxError(text, code, at);
      throw file.error(
        remedy && place === at ? { ...problem, remedy } : problem,
        start + place,
        place === at ? length : 1,
      );
    },
  };
  jsonc().visit(text, visitor, { disallowComments: true });
  return { value: root, spellings };
}
