// A header that may be data, data that may be a header, and a type that is none.

import { quote } from '../../base/text/printable';
import { countNamed, parameterMatches, pointAtHeader } from '../../table/columns';
import { cellText, pointAtCell } from '../../table/point';
import type { Table } from '../../table/table';
import { likelyType } from '../../table/types/column-type';
import type { Call } from '../call/arguments';
import type { TableCheck } from './check';

/** `?`, a boolean, or an expected throw with a class or a pattern. */
const TYPICAL_DATA = /^(?:\?|[Tt]rue|TRUE|[Ff]alse|FALSE|throws +[A-Z/].*)$/;
/** A heading whose type is exact in other languages, as a JavaScript number is not. */
const EXACT_NUMBER = /: *(?:decimal|numeric|long|u?int64)[?=]?$/i;

/** The option `header`, as given to `tableFile` or else to the call. */
function headerOption({ options }: Call, { origin }: Table): boolean | undefined {
  return origin.fileOptions?.header ?? options.header;
}

/** A heading such as `n: int`, whose type is one of another language. */
export const foreignType: TableCheck = ({ table, columns }) => {
  if (table.header?.form === 'keys') return undefined;
  for (const { heading, type, index } of columns) {
    const meant = heading && !type && likelyType(heading);
    if (!meant) continue;
    const exactly = EXACT_NUMBER.test(heading)
      ? ' That keeps about 15 digits. To keep all, drop the type and give the column a function in the "types" option.'
      : '';
    return {
      code: 'UNKNOWN_TYPE',
      problem: `${quote(heading)} names no type, so all of it would be the column's name and its cells would stay text`,
      remedy: `Write the type as "${meant}".${exactly} To keep the name, add ": string" to it.`,
      about: 'header',
      ...pointAtHeader(table, index),
    };
  }
  return undefined;
};

/**
 * A file's first row that has a cell such as `true`, and that is its header only because the test takes
 * rows by name. CSV has a rule of its own.
 */
export const dataAsHeader: TableCheck = ({ call, table, usedNames }) => {
  const { header, origin, delimiter } = table;
  if (origin.kind !== 'file' || delimiter !== undefined) return undefined;
  if (header?.form !== 'row' || header.isMarked) return undefined;
  if (headerOption(call, table) || countNamed(header, usedNames) > 0) return undefined;
  const at = header.cells.findIndex((cell) => TYPICAL_DATA.test(cellText(cell)));
  if (at === -1) return undefined;
  return {
    code: 'AMBIGUOUS',
    problem: `this row would be taken for the header, but ${quote(cellText(header.cells[at]!))} looks like data`,
    remedy: 'Say which it is with the "header" option: false for data, or true.',
    about: 'header',
    ...pointAtHeader(table, at),
  };
};

/** Under `yields`, a first row whose inputs are the names of the function's parameters. */
export const parametersAsData: TableCheck = ({ call, table, inputs }) => {
  if (call.form !== 'yields' || table.header || headerOption(call, table) === false)
    return undefined;
  const texts = inputs.map(({ index }) => cellText(table.rows[0]!.cells[index]!));
  const isParameter = (text: string, at: number): boolean =>
    parameterMatches(call.signature.parameters[at]?.name, text);
  // A single letter is as likely to be data as to be a name.
  if (!texts.every(isParameter) || texts.every((text) => text.length === 1)) return undefined;
  return {
    code: 'AMBIGUOUS',
    problem:
      "this row has the names of the function's parameters, as a header does, but would run as a test",
    remedy: 'Say which it is with the "header" option: true, or false for data.',
    about: 'header',
    ...pointAtCell(table, 0),
  };
};
