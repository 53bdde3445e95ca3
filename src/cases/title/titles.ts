import { badArgument } from '../../base/errors';
import { inspect } from '../../base/text/inspect';
import { printable } from '../../base/text/printable';
import { groupBy } from '../../base/values';
import { rowMaker, type Alias } from '../../table/keyed';
import { cellText } from '../../table/point';
import {
  columnsGiven,
  isValue,
  MISSING,
  rowNumber,
  type Column,
  type Row,
} from '../../table/table';
import type { Binding } from '../call/binding';
import { keywordIn, UNFILLED } from '../yields/expected';
import { describeSetValues, plainCell, quotedCell } from './cell';
import { compileTemplate, type Title } from './template';

type TitleOption = string | null | ((row: Record<string, unknown>, number: number) => unknown);

/** How a default title of `yields` ends: with its throw, its one result, or its outputs by name. */
function describeOutputs({ cells }: Row, { outputs, paths }: Binding): string {
  let shown = '';
  for (const column of outputs) {
    const keyword = keywordIn(cells[column.index]!);
    if (keyword && keyword !== UNFILLED) return keyword;
    if (shown !== '') shown += ', ';
    if (paths) shown += `${column.name}: `;
    shown += keyword ?? quotedCell(cells[column.index]!, column);
  }
  return `yields ${shown}`;
}

function defaultTitle(bound: Binding): Title {
  const { table, label, inputs, outputs } = bound;
  const prefixes = inputs.map(({ name }, at) => `${at > 0 ? ', ' : ''}${name}: `);
  return (row) => {
    const { cells } = row;
    const labelled = label && cells[label.index] !== MISSING ? plainCell(cells[label.index]!) : '';
    if (labelled.trim() !== '') return labelled;
    const given = columnsGiven(table, row, inputs);
    // Outside `yields`, the last cell is only worded as the result.
    const last = outputs.length > 0 ? undefined : (given.at(-1) ?? inputs[0] ?? label!);
    let title = '';
    for (let at = 0; at < given.length && given[at] !== last; at++)
      title += prefixes[at]! + quotedCell(cells[given[at]!.index]!, given[at]!);
    const ending = last
      ? `yields ${quotedCell(cells[last.index]!, last)}`
      : describeOutputs(row, bound);
    return title === '' ? ending : `${title} ${ending}`;
  };
}

function functionTitle(
  desc: Exclude<TitleOption, string | null>,
  columns: readonly Column[],
): Title {
  const aliases = columns.flatMap((column): Alias[] => [
    [column.heading, column],
    [column.parameter, column],
  ]);
  const makeRow = rowMaker(columns, aliases);
  return ({ cells }, number) => {
    const written = cells.map((cell) => (isValue(cell) ? cell.value : cellText(cell)));
    const title = desc(makeRow(written), number);
    if (typeof title === 'string') return title;
    throw badArgument(
      `the "desc" function gave ${inspect(title)} for row ${number}`,
      'Return a string.',
    );
  };
}

/** `sigils` are the characters that open a placeholder. */
export function chooseTitle(desc: TitleOption | undefined, sigils: string, bound: Binding): Title {
  if (desc === undefined) return defaultTitle(bound);
  if (desc === null) return (_, number) => `example ${number}`;
  if (typeof desc === 'function') return functionTitle(desc, bound.columns);
  return compileTemplate(desc, sigils, bound);
}

/** Gives each title back as one line, with ` (2)`, ` (3)`… on one that it has seen before. */
export function distinctTitles(): (text: string) => string {
  const repeats = new Map<string, number>();
  return (text) => {
    const title = printable(text);
    let repeat = repeats.get(title) ?? 0;
    let unique = title;
    if (repeat > 0) {
      while (repeats.has(unique)) {
        repeat++;
        unique = `${title} (${repeat})`;
      }
      repeats.set(title, repeat);
    }
    repeats.set(unique, 1);
    return unique;
  };
}

/** One title for each row. */
export function makeTitles(rows: readonly Row[], titleOf: Title): string[] {
  const titles = rows.map((row, index) => titleOf(row, rowNumber(row, index)));
  const distinct = distinctTitles();
  if (!rows[0]!.from) return titles.map(distinct);

  // If the tests of one row's sets would have the same title, each title gains its test's values.
  return [...groupBy(rows.keys(), (index) => rows[index]!.from).values()].flatMap((tests) => {
    const areAlike = new Set(tests.map((index) => titles[index])).size < tests.length;
    return tests.map((index) =>
      distinct(titles[index]! + (areAlike ? ` (${describeSetValues(rows[index]!)})` : '')),
    );
  });
}
