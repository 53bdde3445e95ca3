// Warnings for a row that passes though its result was not checked.

import type { Diagnostic } from '../../base/errors';
import { inspect } from '../../base/text/inspect';
import { quote } from '../../base/text/printable';
import { isObject } from '../../base/values';
import { pointAtCell } from '../../table/point';
import type { Column, Table } from '../../table/table';
import type { Call } from '../call/arguments';
import type { Binding } from '../call/binding';
import type { Accident } from '../yields/accidents';
import { keywordIn } from '../yields/expected';
import { isPlainData, valuesIn } from '../yields/instances';
import type { WarningRule } from './rule';

/** `?`, or `throws` alone, with a class or with a pattern. A note such as "throws away" is none. */
const UNMISTAKABLE_KEYWORD = /^(?:\?|throws(?: +(?:[A-Z]\w*(?:: .*)?|(?:[A-Z]\w* +)?\/.*\/\w*))?)$/;

/** The last column, if a callback that takes cells by position never gets it. */
function untakenColumn({ form, signature }: Call, { inputs, extra }: Binding): Column | undefined {
  const { parameters, rest, body } = signature;
  const taken = extra?.at ?? parameters.length;
  const isShort = form === 'positional' && !rest && taken < inputs.length;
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

/** A cell of `yields`, such as `?`, in a column that a plain callback does not take. */
export const keywordNotTaken: WarningRule = (call, bound) => {
  const column = untakenColumn(call, bound);
  if (!column) return undefined;
  const { table } = bound;
  const index = table.rows.findIndex(({ cells }) =>
    UNMISTAKABLE_KEYWORD.test(keywordIn(cells[column.index]!) ?? ''),
  );
  if (index === -1) return undefined;
  return forgottenYields(table, index, column, 'this cell is one of specifyEach.yields');
};

/** Whether a value is data with something in it. Assertions, and lists of them, give none. */
function looksLikeResult(value: unknown): boolean {
  const isContent = (part: unknown): boolean => part !== undefined && !isObject(part);
  return isPlainData(value) && valuesIn(value).some(isContent);
}

/** For a callback that has returned `result`, unless its table was warned of as it loaded. */
export function resultNotCompared(
  plan: Binding & { call: Call },
  index: number,
  result: unknown,
): Diagnostic | undefined {
  const column = untakenColumn(plan.call, plan);
  if (!column || !looksLikeResult(result) || keywordNotTaken(plan.call, plan, [])) return undefined;
  return forgottenYields(plan.table, index, column, `it returns ${inspect(result)}`);
}

const BARE_THROWS = /^throws\s*$/;
const THROWS_ANY_ERROR = /^throws(?: +Error)?\s*$/;

/** For each accident, the cells whose author can hardly have meant to accept it. */
const TOO_BROAD: Readonly<Partial<Record<Accident, RegExp>>> = {
  'broken call': THROWS_ANY_ERROR,
  'failed assertion': THROWS_ANY_ERROR,
  'misused value': BARE_THROWS,
};

/** For a cell such as `throws` that has accepted an accident. `cause` says what has happened. */
export function acceptedAccident(
  cell: string,
  accident: Accident,
  cause: string,
): Diagnostic | undefined {
  if (!TOO_BROAD[accident]?.test(cell)) return undefined;
  const meant = accident === 'failed assertion' ? 'AssertionError' : 'TypeError';
  return {
    problem: `this cell accepts any throw, and ${cause}, which may be a slip in the test`,
    remedy: `Correct the test, or name the error that is meant, as in "throws ${meant}".`,
  };
}
