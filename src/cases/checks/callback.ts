// A callback that does not fit its table.

import { attempt } from '../../base/errors';
import { nearest } from '../../base/text/nearest';
import { count, quote } from '../../base/text/printable';
import { parameterMatches, pointAtHeader } from '../../table/columns';
import type { Column } from '../../table/table';
import { FORMS } from '../call/forms';
import { hidesKeys } from '../call/signature';
import type { BoundCall, TableCheck } from './check';

const AS_OUTPUT =
  'To compare it, add it to the "outputs" option. If it is an input, add a parameter.';
const AS_RESULT =
  'If it is the result, name it in the "result" option. Add a parameter, or remove the column.';
const AS_NOTE =
  'If a column only names its rows, pass its name as the "label" option. List a note in the "unchecked" option.';

/** An input column for which the function of `yields` has no parameter, as its source shows. */
export const unusedInput: TableCheck = ({ call, table, inputs, unchecked }) => {
  const { form, signature, options } = call;
  if (form !== 'yields' || options.result !== undefined) return undefined;
  const { parameters, rest, body } = signature;
  const unused = inputs.slice(parameters.length).find((column) => !unchecked.includes(column));
  if (!unused || rest || !body || body.uses('arguments')) return undefined;
  return {
    code: 'PARAMETERS',
    problem: `the function takes ${count(parameters.length, 'parameter')}, so it never gets the column ${quote(unused.name)}`,
    remedy: `${options.outputs ? AS_OUTPUT : AS_RESULT} ${AS_NOTE}`,
    about: 'call',
    ...pointAtHeader(table, unused.index),
  };
};

function isHeadedBy({ heading = '' }: Column, parameter: string | undefined): boolean {
  return parameterMatches(parameter?.toLowerCase(), heading.toLowerCase());
}

/** A parameter that has the name of one column, but would get the cell of another. */
export const parameterOutOfOrder: TableCheck = ({ table, columns }) => {
  for (const column of columns) {
    const { parameter, heading, index } = column;
    if (parameter === undefined || parameter === heading || isHeadedBy(column, parameter)) continue;
    const meant = columns.find(
      (other) => isHeadedBy(other, parameter) && !isHeadedBy(other, other.parameter),
    );
    if (!meant) continue;
    return {
      code: 'PARAMETERS',
      problem: `the parameter ${quote(parameter)} gets column ${index + 1}, but is the name of column ${meant.index + 1}`,
      remedy:
        heading === undefined
          ? `Column ${index + 1} has no name. Remove it, or give it a parameter. Two pipes in a row make an empty column.`
          : 'Put the parameters in the order of the columns, or use specifyEach.named. If the order is meant, give the parameter another name.',
      about: 'call',
      ...pointAtHeader(table, meant.index),
    };
  }
  return undefined;
};

/** The first of the keys that is no column, and that is nearly one of `names`. */
function findNearMiss(
  keys: readonly string[],
  names: readonly string[],
  { finder }: BoundCall,
): { key: string; meant: string } | undefined {
  for (const key of keys) {
    if (key in Object.prototype || attempt(() => finder.find(key))) continue;
    const meant = nearest(key, names);
    if (meant !== undefined) return { key, meant };
  }
  return undefined;
}

/**
 * A read such as `row.inptu`, where a column is a near miss. A read such as `!row.eror` allows for a
 * missing key, so it counts only if the callback never reads that column.
 */
export const misspeltKey: TableCheck = (bound) => {
  const { call, table, columns, finder } = bound;
  const { body, parameters } = call.signature;
  const row = parameters[0]?.name;
  // Where a compiler has hidden the keys, they are checked as they are read.
  if (!FORMS[call.form].named || row === undefined || hidesKeys(call.signature)) return undefined;
  const read = body!.keysOf(row).map((key) => finder.findOnly(key));
  const unread = body!.usesWhole(row) ? [] : columns.filter((column) => !read.includes(column));
  const unreadNames = unread.map(({ name }) => name);
  const miss =
    findNearMiss(body!.requiredKeysOf(row), finder.names, bound) ??
    findNearMiss(body!.keysWithoutDefaultOf(row), unreadNames, bound);
  if (!miss) return undefined;
  return {
    code: 'UNKNOWN_COLUMN',
    problem: `the callback reads ${quote(miss.key)}, but there is no such column`,
    remedy: `The nearest is ${quote(miss.meant)}. If the key is optional, destructure it with a default.`,
    about: 'call',
    ...pointAtHeader(table),
  };
};
