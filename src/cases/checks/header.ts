// Warnings for a header that may be data, for data that may be a header, and for its types.

import { quote } from '../../base/text/printable';
import { countNamed, parameterMatches, pointAtHeader } from '../../table/columns';
import { cellText, pointAtCell } from '../../table/point';
import { isValue, type Cell, type Table } from '../../table/table';
import { likelyType } from '../../table/types/column-type';
import type { Call } from '../call/arguments';
import type { WarningRule } from './rule';

/** `?`, a boolean, or an expected throw with a class or a pattern. */
const TYPICAL_DATA = /^(?:\?|[Tt]rue|TRUE|[Ff]alse|FALSE|throws +[A-Z/].*)$/;
/** A heading whose type is exact in other languages, as a JavaScript number is not. */
const EXACT_NUMBER = /: *(?:decimal|numeric|long|u?int64)[?=]?$/i;

/** The option `header`, as given to `tableFile` or else to the call. */
function headerOption({ options }: Call, { origin }: Table): boolean | undefined {
  return origin.fileOptions?.header ?? options.header;
}

/** A heading such as `n: int`, whose type is one of another language. */
export const foreignTypes: WarningRule = (_, { table, columns }) =>
  columns.flatMap(({ heading, type, index }) => {
    const meant = heading && !type && table.header!.form !== 'keys' && likelyType(heading);
    if (!meant) return [];
    const exactly = EXACT_NUMBER.test(heading)
      ? ' That keeps about 15 digits. To keep all, drop the type and give the column a function in the "types" option.'
      : '';
    return {
      problem: `${quote(heading)} names no type, so all of it is the column's name and its cells stay text`,
      remedy: `Write the type as "${meant}".${exactly} To keep the name, add ": string" to it.`,
      about: 'header',
      ...pointAtHeader(table, index),
    };
  });

/** A file's first row that nothing confirms as its header, and that has a cell such as `true`. */
export const dataAsHeader: WarningRule = (call, { table }, usedNames) => {
  const { header, origin } = table;
  if (origin.kind !== 'file' || header?.form !== 'row' || header.isMarked) return undefined;
  if (headerOption(call, table) || countNamed(header, usedNames) > 0) return undefined;
  const at = header.cells.findIndex((cell) => TYPICAL_DATA.test(cellText(cell)));
  if (at === -1) return undefined;
  return {
    problem: `this row was taken for the header, but ${quote(cellText(header.cells[at]!))} looks like data`,
    remedy: 'Say which it is with the "header" option: false for data, or true.',
    about: 'header',
    ...pointAtHeader(table, at),
  };
};

export const repeatedHeader: WarningRule = (_, { table }) => {
  if (!table.header || table.header.form === 'keys') return undefined;
  const headings = table.header.cells.map(cellText);
  const isHeading = (cell: Cell, at: number): boolean =>
    (isValue(cell) ? cell.value : cell) === headings[at];
  const index = table.rows.findIndex(({ cells }) => cells.every(isHeading));
  if (index === -1) return undefined;
  return {
    problem: 'this row repeats the header, but runs as a test',
    remedy: 'Remove it, with any rule under it. If it is data, rename a column in the header.',
    about: 'header',
    ...pointAtCell(table, index),
  };
};

/** Under `yields`, a first row whose inputs are the names of the function's parameters. */
export const parametersAsData: WarningRule = (call, { table, inputs }) => {
  if (call.form !== 'yields' || table.header || headerOption(call, table) === false)
    return undefined;
  const texts = inputs.map(({ index }) => cellText(table.rows[0]!.cells[index]!));
  const isParameter = (text: string, at: number): boolean =>
    parameterMatches(call.signature.parameters[at]?.name, text);
  // A single letter is as likely to be data as to be a name.
  if (!texts.every(isParameter) || texts.every((text) => text.length === 1)) return undefined;
  return {
    problem:
      "this row has the names of the function's parameters, as a header does, but runs as a test",
    remedy: 'Say which it is with the "header" option: true, or false for data.',
    about: 'header',
    ...pointAtCell(table, 0),
  };
};
