// How each form of call ties its callback to the columns of its table.

import type { Warn } from '../../base/errors';
import { ColumnFinder, nameColumns, type ParameterNames } from '../../table/columns';
import type { Column, Table } from '../../table/table';
import { typeFromOption } from '../../table/types/option';
import { withResultsLast } from '../yields/expected';
import type { Call } from './arguments';
import { checkNamed, checkPositional, type ExtraParameter } from './parameters';
import { findLabel, rolesOf, withoutColumn, withOutputs, type Roles } from './roles';
import { keysRead, type Signature } from './signature';
import { warnOfUnusedInput } from './warnings';

export interface Binding {
  readonly table: Table;
  readonly columns: readonly Column[];
  readonly roles: Roles;
  readonly extra?: ExtraParameter;
}

export interface Form {
  /** Whether the callback takes its row as one object. */
  readonly named: boolean;
  /** The characters that open a placeholder in a title. */
  readonly sigils: string;
  /** The names by which the callback asks for columns. */
  readonly namesIn: (signature: Signature) => ParameterNames;
  readonly bind: (call: Call, table: Table, warn: Warn) => Binding;
}

/** The columns, with the `types` option applied. */
function columnsOf({ options }: Call, table: Table, parameters: ParameterNames = []): Column[] {
  const columns = nameColumns(table, parameters);
  for (const [name, option] of Object.entries(options.types ?? {})) {
    const column = new ColumnFinder(columns, table).get(name, 'the "types" option');
    columns[column.index] = { ...column, type: typeFromOption(name, option) };
  }
  return columns;
}

const POSITIONAL: Form = {
  named: false,
  sigils: '%',
  namesIn: ({ parameters }) => parameters.map(({ name }) => name),
  bind(call, table, warn) {
    const labelAt = findLabel(call.options, table);
    const extra = checkPositional(call, withoutColumn(table, labelAt), warn);
    const names = POSITIONAL.namesIn(call.signature).slice(0, extra?.at);
    if (labelAt !== undefined) names.splice(labelAt, 0, undefined);
    const columns = columnsOf(call, table, names);
    return { table, columns, roles: rolesOf(columns, labelAt), extra };
  },
};

const NAMED: Form = {
  named: true,
  sigils: '%',
  namesIn: keysRead,
  bind(call, table) {
    const labelAt = findLabel(call.options, table);
    const extra = checkNamed(call, table);
    const columns = columnsOf(call, table);
    for (const { name, hasDefault } of call.signature.parameters[0]?.keys ?? [])
      if (!hasDefault) new ColumnFinder(columns, table).get(name, 'the callback');
    return { table, columns, roles: rolesOf(columns, labelAt), extra };
  },
};

const YIELDS: Form = {
  named: false,
  sigils: '%',
  // The parameters of the code under test say nothing about the table.
  namesIn: () => [],
  bind(call, table, warn) {
    const labelAt = findLabel(call.options, table);
    const columns = columnsOf(call, table);
    const finder = new ColumnFinder(columns, table);
    const roles = withOutputs(rolesOf(columns, labelAt), call.options, finder);
    warnOfUnusedInput(call.signature, table, roles.inputs, warn);
    const hasResultLast = !roles.paths && roles.outputs[0] === columns.at(-1);
    return { table: hasResultLast ? withResultsLast(table) : table, columns, roles };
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
