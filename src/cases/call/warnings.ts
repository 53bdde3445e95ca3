// Warnings for a table that can be read, but probably not as its author meant it.

import { TableError, type Diagnostic } from '../../base/errors';
import { count, quote } from '../../base/text/printable';
import { parameterMatches, pointAtHeader } from '../../table/columns';
import { pointAt } from '../../table/point';
import type { Column } from '../../table/table';
import { likelyType } from '../../table/types/column-type';
import { findMisspeltMark } from '../marks';
import type { Call } from './arguments';
import type { Binding } from './binding';

/**
 * A check of a table as it loads. It needs no test to run, so the linter makes it too. `usedNames`
 * are those by which the callback and the options ask for columns.
 */
export type Check = (
  call: Call,
  bound: Binding,
  usedNames: readonly string[],
) => Diagnostic | Diagnostic[] | undefined;

/** An input column for which the function of `yields` has no parameter, as its source shows. */
const unusedInput: Check = ({ form, signature: { parameters, rest, body } }, { table, inputs }) => {
  const unused = inputs[parameters.length];
  if (form !== 'yields' || !unused || rest || !body || body.uses('arguments')) return undefined;
  return {
    problem: `the function takes ${count(parameters.length, 'parameter')}, so it never gets the column ${quote(unused.name)}`,
    remedy:
      'Add a parameter, or remove the column. If a column only names its rows, pass its name as the "label" option.',
    about: 'call',
    ...pointAtHeader(table, unused.index),
  };
};

/** A parameter that has the name of one column, but would get the cell of another. */
const parameterOutOfOrder: Check = (_, { table, columns }) => {
  const heads = ({ heading = '' }: Column, parameter: string | undefined): boolean =>
    parameterMatches(parameter?.toLowerCase(), heading.toLowerCase());
  for (const column of columns) {
    const { parameter, heading, index } = column;
    if (parameter === undefined || parameter === heading || heads(column, parameter)) continue;
    const meant = columns.find((one) => heads(one, parameter) && !heads(one, one.parameter));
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

const foreignTypes: Check = (_, { table, columns }) =>
  columns.flatMap(({ heading, type, index }) => {
    const meant = heading && !type && table.header!.form !== 'keys' && likelyType(heading);
    if (!meant) return [];
    return {
      problem: `${quote(heading)} names no type, so all of it is the column's name and its cells stay text`,
      remedy: `Write the type as "${meant}". To keep the name, add ": string" to it.`,
      about: 'header',
      ...pointAtHeader(table, index),
    };
  });

const misspeltMarks: Check = (_, { table: { rows, origin } }) =>
  rows
    .filter(({ comment }) => comment)
    .flatMap((row) => {
      const diagnostic = findMisspeltMark(row.comment!);
      return diagnostic ? { ...diagnostic, ...pointAt(origin, row) } : [];
    });

export const DOUBTS: readonly Check[] = [
  unusedInput,
  parameterOutOfOrder,
  foreignTypes,
  misspeltMarks,
];
