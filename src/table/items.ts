import { badArgument, TableError, type Problem } from '../base/errors';
import { MAX_COLUMNS, MAX_ROWS, TOO_MANY_COLUMNS, TOO_MANY_ROWS } from '../base/limits';
import { inspect } from '../base/text/inspect';
import { snapshot } from '../base/text/snapshot';
import { isPlainObject } from '../base/values';
import { isHeader } from './header';
import { pointAt } from './point';
import { readerOf, type ReadRequest } from './source';
import {
  FROM_CODE,
  MISSING,
  NO_LINE,
  NO_ROWS,
  type Cell,
  type Header,
  type Line,
  type Origin,
  type Row,
  type Table,
  type Value,
} from './table';
import { widthProblem } from './text/problems';

/** One item of a list in code or in a file. */
export interface Item extends Line {
  readonly value: unknown;
  /** How a file has spelled this number or boolean. */
  readonly spelling?: string;
  /**
   * The same for the parts of an item from a file, in the file's order. It may be left out where
   * JavaScript has the same order and the same spellings.
   */
  readonly parts?: ReadonlyMap<string, Pick<Item, 'spelling'>>;
}

export function codeCell(value: unknown): Value {
  return { kind: 'value', value, declared: snapshot(value) };
}

function spellingOf(value: unknown, item: Item, key?: string | number): string | undefined {
  if (key === undefined) return item.spelling;
  return item.parts ? item.parts.get(`${key}`)!.spelling : String(value);
}

/** The cell for an item, or for its part under `key`. */
function toCell(value: unknown, item: Item, origin: Origin, key?: string | number): Value {
  if (origin.kind === 'code') return codeCell(value);
  if (typeof value === 'string') return { kind: 'value', value };
  if (typeof value === 'object') return { kind: 'value', value, copyEachRun: true };
  return { kind: 'value', value, text: spellingOf(value, item, key) };
}

export const NO_ITEMS: Problem = {
  ...NO_ROWS,
  remedy: 'Fill it as the spec file loads. Rows that a before hook adds come too late.',
};

const NO_COLUMNS: Problem = {
  code: 'ROW_WIDTH',
  problem: 'the rows of this table have no cells',
  remedy: 'To pass an empty array or object to the test, make it a cell: [[[]]].',
};

export function keysHeader(names: readonly string[]): Header {
  return { form: 'keys', ...NO_LINE, cells: names };
}

/** Checks that rows are as wide as the header, or else as the first of them. */
export function toTable(
  header: Header | undefined,
  rows: readonly Row[],
  origin: Origin,
  remedy: string = 'Give each column one cell.',
): Table {
  const model = header ?? rows[0];
  if (rows.length === 0 || !model) {
    const hasLine = origin.kind !== 'code' && header?.form === 'row';
    throw new TableError({ ...NO_ROWS, ...(hasLine && pointAt(origin, header)) });
  }
  if (rows.length > MAX_ROWS) throw new TableError(TOO_MANY_ROWS);
  const width = model.cells.length;
  if (width > MAX_COLUMNS) throw new TableError(TOO_MANY_COLUMNS);
  const odd = rows.findIndex((row) => row.cells.length !== width);
  if (odd !== -1) {
    const row = rows[odd]!;
    throw new TableError({
      ...widthProblem(row.cells.length, width, header ? 'header' : 'first row', remedy),
      ...pointAt(origin, row, { above: model, number: odd + 1 }),
    });
  }
  if (width === 0) throw new TableError(NO_COLUMNS);
  return { header, rows, width, origin };
}

function readObjects(items: readonly Item[], origin: Origin): Table {
  const keys = new Set<string>();
  for (const { value, parts } of items) {
    for (const key of parts?.keys() ?? Object.keys(value as object)) keys.add(key);
    if (keys.size > MAX_COLUMNS) throw new TableError(TOO_MANY_COLUMNS);
  }
  const names = [...keys];
  const rows = items.map((item): Row => {
    const object = item.value as Record<string, unknown>;
    const cells = names.map((key) =>
      Object.hasOwn(object, key) ? toCell(object[key], item, origin, key) : MISSING,
    );
    return { line: item.line, text: item.text, cells };
  });
  return toTable(keysHeader(names), rows, origin);
}

/**
 * One item that is no object or array makes every row a single cell. Throws if the test
 * expects columns.
 */
function checkMixture(items: readonly Item[], request: ReadRequest, origin: Origin): void {
  const { named, usedNames } = request;
  if (!(named || usedNames.length > 1) || usedNames.includes('col1')) return;
  const objects = items.filter(({ value }) => isPlainObject(value)).length;
  const arrays = items.filter(({ value }) => Array.isArray(value)).length;
  if (objects + arrays === 0) return;
  const kind = objects >= arrays ? 'an object' : 'a list';
  const isUsual = objects >= arrays ? isPlainObject : Array.isArray;
  const at = items.findIndex(({ value }) => !isUsual(value));
  const odd = items[at]!;
  throw new TableError({
    code: 'AMBIGUOUS',
    problem: `this item is ${inspect(odd.value)} and not ${kind} as others are, so every row is one cell`,
    remedy: `Remove it, or leave it out with ${origin.kind === 'file' ? 'the "filter" option of tableFile' : 'filter()'}.`,
    ...pointAt(origin, { ...odd, cells: [codeCell(odd.value)] } as Row, { number: at + 1 }),
  });
}

function padded(rows: readonly Row[]): readonly Row[] {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const pad = ({ cells }: Row): Cell[] =>
    Array.from({ length: width }, (_, at) => cells[at] ?? MISSING);
  return rows.map((row) => (row.cells.length === width ? row : { ...row, cells: pad(row) }));
}

/** Rows from a list: all arrays by position, all plain objects by key, or else one cell an item. */
export function readItems(
  items: readonly Item[],
  request: ReadRequest,
  origin: Origin = FROM_CODE,
): Table {
  if (items.every(({ value }) => isPlainObject(value))) return readObjects(items, origin);

  const arrays = items.every(({ value }) => Array.isArray(value));
  if (!arrays) checkMixture(items, request, origin);
  const rows = items.map((item): Row => {
    const list = item.value as unknown[];
    if (arrays && list.length > MAX_COLUMNS) throw new TableError(TOO_MANY_COLUMNS);
    const cells = arrays
      ? Array.from(list, (value, at) => toCell(value, item, origin, at))
      : [toCell(list, item, origin)];
    return { line: item.line, text: item.text, cells };
  });
  const hasHeader = arrays ? isHeader(rows[0]!, 'arrays', request) : request.header;
  if (!hasHeader) return toTable(undefined, padded(rows), origin);
  return toTable({ ...rows[0]!, form: 'row' }, rows.slice(1), origin);
}

export function readIterable(iterable: Iterable<unknown>, request: ReadRequest): Table {
  const items: Item[] = [];
  for (const value of iterable) {
    items.push({ ...NO_LINE, value });
    // The first item may be the header.
    if (items.length > MAX_ROWS + 1) throw new TableError(TOO_MANY_ROWS);
  }
  if (items.length === 0) throw new TableError(NO_ITEMS);
  if (items.every(({ value }) => readerOf(value))) {
    throw badArgument(
      'this is a list of tables, and not of rows',
      'Make one call for each, as in: for (const rows of tables) specifyEach(rows, test).',
    );
  }
  return readItems(items, request);
}
