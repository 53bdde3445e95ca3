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

interface Choice {
  readonly column: Column;
  readonly items: readonly Cell[];
}

const AS_VALUE = 'For one value, write a literal, or give the column the type json or expr.';

export function mayHoldSets({ type }: Column): boolean {
  return type?.name !== 'json' && type?.name !== 'expr';
}

/** A `${value}` is never syntax, so a set is read before the values go in. */
function itemsOf(table: Table, index: number, at: number, literals: boolean): Cell[] | undefined {
  const { unfilled, delimiter } = table;
  const row = (unfilled ?? table).rows[index]!;
  const cell = row.cells[at]!;
  if (typeof cell === 'string') {
    const items = splitSet(cell, literals && delimiter === undefined);
    return unfilled ? items?.map((item) => unfilled.fill(item, row, at)) : items;
  }
  const value = isValue(cell) && cell.value;
  if (row.line === 0)
    return kindOf(value) === 'Set' ? Array.from(value as [], codeCell) : undefined;
  if (typeof value !== 'string') return undefined;
  return splitSet(value, false)?.map((item) => ({ kind: 'value', value: item }));
}

function findRepeat(items: readonly Cell[]): Cell | undefined {
  const [texts, values] = [new Set<string>(), new Set<unknown>()];
  return items.find((item) => {
    const before = texts.size + values.size;
    if (typeof item === 'string' || item.kind === 'literal') texts.add(cellText(item));
    // A Set takes -0 for 0, so a stand-in object is added for it.
    else values.add(Object.is(item.value, -0) ? values : item.value);
    return texts.size + values.size === before;
  });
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

export function expandSets(options: Options, table: Table, bound: Binding): Table {
  const columns = [...bound.inputs, ...bound.outputs].filter(mayHoldSets);
  const refuse = (problem: Problem, index: number, column?: number): never => {
    throw new TableError({ ...problem, ...pointAtCell(table, index, column) });
  };
  const choices = table.rows.map((_, index) =>
    columns.flatMap((column): Choice[] => {
      const items = itemsOf(table, index, column.index, options.literals ?? true);
      if (!items) return [];
      const problem = whyNoSet(items, column, bound);
      if (problem) refuse({ code: 'BAD_CELL', ...problem }, index, column.index);
      const written = (table.unfilled ?? table).rows[index]!.cells[column.index]!;
      const mistake = findBadSplit(written, items);
      if (mistake) bound.warn({ ...mistake, ...pointAtCell(table, index, column.index) });
      return [{ column, items }];
    }),
  );
  const sizesOf = choices.map((sets) => sets.map(({ items }) => items.length));
  // With only two sets, all pairs are all combinations.
  const isPaired = (sizes: readonly number[]): boolean =>
    options.sets === 'pairs' && sizes.length > 2;
  // The fewest rows are counted first, since that needs no search.
  for (const rowsFor of [fewestRows, (sizes: number[]) => pairsOf(sizes).length]) {
    let total = 0;
    sizesOf.forEach((sizes, index) => {
      if (isPaired(sizes) && sizes.reduce((a, b) => a + b) > MAX_PAIRED)
        refuse(TOO_MANY_PAIRED, index);
      total += isPaired(sizes) ? rowsFor(sizes) : sizes.reduce((a, b) => a * b, 1);
      if (total > MAX_ROWS) refuse(TOO_MANY_TESTS, index);
    });
  }

  const rows = table.rows.flatMap((row, index): Row[] => {
    const [sets, sizes] = [choices[index]!, sizesOf[index]!];
    const picks = isPaired(sizes) ? pairsOf(sizes) : everyCombination(sizes);
    const from = { row, index, sets: sets.map(({ column }) => column), tests: picks.length };
    return picks.map((pick) => {
      const cells = [...row.cells];
      sets.forEach(({ column, items }, at) => (cells[column.index] = items[pick[at]!]!));
      return { ...row, cells, from };
    });
  });
  return { ...table, rows };
}
