// `JSON.parse` would lose each row's line, a duplicate key, and the digits of a large integer.

import type * as Jsonc from 'jsonc-parser';
import { TableError } from '../../errors';
import { MAX_NESTING, MAX_ROWS, TOO_DEEP, TOO_MANY_ROWS } from '../../limits';
import type { Item } from '../../table/items';
import type { DataFile, Reader } from '../data-file';
import {
  duplicateKey,
  fromInteger,
  isRounded,
  readDocuments,
  setKey,
  syntaxProblem,
  TOO_BIG_A_NUMBER,
} from './documents';

const NOT_A_LIST = {
  code: 'BAD_FILE',
  problem: 'this JSON is not a list of rows',
  remedy:
    "Put the rows in [ ], with nothing around it. For one row on each line, set { format: 'jsonl' }.",
} as const;

const ONE_A_LINE = {
  remedy: "Make each line one whole value. For a file that is one list, set { format: 'json' }.",
};

/** An array or an object that is being read. */
interface Open {
  readonly value: object;
  readonly start: number;
  /** Only a row has these. */
  readonly spellings?: Map<string, string | undefined>;
  key: string;
}

/** Adds to `items` the values `rowDepth` brackets deep in the JSON text, which starts at `base`. */
function collect(
  file: DataFile,
  text: string,
  base: number,
  rowDepth: number,
  items: Item[],
): void {
  const { visit, printParseErrorCode } = require('jsonc-parser') as typeof Jsonc;
  const stack: Open[] = [];

  const add = (
    value: unknown,
    start: number,
    end: number,
    spelling?: string,
    own?: Open['spellings'],
  ): void => {
    const holder = stack.at(-1);
    if (stack.length < rowDepth && !Array.isArray(value))
      throw file.error(NOT_A_LIST, base + start);
    if (stack.length === rowDepth) {
      const spellings = own ?? new Map([['', spelling]]);
      if (
        items.push({ ...file.excerpt(base + start, base + end), value, spellings }) >
        MAX_ROWS + 1
      )
        throw new TableError(TOO_MANY_ROWS);
    } else if (holder) {
      if (Array.isArray(holder.value)) holder.key = String(holder.value.push(value) - 1);
      else setKey(holder.value, holder.key, value);
      holder.spellings?.set(holder.key, spelling);
    }
  };
  const open = (value: object, start: number): void => {
    if (stack.length > MAX_NESTING + rowDepth) throw file.error(TOO_DEEP, base + start);
    stack.push({
      value,
      start,
      key: '',
      spellings: stack.length === rowDepth ? new Map() : undefined,
    });
  };
  const close = (at: number): void => {
    const { value, start, spellings } = stack.pop()!;
    add(value, start, at + 1, undefined, spellings);
  };

  const visitor: Jsonc.JSONVisitor = {
    onArrayBegin: (at) => open([], at),
    onObjectBegin: (at) => open({}, at),
    onArrayEnd: close,
    onObjectEnd: close,
    onObjectProperty(key, at, length) {
      const holder = stack.at(-1)!;
      if (Object.hasOwn(holder.value, key)) throw file.error(duplicateKey(key), base + at, length);
      holder.key = key;
    },
    onLiteralValue(value: unknown, at, length) {
      if (typeof value === 'string' || value === null) return add(value, at, at + length);
      const spelling = text.slice(at, at + length);
      if (/^-?\d{16,}$/.test(spelling))
        return add(fromInteger(BigInt(spelling)), at, at + length, spelling);
      if (isRounded(spelling, value as number))
        throw file.error(TOO_BIG_A_NUMBER, base + at, length);
      add(value, at, at + length, spelling);
    },
    onError(code, at, length) {
      const reason = printParseErrorCode(code)
        .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
        .toLowerCase();
      const problem = { ...syntaxProblem('JSON', reason), ...(rowDepth === 0 && ONE_A_LINE) };
      throw file.error(problem, base + at, length);
    },
  };
  visit(text, visitor, { disallowComments: true });
}

export const readJson: Reader = (file) => {
  const items: Item[] = [];
  collect(file, file.text, 0, 1, items);
  return readDocuments(file, items);
};

export const readJsonLines: Reader = (file) => {
  const items: Item[] = [];
  for (const line of file.text.matchAll(/\S[^\n]*/g)) collect(file, line[0], line.index, 0, items);
  return readDocuments(file, items);
};
