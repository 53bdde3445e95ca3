// With the option `sets`, a row that has sets of values becomes several rows.

import { TableError, type Diagnostic, type Problem } from '../../base/errors';
import { MAX_PAIRED, MAX_ROWS, TOO_MANY_PAIRED, TOO_MANY_TESTS } from '../../base/limits';
import { quote } from '../../base/text/printable';
import { kindOf } from '../../base/values';
import { codeCell } from '../../table/items';
import { cellText, pointAtCell } from '../../table/point';
import { isValue, type Cell, type Column, type Row, type Table } from '../../table/table';
import { splitSet } from '../../table/text/set';
import type { Options } from '../../typing/options';
import type { Binding } from '../call/binding';
import { fewestRows, pairwise } from './pairs';
import { findBadSplit } from './splits';

interface ValueSet {
  readonly column: Column;
  readonly items: readonly Cell[];
}

const AS_VALUE = 'For one value, write a literal, or give the column the type json or expr.';

export function mayHoldSets({ type }: Column): boolean {
  return type?.name !== 'json' && type?.name !== 'expr';
}

/** The items of a cell, if it is a set. */
function itemsOf(table: Table, index: number, at: number, literals: boolean): Cell[] | undefined {
  const { withHoles, delimiter, origin } = table;
  // A `${value}` is never syntax, so a set is split before the values go in.
  const row = (withHoles ?? table).rows[index]!;
  const cell = row.cells[at]!;
  if (typeof cell === 'string') {
    const items = splitSet(cell, literals && delimiter === undefined);
    return withHoles ? items?.map((item) => withHoles.fill(item, row, at)) : items;
  }
  if (!isValue(cell)) return undefined;
  const { value } = cell;
  if (origin.kind === 'code')
    return kindOf(value) === 'Set' ? Array.from(value as Set<unknown>, codeCell) : undefined;
  if (typeof value !== 'string') return undefined;
  return splitSet(value, false)?.map((item) => ({ kind: 'value', value: item }));
}

/** A JavaScript Set takes -0 for 0, so this stands in for it. */
const MINUS_ZERO = Symbol('-0');

function findRepeat(items: readonly Cell[]): Cell | undefined {
  const texts = new Set<unknown>();
  const values = new Set<unknown>();
  for (const item of items) {
    const seen = isValue(item) ? values : texts;
    const content = isValue(item) ? item.value : cellText(item);
    const key = Object.is(content, -0) ? MINUS_ZERO : content;
    if (seen.has(key)) return item;
    seen.add(key);
  }
  return undefined;
}

function whyNoSet(
  items: readonly Cell[],
  column: Column,
  { outputs, paths }: Binding,
): Diagnostic | undefined {
  if (outputs.includes(column)) {
    const role = paths ? 'this column is an output' : 'the last column is the result';
    return {
      problem: `${role}, so it cannot hold a set`,
      remedy: `Write a row for each result. ${AS_VALUE}`,
    };
  }
  if (items.length === 0)
    return {
      problem: 'this set is empty, so its row would give no test',
      remedy: `Add a value. ${AS_VALUE}`,
    };
  const repeat = findRepeat(items);
  if (repeat === undefined) return undefined;
  return {
    problem: `this set has ${quote(cellText(repeat))} twice`,
    remedy: 'Remove one. For a comma in an item, write \\\\, in a plain template literal.',
  };
}

function everyCombination(sizes: readonly number[]): number[][] {
  return sizes.reduce<number[][]>(
    (rows, size) => rows.flatMap((row) => Array.from({ length: size }, (_, at) => [...row, at])),
    [[]],
  );
}

const paired = new Map<string, number[][]>();

function pairsOf(sizes: readonly number[]): number[][] {
  if (!paired.has(sizes.join())) paired.set(sizes.join(), pairwise(sizes));
  return paired.get(sizes.join())!;
}

function refusal(problem: Problem, table: Table, index: number, column?: number): TableError {
  return new TableError({ ...problem, ...pointAtCell(table, index, column) });
}

/** The sets in the row at `index`. It throws for one that cannot be used. */
function setsIn(table: Table, index: number, literals: boolean, bound: Binding): ValueSet[] {
  const columns = [...bound.inputs, ...bound.outputs].filter(mayHoldSets);
  return columns.flatMap((column) => {
    const items = itemsOf(table, index, column.index, literals);
    if (!items) return [];
    const problem = whyNoSet(items, column, bound);
    if (problem) throw refusal({ code: 'BAD_CELL', ...problem }, table, index, column.index);
    const written = (table.withHoles ?? table).rows[index]!.cells[column.index]!;
    const badSplit = findBadSplit(written, items);
    if (badSplit) throw refusal(badSplit, table, index, column.index);
    return [{ column, items }];
  });
}

/** A row's sets, and how they are to be combined. */
interface RowSets {
  readonly sets: readonly ValueSet[];
  readonly sizes: readonly number[];
  readonly isPaired: boolean;
}

function checkLimits(
  table: Table,
  rows: readonly RowSets[],
  countPaired: (sizes: readonly number[]) => number,
): void {
  let tests = 0;
  rows.forEach(({ sizes, isPaired }, index) => {
    const values = sizes.reduce((sum, size) => sum + size, 0);
    if (isPaired && values > MAX_PAIRED) throw refusal(TOO_MANY_PAIRED, table, index);
    tests += isPaired ? countPaired(sizes) : sizes.reduce((product, size) => product * size, 1);
    if (tests > MAX_ROWS) throw refusal(TOO_MANY_TESTS, table, index);
  });
}

function expandRow(row: Row, index: number, { sets, sizes, isPaired }: RowSets): Row[] {
  const combinations = isPaired ? pairsOf(sizes) : everyCombination(sizes);
  const from = { row, index, sets: sets.map(({ column }) => column), tests: combinations.length };
  return combinations.map((combination) => {
    const cells = [...row.cells];
    for (const [at, { column, items }] of sets.entries())
      cells[column.index] = items[combination[at]!]!;
    return { ...row, cells, from };
  });
}

export function expandSets(options: Options, table: Table, bound: Binding): Table {
  const rowSets = table.rows.map((_, index): RowSets => {
    const sets = setsIn(table, index, options.literals ?? true, bound);
    // With only two sets, all pairs are all combinations.
    const isPaired = options.sets === 'pairs' && sets.length > 2;
    return { sets, sizes: sets.map(({ items }) => items.length), isPaired };
  });
  // The least number of tests is checked first, since finding the real one takes a search.
  checkLimits(table, rowSets, fewestRows);
  checkLimits(table, rowSets, (sizes) => pairsOf(sizes).length);
  return {
    ...table,
    rows: table.rows.flatMap((row, index) => expandRow(row, index, rowSets[index]!)),
  };
}
