// How each form of call ties its callback to the columns of its table.

import type { Warn } from '../../base/errors';
import { ColumnFinder, nameColumns, withParameter, type ParameterNames } from '../../table/columns';
import type { Column, Table } from '../../table/table';
import { typeFromOption } from '../../table/types/option';
import type { Options } from '../../typing/options';
import { withResultsLast } from '../yields/expected';
import type { Call } from './arguments';
import { checkNamed, checkPositional, type ExtraParameter } from './parameters';
import { findOutputs, type Roles } from './roles';
import { keysRead, type Signature } from './signature';

export interface Binding extends Roles {
  readonly table: Table;
  readonly columns: readonly Column[];
  readonly finder: ColumnFinder;
  readonly extra?: ExtraParameter;
}

export interface Form {
  /** Whether the callback takes its row as one object. */
  readonly named: boolean;
  /** The characters that open a placeholder in a title. */
  readonly sigils: string;
  /** The names by which the callback asks for columns. */
  readonly namesIn: (signature: Signature) => ParameterNames;
  /** `headed` has the columns as the header alone names them. */
  readonly bind: (call: Call, headed: Binding, warn: Warn) => Binding;
}

function toBinding(table: Table, columns: readonly Column[], labelAt?: number): Binding {
  const label = columns.find(({ index }) => index === labelAt);
  const inputs = columns.filter((column) => column !== label);
  return { table, columns, finder: new ColumnFinder(columns, table), label, inputs, outputs: [] };
}

/** Only the header can name the label's column, since no parameter takes it. */
export function bindHeader({ label }: Options, table: Table): Binding {
  const bound = toBinding(table, nameColumns(table));
  if (label === undefined) return bound;
  return toBinding(table, bound.columns, bound.finder.get(label, 'the "label" option').index);
}

/** Applies the option `types`, which may name a column by its parameter. */
function withTypes({ options: { types } }: Call, bound: Binding): Binding {
  if (!types) return bound;
  const columns = [...bound.columns];
  for (const [name, option] of Object.entries(types)) {
    const column = bound.finder.get(name, 'the "types" option');
    columns[column.index] = { ...column, type: typeFromOption(name, option) };
  }
  return toBinding(bound.table, columns, bound.label?.index);
}

const POSITIONAL: Form = {
  named: false,
  sigils: '%',
  namesIn: ({ parameters }) => parameters.map(({ name }) => name),
  bind(call, headed, warn) {
    const { table, columns, inputs, label } = headed;
    const extra = checkPositional(call, headed, warn);
    const names = POSITIONAL.namesIn(call.signature).slice(0, extra?.at);
    const named = columns.map((column) =>
      withParameter(table, column, names[inputs.indexOf(column)]),
    );
    return { extra, ...withTypes(call, toBinding(table, named, label?.index)) };
  },
};

const NAMED: Form = {
  named: true,
  sigils: '%',
  namesIn: keysRead,
  bind(call, headed) {
    const extra = checkNamed(call, headed.table);
    const bound = withTypes(call, headed);
    for (const { name, hasDefault } of call.signature.parameters[0]?.keys ?? [])
      if (!hasDefault) bound.finder.get(name, 'the callback');
    return { extra, ...bound };
  },
};

const YIELDS: Form = {
  named: false,
  sigils: '%',
  // The parameters of the code under test say nothing about the table.
  namesIn: () => [],
  bind(call, headed) {
    const typed = withTypes(call, headed);
    const bound = { ...typed, ...findOutputs(typed, call.options.outputs) };
    const hasResultLast = !bound.paths && bound.outputs[0] === bound.columns.at(-1);
    return hasResultLast ? { ...bound, table: withResultsLast(bound.table) } : bound;
  },
};

const OUTLINE: Form = { ...NAMED, sigils: '%:' };

export const FORMS: Readonly<Record<Call['form'], Form>> = {
  positional: POSITIONAL,
  named: NAMED,
  yields: YIELDS,
  'titled outline': OUTLINE,
  group: OUTLINE,
};
