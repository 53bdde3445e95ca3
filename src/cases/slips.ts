// The slips in a test that would let a wrong row pass. Each rule gives at most one warning for a
// table.

import { attempt, type Diagnostic } from '../base/errors';
import { inspect } from '../base/text/inspect';
import { nearest } from '../base/text/nearest';
import { quote } from '../base/text/printable';
import { isObject, isPlainObject } from '../base/values';
import type { FileOptions } from '../files/options';
import { countNamed, parameterMatches, pointAtHeader } from '../table/columns';
import { cellText, pointAt, pointAtCell } from '../table/point';
import { isValue, type Cell, type Column, type Table } from '../table/table';
import type { Call } from './call/arguments';
import type { Binding } from './call/binding';
import { FORMS } from './call/forms';
import { hidesKeys } from './call/signature';
import type { Check } from './call/warnings';
import { keywordIn } from './yields/expected';

/** The last column, if a callback that takes cells by position never gets it. */
function untakenColumn({ form, signature }: Call, { inputs, extra }: Binding): Column | undefined {
  const { parameters, rest, body } = signature;
  const isShort =
    form === 'positional' && !rest && (extra?.at ?? parameters.length) < inputs.length;
  return isShort && !body?.uses('arguments') ? inputs.at(-1) : undefined;
}

function forgottenYields(table: Table, index: number, column: Column, sign: string): Diagnostic {
  return {
    problem: `the callback never takes the column ${quote(column.name)}, and ${sign}, so nothing is compared`,
    remedy:
      'To compare a result with that column, use specifyEach.yields. If the callback asserts, give it a parameter for each column.',
    about: 'call',
    ...pointAtCell(table, index, column.index),
  };
}

const keywordNotTaken: Check = (call, bound) => {
  const [column, { table }] = [untakenColumn(call, bound), bound];
  const index = column ? table.rows.findIndex(({ cells }) => keywordIn(cells[column.index]!)) : -1;
  if (index === -1) return undefined;
  return forgottenYields(table, index, column!, 'this cell is one of specifyEach.yields');
};

/** For a callback that has given `result`, unless its table was warned of as it loaded. */
export function resultNotCompared(
  plan: Binding & { call: Call },
  index: number,
  result: unknown,
): Diagnostic | undefined {
  const isData = !isObject(result) || Array.isArray(result) || isPlainObject(result);
  const column = isData && untakenColumn(plan.call, plan);
  if (!column || keywordNotTaken(plan.call, plan, [])) return undefined;
  return forgottenYields(plan.table, index, column, `it returns ${inspect(result)}`);
}

const misspeltKey: Check = ({ form, signature }, { table, finder }) => {
  const name = signature.parameters[0]?.name;
  // Where a compiler has hidden the keys, they are checked as they are read.
  if (!FORMS[form].named || name === undefined || hidesKeys(signature)) return undefined;
  const isUnknown = (key: string): boolean =>
    !(key in Object.prototype) && !attempt(() => finder.find(key));
  const key = signature.body!.requiredKeysOf(name).find(isUnknown);
  if (key === undefined) return undefined;
  return {
    problem: `the callback reads ${quote(key)}, but there is no such column`,
    remedy: `The nearest is ${quote(nearest(key, finder.names, Infinity)!)}. If the key is optional, destructure it with a default.`,
    about: 'call',
    ...pointAtHeader(table),
  };
};

const dataAsHeader: Check = ({ options }, { table }, usedNames) => {
  const { header, origin } = table;
  const fileOptions: FileOptions | undefined = origin.options;
  if (!fileOptions || header?.form !== 'row' || header.isMarked) return undefined;
  const at = header.cells.findIndex((cell) =>
    /^(?:\?|[Tt]rue|TRUE|[Ff]alse|FALSE|throws +[A-Z/].*)$/.test(cellText(cell)),
  );
  if (at === -1 || (fileOptions.header ?? options.header) || countNamed(header, usedNames) > 0)
    return undefined;
  return {
    problem: `this row was taken for the header, but ${quote(cellText(header.cells[at]!))} looks like data`,
    remedy: 'Say which it is with the "header" option: false for data, or true.',
    about: 'header',
    ...pointAtHeader(table, at),
  };
};

const repeatedHeader: Check = (_, { table }) => {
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

const parametersAsData: Check = ({ form, options, signature }, { table, inputs }) => {
  const header = (table.origin.options as FileOptions | undefined)?.header ?? options.header;
  if (form !== 'yields' || table.header || header === false || inputs.length === 0)
    return undefined;
  const isName = ({ index }: Column, at: number): boolean =>
    parameterMatches(signature.parameters[at]?.name, cellText(table.rows[0]!.cells[index]!));
  if (!inputs.every(isName)) return undefined;
  return {
    problem:
      "this row has the names of the function's parameters, as a header does, but runs as a test",
    remedy: 'Say which it is with the "header" option: true, or false for data.',
    about: 'header',
    ...pointAtCell(table, 0),
  };
};

const markOnItsOwnLine: Check = (_, { table: { comments, origin } }) => {
  const line = comments?.find(({ text }) => /^\s*#\s*@(?:skip|only|fails)(?![\w-])/.test(text));
  if (!line) return undefined;
  const problem = 'this mark is on a line of its own, so it marks no row';
  return { problem, remedy: 'Move the comment to the end of its row.', ...pointAt(origin, line) };
};

const rowsNeverRun: Check = (_, { table: { unread, origin } }) =>
  unread && {
    problem: `this ${unread.key === undefined ? 'second table with the same header' : `list under ${quote(unread.key)}`} is not read, so its rows never run`,
    remedy:
      unread.key === undefined
        ? 'Join the two tables, or give each its own heading and read each with the "section" option.'
        : 'Read each list that has tests with the "key" option.',
    ...pointAt(origin, unread),
  };

export const SLIPS: readonly Check[] = [
  keywordNotTaken,
  misspeltKey,
  dataAsHeader,
  repeatedHeader,
  parametersAsData,
  markOnItsOwnLine,
  rowsNeverRun,
];

/** For a cell that accepts a throw of the kind that `slipIn` gives. `cause` says what the slip is. */
export function typoMeetsThrows(
  word: string,
  slip: 'any' | 'bare',
  cause: string,
): Diagnostic | undefined {
  const accepts = slip === 'any' ? /^throws(?: +Error)?\s*$/ : /^throws\s*$/;
  if (!accepts.test(word)) return undefined;
  return {
    problem: `this cell accepts any throw, and ${cause}, which may be a slip in the test`,
    remedy: 'Correct the test, or name the error that is meant, as in "throws TypeError".',
  };
}
