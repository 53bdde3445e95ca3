// How each form of call ties its callback to the columns of its table.

import { withParameter, type ParameterNames } from '../../table/columns';
import { withResultsLast } from '../yields/expected';
import type { Call } from './arguments';
import { toBinding, withOutputs, withTypes, type Binding } from './binding';
import { checkNamed, checkPositional } from './parameters';
import { keysRead, type Signature } from './signature';

export interface Form {
  /** Whether the callback takes its row as one object. */
  readonly named: boolean;
  /** The characters that open a placeholder in a title. */
  readonly sigils: string;
  /** The names by which the callback asks for columns. */
  readonly namesIn: (signature: Signature) => ParameterNames;
  /** `headed` has the columns as the header alone names them. */
  readonly bind: (call: Call, headed: Binding) => Binding;
}

const POSITIONAL: Form = {
  named: false,
  sigils: '%',
  namesIn: ({ parameters }) => parameters.map(({ name }) => name),
  bind(call, headed) {
    const { table, columns, inputs, label, warn } = headed;
    const extra = checkPositional(call, headed);
    const names = POSITIONAL.namesIn(call.signature).slice(0, extra?.at);
    const named = columns.map((column) =>
      withParameter(table, column, names[inputs.indexOf(column)]),
    );
    return { extra, ...withTypes(call.options, toBinding(table, named, warn, label?.index)) };
  },
};

const NAMED: Form = {
  named: true,
  sigils: '%',
  namesIn: keysRead,
  bind(call, headed) {
    const extra = checkNamed(call, headed.table);
    const bound = withTypes(call.options, headed);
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
  bind({ options }, headed) {
    const bound = withOutputs(options, withTypes(options, headed));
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
