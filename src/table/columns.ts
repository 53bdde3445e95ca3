import { attempt, TableError, withPlace, type Problem } from '../base/errors';
import { didYouMean } from '../base/text/nearest';
import { quote, quoteAll } from '../base/text/printable';
import { cellText, pointAt } from './point';
import type { Cell, Column, Row, Table } from './table';
import { splitHeading } from './types/column-type';

/** The callback's parameter names by position. A destructured parameter has none. */
export type ParameterNames = readonly (string | undefined)[];

const NUMBER_FROM_TWO = /^(?:[2-9]|[1-9]\d+)$/;

/** esbuild renames a parameter `first` to `first2`, `first3`… when the file has another `first`. */
export function parameterMatches(parameter: string | undefined, name: string): boolean {
  if (name === '' || !parameter?.startsWith(name)) return false;
  return parameter === name || NUMBER_FROM_TWO.test(parameter.slice(name.length));
}

/** A heading without its type, or without any other text after a colon. */
export function nameInHeading(cell: Cell): string {
  return cellText(cell).split(':', 1)[0]!.trim();
}

/** Whether a row is the callback's parameter names, types aside. */
export function listsParameters({ cells }: Row, parameters: ParameterNames): boolean {
  const matches = (cell: Cell, index: number): boolean =>
    typeof cell === 'string' && parameterMatches(parameters[index], nameInHeading(cell));
  if (cells.length < 2 || !cells.every(matches)) return false;
  return cells.every((cell) => !splitHeading(cell as string).name.includes(':'));
}

/** How many of a row's cells are names that the test asks for, in any letter case. */
export function countNamed({ cells }: Pick<Row, 'cells'>, usedNames: readonly string[]): number {
  const names = cells.map((cell) => nameInHeading(cell).toLowerCase());
  return names.filter((name) =>
    usedNames.some((asked) => parameterMatches(asked.toLowerCase(), name)),
  ).length;
}

/** The table's header and one of its cells, as the place of a problem. */
export function pointAtHeader({ header, origin }: Table, column?: number): Partial<Problem> {
  if (!header || header.form === 'keys') return {};
  const span = column === undefined ? undefined : origin.span?.(header, column);
  return pointAt(origin, header, { span });
}

/** The columns, with the names and the types that the header gives them. */
export function nameColumns(table: Table): Column[] {
  const { header, width } = table;
  const areKeys = header?.form === 'keys';
  return (header?.cells ?? new Array<string>(width).fill('')).map((cell, index): Column => {
    const text = cellText(cell);
    const place = (): Partial<Problem> => pointAtHeader(table, index);
    const { name, type } = areKeys ? { name: text } : withPlace(() => splitHeading(text), place);
    const heading = name === '' && !areKeys ? undefined : name;
    return { index, name: heading ?? `col${index + 1}`, heading, parameter: undefined, type };
  });
}

/** A parameter names its column, unless the header does. A commented header may be prose. */
export function withParameter({ header }: Table, column: Column, parameter?: string): Column {
  const { index, heading, type } = column;
  const headingWins =
    heading !== undefined && (header?.form !== 'comment' || parameterMatches(parameter, heading));
  const name = headingWins ? heading : (parameter ?? column.name);
  return { index, name, heading, parameter, type };
}

export function duplicateName(name: string, columns: readonly Column[]): Problem {
  return {
    code: 'DUPLICATE_NAME',
    problem: `${quote(name)} is the name of columns ${columns.map(({ index }) => index + 1).join(' and ')}`,
    remedy: 'Give each a name of its own, in the header and in the parameters.',
  };
}

/** Finds columns by any name that they answer to. */
export class ColumnFinder {
  constructor(
    readonly columns: readonly Column[],
    private readonly table: Table,
  ) {}

  /** Every name that a template may use. */
  get names(): string[] {
    const all = this.columns.flatMap(({ name, heading, parameter }) => [name, heading, parameter]);
    return [...new Set(all)].filter((name) => name !== undefined);
  }

  /** A file's column is found in any letter case. It throws if two columns have the name. */
  find(name: string): Column | undefined {
    const { columns, table } = this;
    let found = columns.filter(
      (column) => column.name === name || column.heading === name || column.parameter === name,
    );
    if (found.length === 0 && table.origin.kind === 'file')
      found = columns.filter((column) => column.name.toLowerCase() === name.toLowerCase());
    const [, twin] = found;
    if (twin)
      throw new TableError({ ...duplicateName(name, found), ...pointAtHeader(table, twin.index) });
    if (found.length === 0)
      found = columns.filter(({ parameter }) => parameterMatches(parameter, name));
    return found.length === 1 ? found[0] : undefined;
  }

  /** Like `find`, but a name that two columns share finds none. */
  findOnly(name: string): Column | undefined {
    const found = attempt(() => this.find(name));
    return found instanceof TableError ? undefined : found;
  }

  /** `asker` is what wants the column, as in "the title". */
  get(name: string, asker: string): Column {
    const column = this.find(name);
    if (column) return column;
    throw new TableError({
      code: 'UNKNOWN_COLUMN',
      about: 'call',
      problem: `${asker} asks for ${quote(name)}, but there is no such column`,
      remedy: `${didYouMean(name, this.names)}The columns are ${quoteAll(this.columns.map((one) => one.name))}.`,
      ...pointAtHeader(this.table),
    });
  }
}
