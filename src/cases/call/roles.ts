// Which columns are the title, the inputs and the outputs, by the options `label` and `outputs`.

import { badArgument } from '../../base/options';
import { quote } from '../../base/text/printable';
import { ColumnFinder, nameColumns } from '../../table/columns';
import type { Column, Row, Table } from '../../table/table';
import type { Options } from '../../typing/options';

export interface Roles {
  readonly label?: Column;
  /** The columns whose cells a callback gets by position. */
  readonly inputs: readonly Column[];
  /** Under `yields`, the columns that are compared, from left to right. */
  readonly outputs: readonly Column[];
  /** With the option `outputs`: from each column's index to the property that it stands for. */
  readonly paths?: ReadonlyMap<number, string>;
}

/** The columns that the options name. A first row that has them all is the header. */
export function namedByOptions({ label, outputs = [] }: Options): string[] {
  return label === undefined ? [...outputs] : [label, ...outputs];
}

/** The index of the label's column. Only the header can name it, since no parameter takes it. */
export function findLabel({ label }: Options, table: Table): number | undefined {
  if (label === undefined) return undefined;
  return new ColumnFinder(nameColumns(table, []), table).get(label, 'the "label" option').index;
}

/**
 * A table's header and first row without one column, which is enough to check parameters against.
 */
export function withoutColumn(table: Table, index: number | undefined): Table {
  if (index === undefined) return table;
  const cut = <Line extends Row>(row: Line): Line => ({
    ...row,
    cells: row.cells.toSpliced(index, 1),
  });
  const { header, rows, width } = table;
  return { ...table, header: header && cut(header), rows: [cut(rows[0]!)], width: width - 1 };
}

export function rolesOf(columns: readonly Column[], labelAt: number | undefined): Roles {
  const label = columns[labelAt ?? -1];
  return { label, inputs: columns.filter((column) => column !== label), outputs: [] };
}

/** The roles under `yields`, which takes its outputs from among the inputs. */
export function withOutputs(
  { label, inputs: others }: Roles,
  options: Options,
  finder: ColumnFinder,
): Roles {
  if (others.length === 0)
    throw badArgument(
      'the label is the only column, so there is no result',
      'Add a column for the result.',
    );
  if (!options.outputs) return { label, inputs: others.slice(0, -1), outputs: others.slice(-1) };

  const paths = new Map<number, string>();
  for (const name of options.outputs) {
    const { index } = finder.get(name, 'the "outputs" option');
    if (index === label?.index || paths.has(index)) {
      const problem = `the column ${quote(name)} is ${index === label?.index ? 'both the label and an output' : 'in "outputs" twice'}`;
      throw badArgument(problem, 'Name it once.');
    }
    paths.set(index, name);
  }
  const isOutput = ({ index }: Column): boolean => paths.has(index);
  return {
    label,
    inputs: others.filter((column) => !isOutput(column)),
    outputs: others.filter(isOutput),
    paths,
  };
}
