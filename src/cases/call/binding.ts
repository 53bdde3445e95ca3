// A table's columns with their types and their roles, by the options `label`, `types`, `result`
// and `outputs`.

import { badArgument, type Warn } from '../../base/errors';
import { quote } from '../../base/text/printable';
import { ColumnFinder, nameColumns } from '../../table/columns';
import type { Column, Table } from '../../table/table';
import { typeFromOption } from '../../table/types/option';
import type { Options } from '../../typing/options';

/** A last parameter that gets no cell: `done`, or what destructures the runner's context. */
export interface ExtraParameter {
  readonly at: number;
  readonly pattern?: string;
}

export interface Binding {
  readonly table: Table;
  readonly columns: readonly Column[];
  readonly finder: ColumnFinder;
  readonly warn: Warn;
  readonly extra?: ExtraParameter;
  readonly label?: Column;
  /** The columns whose cells a callback gets by position. */
  readonly inputs: readonly Column[];
  /** Under `yields`, the columns that are compared, from left to right. */
  readonly outputs: readonly Column[];
  /** With the option `outputs`: from each column's index to the property that it stands for. */
  readonly paths?: ReadonlyMap<number, string>;
}

/** The columns that the options name. A first row that has them all is the header. */
export function namedByOptions({ label, result, outputs = [] }: Options): string[] {
  return [label, result, ...outputs].filter((name) => name !== undefined);
}

export function toBinding(table: Table, columns: Column[], warn: Warn, labelAt?: number): Binding {
  const label = columns.find(({ index }) => index === labelAt);
  const inputs = columns.filter((column) => column !== label);
  const finder = new ColumnFinder(columns, table);
  return { table, columns, finder, warn, label, inputs, outputs: [] };
}

/** Only the header can name the label's column, since no parameter takes it. */
export function bindHeader({ label }: Options, table: Table, warn: Warn): Binding {
  const columns = nameColumns(table);
  if (label === undefined) return toBinding(table, columns, warn);
  const { index } = new ColumnFinder(columns, table).get(label, 'the "label" option');
  return toBinding(table, columns, warn, index);
}

/** Applies the option `types`, which may name a column by its parameter. */
export function withTypes({ types }: Options, bound: Binding): Binding {
  if (!types) return bound;
  const columns = [...bound.columns];
  for (const [name, option] of Object.entries(types)) {
    const column = bound.finder.get(name, 'the "types" option');
    columns[column.index] = { ...column, type: typeFromOption(name, option) };
  }
  return toBinding(bound.table, columns, bound.warn, bound.label?.index);
}

/** The columns that the option `unchecked` names. It throws for a name that is no column. */
export function uncheckedColumns({ unchecked = [] }: Options, { finder }: Binding): Column[] {
  return unchecked.map((name) => finder.get(name, 'the "unchecked" option'));
}

/** The column that the option `result` or `outputs` names, which must not be the label. */
function outputNamed(name: string, option: string, { finder, label }: Binding): Column {
  const column = finder.get(name, `the "${option}" option`);
  if (column !== label) return column;
  throw badArgument(`the column ${quote(name)} is both the label and an output`, 'Name it once.');
}

function pathsOf(names: readonly string[], bound: Binding): Map<number, string> {
  const paths = new Map<number, string>();
  for (const name of names) {
    const { index } = outputNamed(name, 'outputs', bound);
    if (paths.has(index))
      throw badArgument(`the column ${quote(name)} is in "outputs" twice`, 'Name it once.');
    paths.set(index, name);
  }
  return paths;
}

/** Takes the outputs of `yields` from among the columns that are not the label. */
export function withOutputs({ outputs: names, result }: Options, bound: Binding): Binding {
  const { inputs: columns } = bound;
  if (columns.length === 0) {
    const problem = 'the label is the only column, so there is no result';
    throw badArgument(problem, 'Add a column for the result.');
  }
  const paths = names && pathsOf(names, bound);
  const whole = result === undefined ? columns.at(-1) : outputNamed(result, 'result', bound);
  const isOutput = (column: Column): boolean =>
    paths ? paths.has(column.index) : column === whole;
  const inputs = columns.filter((column) => !isOutput(column));
  return { paths, ...bound, inputs, outputs: columns.filter(isOutput) };
}
