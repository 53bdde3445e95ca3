import type { Warn } from '../errors';
import { badArgument } from '../options';
import type { Column, ColumnFinder } from '../table/columns';
import { keyedBy } from '../table/keyed';
import { cellText } from '../table/point';
import type { Cell, Row } from '../table/table';
import { inspect } from '../text/inspect';
import { printable } from '../text/printable';
import { quotedCell } from './cell';
import { compileTemplate, type Title } from './template';

export type Desc = string | null | ((row: Record<string, unknown>, number: number) => unknown);

export interface Wording {
  readonly desc?: Desc;
  /** The characters that open a placeholder. */
  readonly sigils: string;
  /** What ends a default title in place of "yields" and the last cell, if anything does. */
  readonly ending?: (last: Cell) => string | undefined;
}

function defaultTitle(columns: readonly Column[], ending: Wording['ending']): Title {
  const last = columns.length - 1;
  const labels = columns.map(({ name }, at) => `${at > 0 ? ', ' : ''}${name}: `);
  return ({ cells }) => {
    let title = '';
    for (let at = 0; at < last; at++) title += labels[at]! + quotedCell(cells[at]!, columns[at]!);
    const end = ending?.(cells[last]!) ?? `yields ${quotedCell(cells[last]!, columns[last]!)}`;
    return title === '' ? end : `${title} ${end}`;
  };
}

function functionTitle(desc: Exclude<Desc, string | null>, columns: readonly Column[]): Title {
  const aliases = new Map<string, Column>();
  for (const column of columns) {
    for (const name of [column.heading, column.parameter]) if (name) aliases.set(name, column);
  }
  const toKeyed = keyedBy(columns, aliases);
  return ({ cells }, number) => {
    const written = cells.map((cell) =>
      typeof cell !== 'string' && cell.kind === 'value' ? cell.value : cellText(cell),
    );
    const title = desc(toKeyed(written), number);
    if (typeof title === 'string') return title;
    throw badArgument(
      `the "desc" function gave ${inspect(title)} for row ${number}`,
      'Return a string.',
    );
  };
}

function chooseTitle(
  { desc, sigils, ending }: Wording,
  finder: ColumnFinder,
  rows: readonly Row[],
  warn: Warn,
): Title {
  if (desc === undefined) return defaultTitle(finder.columns, ending);
  if (desc === null) return (_, number) => `example ${number}`;
  if (typeof desc === 'function') return functionTitle(desc, finder.columns);
  return compileTemplate(desc, sigils, finder, rows, warn);
}

/** Gives each title back as one line, with ` (2)`, ` (3)`… on one that it has seen before. */
export function distinctTitles(): (text: string) => string {
  const repeats = new Map<string, number>();
  return (text) => {
    const title = printable(text);
    let repeat = repeats.get(title) ?? 0;
    let unique = title;
    if (repeat > 0) {
      while (repeats.has(unique)) unique = `${title} (${++repeat})`;
      repeats.set(title, repeat);
    }
    repeats.set(unique, 1);
    return unique;
  };
}

/** One title for each row. */
export function makeTitles(
  wording: Wording,
  finder: ColumnFinder,
  rows: readonly Row[],
  warn: Warn,
): string[] {
  const titleOf = chooseTitle(wording, finder, rows, warn);
  const distinct = distinctTitles();
  return rows.map((row, index) => distinct(titleOf(row, index + 1)));
}
