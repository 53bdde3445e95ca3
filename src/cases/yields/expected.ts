// The last cell of a `yields` row, where it is no value:
//
//   open   = "?"
//   throws = "throws" [ name [ ":" [ " " message ] ] | "/" pattern "/" flags ]

import { TableError } from '../../base/errors';
import { inspect, messageOf } from '../../base/text/inspect';
import { quote } from '../../base/text/printable';
import { isObject, prototypeChain } from '../../base/values';
import { cellCount, MISSING, type Cell, type Table } from '../../table/table';

/** What the function gave, or what it threw. */
export interface Outcome {
  readonly value: unknown;
  readonly threw: boolean;
}

export interface Throws {
  readonly name?: string;
  readonly message?: string | RegExp;
}

export const UNFILLED = '?';

const NAMED = /^throws +([^\s:/]+)(?::(?: ([^]*))?)?$/;
const MATCHING = /^throws +\/([^]+)\/([a-z]*)$/;

/** The cell's text, if that is `?` or `throws…`. A literal and a `${value}` are always values. */
export function keywordIn(cell: Cell): string | undefined {
  const text =
    typeof cell === 'string' ? cell : cell.kind === 'value' && !cell.interpolated && cell.value;
  return typeof text === 'string' && (text === UNFILLED || /^throws(?:\s|$)/.test(text))
    ? text
    : undefined;
}

/** The result of a short array is its own last item, which moves to the last column. */
export function withResultsLast(table: Table): Table {
  const rows = table.rows.map((row) => {
    const last = cellCount(table, row.cells) - 1;
    if (last === -1 || last === table.width - 1) return row;
    return { ...row, cells: row.cells.with(-1, row.cells[last]!).with(last, MISSING) };
  });
  return { ...table, rows };
}

/** How a default title ends for such a cell. */
export function endingOf(cell: Cell): string | undefined {
  const word = keywordIn(cell);
  return word === UNFILLED ? 'yields ?' : word;
}

export function isName(word: string): boolean {
  return /^(?!\d)(?:[\w$.-]|[^\0-\x7f\s])+$/.test(word);
}

export function readThrows(word: string): Throws {
  if (word.trimEnd() === 'throws') return {};
  const [, name, message] = NAMED.exec(word) ?? [];
  if (name && isName(name))
    return { name, message: word.includes(':') ? (message ?? '') : undefined };
  const [, pattern, flags] = MATCHING.exec(word) ?? [];
  let problem = `${quote(word)} is not a way to expect a throw`;
  try {
    if (pattern) return { message: new RegExp(pattern, flags) };
  } catch (error) {
    problem += `: ${messageOf(error)}`;
  }
  throw new TableError({
    code: 'BAD_CELL',
    problem,
    remedy:
      'Write throws, throws TypeError, throws TypeError: message, or throws /pattern/. To expect this text, write it as a literal.',
  });
}

/** An error's own name, and those of its classes. */
export function namesOf(thrown: unknown): string[] {
  if (!isObject(thrown)) return [];
  const classes = prototypeChain(thrown)
    .slice(1)
    .map((prototype) => prototype.constructor?.name);
  const names: unknown[] = [(thrown as Error).name, ...classes];
  return names.filter((name) => typeof name === 'string');
}

/** A thrown string is its own message. */
export function messageIn(thrown: unknown): string | undefined {
  const message = typeof thrown === 'string' ? thrown : (thrown as Error | undefined)?.message;
  return typeof message === 'string' ? message : undefined;
}

export function isThrowOf({ name, message }: Throws, thrown: unknown): boolean {
  if (name !== undefined && !namesOf(thrown).includes(name)) return false;
  if (message === undefined) return true;
  const said = messageIn(thrown);
  return typeof message === 'string' ? said === message : (said?.search(message) ?? -1) !== -1;
}

export function showOutcome({ value, threw }: Outcome): string {
  if (!threw) return `yields ${inspect(value)}`;
  const [[name], message] = [namesOf(value), messageIn(value)];
  return `throws ${name && message !== undefined ? `${name}: ${message}` : inspect(value)}`;
}
