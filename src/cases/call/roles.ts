// Which columns are the title, the inputs and the outputs, by the options `label` and `outputs`.

import { badArgument } from '../../base/errors';
import { quote } from '../../base/text/printable';
import { ColumnFinder } from '../../table/columns';
import type { Column } from '../../table/table';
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

/** Takes the outputs of `yields` from among the columns that are not the label. */
export function findOutputs(
  { label, inputs, finder }: Roles & { finder: ColumnFinder },
  names?: readonly string[],
): Roles {
  if (inputs.length === 0)
    throw badArgument(
      'the label is the only column, so there is no result',
      'Add a column for the result.',
    );
  if (!names) return { inputs: inputs.slice(0, -1), outputs: inputs.slice(-1) };

  const paths = new Map<number, string>();
  for (const name of names) {
    const { index } = finder.get(name, 'the "outputs" option');
    if (index === label?.index || paths.has(index)) {
      const problem = `the column ${quote(name)} is ${index === label?.index ? 'both the label and an output' : 'in "outputs" twice'}`;
      throw badArgument(problem, 'Name it once.');
    }
    paths.set(index, name);
  }
  const outputs = inputs.filter(({ index }) => paths.has(index));
  return { inputs: inputs.filter((column) => !outputs.includes(column)), outputs, paths };
}
