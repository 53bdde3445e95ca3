// JSON is read by jsonc-parser, since `JSON.parse` loses the place of a value or an error, a
// duplicate key, the order of keys, and the spelling and the digits of a number. A file in which
// it loses none of those takes the shorter way in json-lossless.ts.

import type * as Jsonc from 'jsonc-parser';
import { MAX_ROWS, TOO_DEEP } from '../../base/limits';
import { onFirstUse } from '../../base/system';
import { isPlainObject } from '../../base/values';
import type { ReadTable } from '../../table/source';
import { DataFile, type Reader } from '../data-file';
import { readDocuments } from './documents';
import { losslessItems } from './json-lossless';
import { keysOfLists, listKeys, pathOf, readList } from './key';
import { addPart, container, duplicateKey, numberNode, syntaxProblem, type Node } from './node';

const jsonc = onFirstUse(() => require('jsonc-parser') as typeof Jsonc);

const ONE_A_LINE =
  "Make each line one whole value. For a file that is one list, set { format: 'json' }.";
const TRAILING_COMMA = {
  ...syntaxProblem('JSON', 'this comma has nothing after it'),
  remedy: 'Remove the trailing comma.',
};
const LINE = /\S[^\n]*/g;
/** The parser recurses, so it is stopped before the stack overflows. */
const MAX_LEVELS = 2000;

/** The name of an error of jsonc-parser, such as `CommaExpected`, has a capital for each word. */
const START_OF_WORD = /(?<=[a-z])(?=[A-Z])/g;
/** An object that fills a line, and another on the next line. */
const OBJECT_ON_EACH_LINE = /^\s*\{.*\}\s*\n\s*\{/;

/** A list or an object that has been opened, and the key whose value comes next. */
interface OpenNode {
  readonly node: Node;
  key?: string;
}

/** The value of `text`, which stands at `offset` in the file. `remedy` is for a syntax error. */
function parse(file: DataFile, text: string, offset: number, remedy?: string): Node {
  const top = container([], offset);
  const open: OpenNode[] = [{ node: top }];
  const add = (part: Node): void => {
    const { node, key } = open.at(-1)!;
    addPart(node, part, key);
  };
  const begin = (value: object, at: number): void => {
    open.push({ node: container(value, offset + at), key: undefined });
    if (open.length > MAX_LEVELS) throw file.error(TOO_DEEP, offset + at);
  };
  const finish = (at: number): void => {
    const { node } = open.pop()!;
    node.end = offset + at + 1;
    add(node);
  };
  const visitor: Jsonc.JSONVisitor = {
    onArrayBegin: (at) => begin([], at),
    onObjectBegin: (at) => begin({}, at),
    onArrayEnd: finish,
    onObjectEnd: finish,
    onObjectProperty(key, at, length) {
      const holder = open.at(-1)!;
      holder.key = key;
      const { node } = holder;
      if (!node.parts!.has(key)) return;
      const fault = { problem: duplicateKey(key), start: offset + at, end: offset + at + length };
      node.fault ??= fault;
      node.duplicates ??= new Map();
      node.duplicates.set(key, fault);
    },
    onLiteralValue(value: unknown, at, length) {
      const start = offset + at;
      const end = start + length;
      if (typeof value === 'number')
        return add(numberNode(file.text.slice(start, end), start, end));
      add({ value, start, end, spelling: typeof value === 'boolean' ? `${value}` : undefined });
    },
    onError(code, at, length) {
      const before = file.text.slice(0, offset + at).trimEnd();
      const isAtCloser = text[at] === ']' || text[at] === '}';
      if (before.endsWith(',') && isAtCloser) throw file.error(TRAILING_COMMA, before.length - 1);
      const reason = jsonc().printParseErrorCode(code).replace(START_OF_WORD, ' ').toLowerCase();
      const problem = syntaxProblem('JSON', reason);
      throw file.error({ ...problem, remedy: remedy ?? problem.remedy }, offset + at, length);
    },
  };
  jsonc().visit(text, visitor, { disallowComments: true });
  return top.parts!.get('0')!;
}

function findPath(file: DataFile, { value: root, start }: Node): string[] {
  if (Array.isArray(root)) return [];
  const keys = keysOfLists(root);
  if (keys.length === 1) return keys;
  const remedy = isPlainObject(root)
    ? `Say where the rows are with the "key" option. ${listKeys(root)}`
    : 'Put the rows in [ ].';
  const holds = keys.length > 1 ? `, and holds ${keys.length} lists of objects` : '';
  const problem = `this JSON is not a list of rows${holds}`;
  throw file.error({ code: 'BAD_FILE', problem, remedy }, start);
}

/** Only YAML is written, so a table from JSON need not keep its nodes in memory. */
function asJson(read: ReadTable): ReadTable {
  return (request) => ({ ...read(request), format: 'json', nodes: [] });
}

export const readJson: Reader = (file) => {
  const items = file.options.key === undefined ? losslessItems(file.text) : undefined;
  if (items) return asJson(readDocuments(file, items));

  const manyLines = OBJECT_ON_EACH_LINE.test(file.text.slice(0, 9999));
  const remedy = manyLines ? "For one row on each line, set { format: 'jsonl' }." : undefined;
  const root = parse(file, file.text, 0, remedy);
  return asJson(readList(file, root, pathOf(file.options) ?? findPath(file, root)));
};

export const readJsonLines: Reader = (file) => {
  const nodes = Array.from(file.text.matchAll(LINE), ({ 0: line, index }) =>
    parse(file, line, index, ONE_A_LINE),
  );
  return asJson(readDocuments(file, nodes));
};

export function countJsonLines(text: string): number {
  return text.split('\n', 2 * MAX_ROWS).filter((line) => line.trim() !== '').length;
}
