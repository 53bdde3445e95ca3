// A row that would pass though its result was not checked.

import type { Problem } from '../../base/errors';
import { inspect } from '../../base/text/inspect';
import { quote } from '../../base/text/printable';
import { isObject, kindOf } from '../../base/values';
import { pointAtCell } from '../../table/point';
import type { Column } from '../../table/table';
import type { Accident } from '../yields/accidents';
import { keywordIn } from '../yields/expected';
import { isPlainData, valuesIn } from '../yields/instances';
import type { BoundCall, TableCheck } from './check';

/** `?`, or `throws` alone or with a class, a pattern or properties. A note such as "throws away" is none. */
const UNMISTAKABLE_KEYWORD =
  /^(?:\?|throws(?: +(?:[A-Z]\w*(?:: .*)?|(?:[A-Z]\w* *)?(?:\/.*\/\w*|\{.*\})))?)$/;

const AS_NOTE = 'If the column is a note, name it in the option "label" or "unchecked".';
const IN_BRACES = 'If what it returns means nothing, put its body in braces.';

/** The columns that the callback's parameters leave out, as far as its source shows. */
function columnsLeftOut({ call, inputs, extra, finder }: BoundCall): readonly Column[] {
  const { parameters, rest } = call.signature;
  if (call.form === 'yields' || rest) return [];
  if (call.form === 'positional') return inputs.slice(extra?.at ?? parameters.length);
  const { keys, takesOtherKeys } = parameters[0] ?? {};
  if (!keys || takesOtherKeys) return [];
  const taken = keys.map(({ name }) => finder.findOnly(name));
  return inputs.filter((column) => !taken.includes(column));
}

function untakenColumns(bound: BoundCall): readonly Column[] {
  const untaken = columnsLeftOut(bound).filter((column) => !bound.unchecked.includes(column));
  return untaken.length > 0 && bound.call.signature.body?.uses('arguments') ? [] : untaken;
}

function notTaken(
  { call, table }: BoundCall,
  index: number,
  column: Column,
  sign: string,
): Problem {
  const take =
    call.form === 'positional' ? 'give it a parameter for each column' : 'have it take that key';
  return {
    code: 'PARAMETERS',
    problem: `the callback never takes the column ${quote(column.name)}, and ${sign}, so nothing is compared`,
    remedy: `To compare a result with that column, use specifyEach.yields. If the callback asserts, ${take}. ${AS_NOTE}`,
    about: 'call',
    ...pointAtCell(table, index, column.index),
  };
}

/** A cell of `yields`, such as `?`, in a column that a plain callback does not take. */
export const keywordNotTaken: TableCheck = (bound) => {
  for (const column of untakenColumns(bound)) {
    const index = bound.table.rows.findIndex(({ cells }) =>
      UNMISTAKABLE_KEYWORD.test(keywordIn(cells[column.index]!) ?? ''),
    );
    if (index !== -1)
      return notTaken(bound, index, column, 'this cell is one of specifyEach.yields');
  }
  return undefined;
};

/** Whether a value is data with something in it. Assertions, and lists of them, give none. */
function looksLikeResult(value: unknown): boolean {
  const isContent = (part: unknown): boolean => part !== undefined && !isObject(part);
  return isPlainData(value) && valuesIn(value).some(isContent);
}

/** Whether a callback's result shows that it has asserted nothing: `false`, or a generator not yet run. */
export function checksNothing(result: unknown): boolean {
  return result === false || kindOf(result).endsWith('Generator');
}

const RETURNED_FALSE: Problem = {
  code: 'BAD_ARGUMENT',
  problem: 'the callback returned false, and asserted nothing by that',
  remedy: `Assert the condition, or use specifyEach.yields. ${IN_BRACES}`,
};
const NEVER_RUN: Problem = {
  code: 'BAD_ARGUMENT',
  problem: 'the callback is a generator, and this runner never runs its body',
  remedy: 'Make it an async function.',
};

/** The problem of what a callback has returned, if that shows that nothing was checked. */
export function problemOfResult(
  bound: BoundCall,
  index: number,
  result: unknown,
  isAwaited: boolean,
): Problem | undefined {
  const column = untakenColumns(bound).at(-1);
  if (column && looksLikeResult(result)) {
    const problem = notTaken(bound, index, column, `it returns ${inspect(result)}`);
    return { ...problem, remedy: `${problem.remedy} ${IN_BRACES}` };
  }
  const failsInRunner = bound.call.runner.failsReturnedValues && !isAwaited;
  if (failsInRunner || !checksNothing(result)) return undefined;
  return { ...(result === false ? RETURNED_FALSE : NEVER_RUN), ...pointAtCell(bound.table, index) };
}

const BARE_THROWS = /^throws\s*$/;
const THROWS_ERROR = /^throws +Error\s*$/;

/** A throw that more likely comes from a slip in the test. */
export interface Slip {
  readonly accident: Accident;
  /** The name of the error's own class. */
  readonly name: string;
  /** What has happened, in words. */
  readonly cause: string;
}

/** The problem of a cell such as `throws`, whose author can hardly have meant to accept this slip. */
export function acceptedSlip(cell: string, { accident, name, cause }: Slip): Problem | undefined {
  // Code may leave a bad argument to the engine's TypeError, which `throws Error` may well mean.
  const hidesClass = THROWS_ERROR.test(cell) && name !== 'Error' && accident !== 'misused value';
  if (!BARE_THROWS.test(cell) && !hidesClass) return undefined;
  return {
    code: 'BAD_CELL',
    problem: `this cell accepts any throw, and ${cause}, which may be a slip in the test`,
    remedy: `Correct the test, or name the error that is meant, as in "throws ${name}".`,
  };
}
