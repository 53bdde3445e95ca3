// Warnings for a callback that does not fit its table.

import { attempt, TableError } from '../../base/errors';
import { nearest } from '../../base/text/nearest';
import { count, quote } from '../../base/text/printable';
import { parameterMatches, pointAtHeader } from '../../table/columns';
import type { Column } from '../../table/table';
import { FORMS } from '../call/forms';
import { hidesKeys } from '../call/signature';
import type { WarningRule } from './rule';

const AS_OUTPUT =
  'To compare it, add it to the "outputs" option. If it is an input, add a parameter.';
const AS_RESULT =
  'If it is the result, name it in the "result" option. Add a parameter, or remove the column.';
const AS_LABEL = 'If a column only names its rows, pass its name as the "label" option.';

/** An input column for which the function of `yields` has no parameter, as its source shows. */
export const unusedInput: WarningRule = ({ form, signature, options }, { table, inputs }) => {
  const { parameters, rest, body } = signature;
  const unused = inputs[parameters.length];
  if (form !== 'yields' || options.result !== undefined || !unused) return undefined;
  if (rest || !body || body.uses('arguments')) return undefined;
  return {
    problem: `the function takes ${count(parameters.length, 'parameter')}, so it never gets the column ${quote(unused.name)}`,
    remedy: `${options.outputs ? AS_OUTPUT : AS_RESULT} ${AS_LABEL}`,
    about: 'call',
    ...pointAtHeader(table, unused.index),
  };
};

function isHeadedBy({ heading = '' }: Column, parameter: string | undefined): boolean {
  return parameterMatches(parameter?.toLowerCase(), heading.toLowerCase());
}

/** A parameter that has the name of one column, but would get the cell of another. */
export const parameterOutOfOrder: WarningRule = (_, { table, columns }) => {
  for (const column of columns) {
    const { parameter, heading, index } = column;
    if (parameter === undefined || parameter === heading || isHeadedBy(column, parameter)) continue;
    const meant = columns.find(
      (other) => isHeadedBy(other, parameter) && !isHeadedBy(other, other.parameter),
    );
    if (!meant) continue;
    const diagnostic = {
      problem: `the parameter ${quote(parameter)} gets column ${index + 1}, but is the name of column ${meant.index + 1}`,
      remedy: 'Put the parameters in the order of the columns, or use specifyEach.named.',
      about: 'call' as const,
      ...pointAtHeader(table, meant.index),
    };
    if (heading !== undefined) return diagnostic;
    const remedy = `Column ${index + 1} has no name. Remove it, or give it a parameter. Two pipes in a row make an empty column.`;
    throw new TableError({ code: 'PARAMETERS', ...diagnostic, remedy });
  }
  return undefined;
};

/** A read such as `row.inptu`, where a column is a near miss and nothing allows for a missing key. */
export const misspeltKey: WarningRule = ({ form, signature }, { table, finder }) => {
  const name = signature.parameters[0]?.name;
  // Where a compiler has hidden the keys, they are checked as they are read.
  if (!FORMS[form].named || name === undefined || hidesKeys(signature)) return undefined;
  for (const key of signature.body!.requiredKeysOf(name)) {
    if (key in Object.prototype || attempt(() => finder.find(key))) continue;
    const meant = nearest(key, finder.names);
    if (meant === undefined) continue;
    return {
      problem: `the callback reads ${quote(key)}, but there is no such column`,
      remedy: `The nearest is ${quote(meant)}. If the key is optional, destructure it with a default.`,
      about: 'call',
      ...pointAtHeader(table),
    };
  }
  return undefined;
};
