// The cells that would expect a result, the plainest first. Each has been read back.

import { attempt } from '../../base/errors';
import { messageOf } from '../../base/text/inspect';
import { printable, unicodeEscape } from '../../base/text/printable';
import { isObject, kindOf } from '../../base/values';
import { cellText } from '../../table/point';
import type { Column, Literal, Table } from '../../table/table';
import { splitSet } from '../../table/text/set';
import { readCell } from '../../table/values';
import { namesFor } from '../call/literal-names';
import type { Plan } from '../plan';
import { mayHoldSets } from '../sets/expand';
import { BEYOND_ASCII, toCode } from './code';
import { isEqual } from './equal';
import { messageIn, namesOf, type Outcome } from './errors';
import { isName, keywordIn } from './expected';
import { AS_TEXT, isPlainData, readersOf } from './instances';
import { MAX_RESULT, TOO_LONG, toPlain, Unwritable } from './plain';

export type Spelling = string | Literal;

function spellThrow(thrown: unknown): string[] {
  const message = messageIn(thrown);
  const name = namesOf(thrown).find((own) => own !== 'Object' && isName(own));
  if (message === undefined) return [name ? `throws ${name}` : 'throws'];
  // A pattern can hold what a cell cannot, such as a line end or a last space.
  const pattern = printable(message.replace(/[$()*+./?[\\\]^{}]/g, '\\$&'));
  const start = name ? `throws ${name}` : 'throws';
  const exact = `${start} /^${pattern.replace(/[`|]/g, unicodeEscape)}$/`;
  const named = name ? [`${start}:${message && ` ${message}`}`] : [];
  // Markdown may change anything but letters, digits and single spaces.
  const inert = `${start} /^${message.replace(/[^a-z\d ]|(?<= ) /gi, unicodeEscape)}$/`;
  return [...named, exact, exact.replace(BEYOND_ASCII, unicodeEscape), inert];
}

/** Spells a number with the decimal mark that the rest of its file uses. */
function spellNumber(text: string, { decimals }: Table): string[] {
  if (!decimals || !text.includes('.')) return [text];
  const local = decimals.usesCommas() ? text.replace('.', ',') : text;
  return /^[^e]*$/.test(text) ? [local, `${local}0`] : [local];
}

/**
 * The plain texts that might stand for a value. An `expr` column runs its text, so there only the
 * code of the value is offered.
 */
function textsOf(
  value: unknown,
  codes: readonly string[],
  table: Table,
  { type }: Column,
): string[] {
  if (type?.empty && value === type.empty.value) return [''];
  if (type?.name === 'expr') return [...codes];
  if (type?.name === 'json') {
    const json = JSON.stringify(value, (_, item: unknown) => (typeof item === 'bigint' ? 0 : item));
    return json ? [printable(json), printable(json).replace(/[^\0-_a-~]/g, unicodeEscape)] : [];
  }
  if (typeof value === 'string') return [value];
  if (typeof value === 'number') return spellNumber(toCode(value, false), table);
  if (!isObject(value)) return [String(value)];
  const time = kindOf(value) === 'Date' ? (value as Date).toJSON() : null;
  return time ? [time.replace('T00:00:00.000Z', '').replace('.000Z', 'Z')] : [];
}

/** A value's code, and its code in ASCII if that differs. */
function codesOf(value: unknown): string[] {
  const code = toCode(value, false);
  return /[^\0-.0-~]/.test(code) ? [code, toCode(value, true)] : [code];
}

function spellValue(
  value: unknown,
  { table, call }: Plan,
  column: Column,
  context: object,
): Spelling[] {
  const { literals = true, sets } = call.options;
  const read = (cell: Spelling): unknown => readCell(table, column, cell, namesFor(call, context));
  const readsBack = (cell: Spelling): boolean =>
    keywordIn(cell) === undefined &&
    !(sets && mayHoldSets(column) && splitSet(cellText(cell), false)) &&
    attempt(() => isEqual(value, read(cell))) === true;
  // A function or a schema in `types` may read an instance back from its own text.
  const text =
    column.type && !column.type.fits && isObject(value) && readersOf(value).get(AS_TEXT)?.(value);
  const remade = typeof text === 'string' && attempt(() => read(text));
  if (isObject(remade) && !isPlainData(remade) && readsBack(text as string))
    return [text as string];
  const plain = toPlain(value);
  const codes = codesOf(plain);
  const inBackticks = codes.map((text): Literal => ({ kind: 'literal', text: `\`${text}\`` }));
  return [...textsOf(plain, codes, table, column), ...(literals ? inBackticks : [])].filter(
    readsBack,
  );
}

/** The spellings of an outcome in a column, or why there is none. */
export function spell(
  { value, threw }: Outcome,
  plan: Plan,
  column: Column,
  context: object,
): Spelling[] | string {
  try {
    const cells = threw ? spellThrow(value) : spellValue(value, plan, column, context);
    const short = cells.filter((cell) => cellText(cell).length <= MAX_RESULT);
    if (short.length > 0) return [...new Set(short)];
    if (cells.length > 0) return TOO_LONG;
    if (column.type && !column.type.fits?.(value)) return 'it does not fit the type of its column';
    const { literals = true } = plan.call.options;
    return literals
      ? 'no cell reads back equal to it'
      : 'it needs a literal, and "literals" is false';
  } catch (error) {
    return error instanceof Unwritable ? error.message : `reading it threw: ${messageOf(error)}`;
  }
}
