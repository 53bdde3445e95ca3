// The cells that would expect a result, the plainest first. Each has been read back.

import { isEqual, kindOf } from '../cases/equal';
import { isName, messageIn, namesOf, wordIn } from '../cases/expected';
import type { Outcome } from '../cases/expected';
import { mayHoldSets } from '../cases/sets';
import { attempt } from '../errors';
import type { Names } from '../expression/names';
import type { Column } from '../table/columns';
import { cellText } from '../table/point';
import type { Literal, Table } from '../table/table';
import { splitSet } from '../table/text/set';
import { readCell } from '../table/values';
import { messageOf } from '../text/inspect';
import { printable } from '../text/printable';
import { BEYOND_ASCII, escapeAll, MAX_RESULT, toCode, TOO_LONG, Unwritable } from './code';

export type Spelling = string | Literal;

/** Where a result is to stand. */
export interface Slot {
  readonly table: Table;
  readonly column: Column;
  readonly literals: boolean;
  readonly sets: boolean;
}

function spellThrow(thrown: unknown): string[] {
  const message = messageIn(thrown);
  const name = namesOf(thrown).find((own) => own !== 'Object' && isName(own));
  if (message === undefined) return [name ? `throws ${name}` : 'throws'];
  // A pattern can hold what a cell cannot, such as a line end or a last space.
  const pattern = printable(message.replace(/[$()*+./?[\\\]^{}]/g, '\\$&'));
  const exact = `throws /^${escapeAll(pattern, /[`|]/g)}$/`;
  const named = name ? [`throws ${name}:${message && ` ${message}`}`] : [];
  return [...named, exact, escapeAll(exact, BEYOND_ASCII)];
}

/** A spreadsheet's numbers are written as its others are. */
function spellNumber(text: string, { table, column }: Slot): string[] {
  if (!table.respellNumber || !text.includes('.')) return [text];
  const commas = attempt(() => table.respellNumber!('1,500', column.index)) === '1.500';
  const local = commas ? text.replace('.', ',') : text;
  return /^[^e]*$/.test(text) ? [local, `${local}0`] : [local];
}

/** Text that an `expr` column would run is only ever the code of the value. */
function textsOf(value: unknown, codes: readonly string[], slot: Slot): string[] {
  const type = slot.column.type;
  if (value === null && type?.optional) return [''];
  if (type?.name === 'expr') return [...codes];
  if (type?.name === 'json') {
    const json = JSON.stringify(value, (_, item: unknown) => (typeof item === 'bigint' ? 0 : item));
    return json ? [printable(json), escapeAll(printable(json), /[^\0-_a-~]/g)] : [];
  }
  if (typeof value === 'string') return [value];
  if (typeof value === 'number') return spellNumber(codes[0]!, slot);
  if (Object(value) !== value) return [String(value)];
  if (kindOf(value as object) !== 'Date') return [];
  return [
    String((value as Date).toJSON())
      .replace('T00:00:00.000Z', '')
      .replace('.000Z', 'Z'),
  ];
}

function spellValue(value: unknown, slot: Slot, names: Names): Spelling[] {
  const code = toCode(value, false);
  const codes = /[^\0-.0-~]/.test(code) ? [code, toCode(value, true)] : [code];
  const literals = codes.map((text): Literal => ({ kind: 'literal', text: `\`${text}\`` }));
  const { table, column } = slot;
  return [...textsOf(value, codes, slot), ...(slot.literals ? literals : [])].filter(
    (cell) =>
      wordIn(cell) === undefined &&
      !(slot.sets && mayHoldSets(column) && splitSet(cellText(cell), false)) &&
      attempt(() => isEqual(value, readCell(table, column, cell, names))) === true,
  );
}

/** The spellings, or why there is none. */
export function spell({ value, threw }: Outcome, slot: Slot, names: Names): Spelling[] | string {
  try {
    const cells = threw ? spellThrow(value) : spellValue(value, slot, names);
    const short = cells.filter((cell) => cellText(cell).length <= MAX_RESULT);
    if (short.length > 0) return [...new Set(short)];
    if (cells.length > 0) return TOO_LONG;
    const { type } = slot.column;
    if (type && !type.fits?.(value)) return `it does not fit the type of its column`;
    return slot.literals
      ? 'no cell reads back equal to it'
      : 'it needs a literal, and "literals" is false';
  } catch (error) {
    return error instanceof Unwritable ? error.message : `reading it threw: ${messageOf(error)}`;
  }
}
