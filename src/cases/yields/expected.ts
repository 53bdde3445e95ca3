// What a row of `yields` expects. A result cell holds a value, or one of these keywords:
//
//   unfilled = "?"
//   throws   = "throws" [ name [ ":" [ " " message ] ] | [ name ] "/" pattern "/" flags
//                       | [ name ] "{" properties "}" ]

import { TableError, withPlace, type Problem } from '../../base/errors';
import { messageOf } from '../../base/text/inspect';
import { nearest } from '../../base/text/nearest';
import { quote } from '../../base/text/printable';
import { valueAt } from '../../base/values';
import { cellText, pointAtCell } from '../../table/point';
import { isLiteral, isValue, MISSING, type Cell, type Column, type Table } from '../../table/table';
import type { Binding } from '../call/binding';
import { isErrorName, messageIn, namesOf } from './errors';
import { gettersOf } from './instances';

export interface Throws {
  /** The whole cell. */
  readonly text: string;
  readonly name?: string;
  readonly message?: string | RegExp;
  /** An object literal with the properties that the error must have. */
  readonly properties?: string;
  readonly column: Column;
}

export const UNFILLED = '?';

const STARTS_WITH_THROWS = /^throws(?:\s|$)/;
/** `throws Name` or `throws Name: message`. */
const NAMED = /^throws +([^\s:/]+)(?::(?: ([^]*))?)?$/;
/** `throws /pattern/flags`, perhaps with a name. */
const MATCHING = /^throws +(?:([^\s:/]+) +)?\/([^]+)\/([a-z]*)$/;
/** `throws { code: 1 }`, perhaps with a name. */
const WITH_PROPERTIES = /^throws +(?:([^\s:/{]+) *)?(\{[^]*\})\s*$/;

/** The cell's text, if that is `?` or `throws…`. A literal and a `${value}` are always values. */
export function keywordIn(cell: Cell): string | undefined {
  if (isLiteral(cell) || (isValue(cell) && cell.interpolated)) return undefined;
  const text = isValue(cell) ? cell.value : cell;
  if (typeof text !== 'string') return undefined;
  return text === UNFILLED || STARTS_WITH_THROWS.test(text) ? text : undefined;
}

/** Moves the last item of each short array to the last column, since that item is its result. */
export function withResultsLast(table: Table): Table {
  if (table.header) return table;
  const rows = table.rows.map((row) => {
    const last = row.cells.findLastIndex((cell) => cell !== MISSING);
    if (last === -1 || last === table.width - 1) return row;
    return { ...row, cells: row.cells.with(-1, row.cells[last]!).with(last, MISSING) };
  });
  return { ...table, rows };
}

function readThrows(text: string): Omit<Throws, 'column'> {
  if (text.trimEnd() === 'throws') return { text };
  const [, name, message] = NAMED.exec(text) ?? [];
  if (name && isErrorName(name))
    return { text, name, message: text.includes(':') ? (message ?? '') : undefined };
  const [, className, properties] = WITH_PROPERTIES.exec(text) ?? [];
  if (properties && isErrorName(className ?? 'Error')) return { text, name: className, properties };
  const [, owner, pattern, flags] = MATCHING.exec(text) ?? [];
  let problem = `${quote(text)} is not a way to expect a throw`;
  try {
    if (pattern && isErrorName(owner ?? 'Error'))
      return { text, name: owner, message: new RegExp(pattern, flags) };
  } catch (error) {
    problem += `: ${messageOf(error)}`;
  }
  throw new TableError({
    code: 'BAD_CELL',
    problem,
    remedy:
      'Write throws, throws TypeError, throws TypeError: message, throws /pattern/, throws TypeError /pattern/ or throws TypeError { code: 1 }. To expect this text, write it as a literal.',
  });
}

/** Whether the class and the message are right. The properties are in `error-properties.ts`. */
export function isThrowOf({ name, message }: Throws, thrown: unknown): boolean {
  if (name !== undefined && !namesOf(thrown).includes(name)) return false;
  if (message === undefined) return true;
  const said = messageIn(thrown);
  return typeof message === 'string' ? said === message : (said?.search(message) ?? -1) !== -1;
}

export interface Expected {
  readonly throws?: Throws;
  /** The output columns in which the row has `?`, and the others. */
  readonly unfilled: readonly Column[];
  readonly filled: readonly Column[];
}

export function isBlank(cell: Cell): boolean {
  return isValue(cell) ? cell.value == null || cell.value === '' : cellText(cell).trim() === '';
}

/** What is wrong with an output cell, if anything. `thrower` is the column of the row's throw. */
function problemOfCell(
  cell: Cell,
  column: Column,
  thrower: Column | undefined,
  { outputs, paths }: Binding,
): Problem | undefined {
  if (column === thrower) {
    // The first output is the leftmost one, or the one that the option names first.
    if (column === outputs[0] || column.index === [...paths!.keys()][0]) return undefined;
    const remedy = `Move it to the column ${quote(outputs[0]!.name)}.`;
    return { code: 'BAD_CELL', problem: 'a throw must stand in the first output column', remedy };
  }
  if (thrower && !isBlank(cell)) {
    const problem = 'this row expects a throw, so it can have no other output';
    return { code: 'BAD_CELL', problem, remedy: 'Leave this cell empty.' };
  }
  if (thrower || cell !== MISSING) return undefined;
  return {
    code: 'ROW_WIDTH',
    problem: `this row has no ${quote(column.name)}, which is ${paths ? 'an output' : 'the last column and so the result'}`,
    remedy: paths
      ? 'Give each row every output.'
      : 'Give each row its result. If that is another column, name it in the "result" option.',
  };
}

/** What each row expects. It throws for a row whose output cells are malformed. */
export function readExpected(bound: Binding): Expected[] {
  const { table, outputs } = bound;
  return table.rows.map(({ cells }, index): Expected => {
    const keywordOf = (column: Column): string | undefined => keywordIn(cells[column.index]!);
    const filled = outputs.filter((column) => keywordOf(column) !== UNFILLED);
    const thrower = filled.find(keywordOf);
    for (const column of outputs) {
      const problem = problemOfCell(cells[column.index]!, column, thrower, bound);
      if (problem) throw new TableError({ ...problem, ...pointAtCell(table, index, column.index) });
    }
    if (!thrower) return { unfilled: outputs.filter((column) => !filled.includes(column)), filled };
    const place = (): Partial<Problem> => pointAtCell(table, index, thrower.index);
    return {
      unfilled: [],
      filled,
      throws: { ...withPlace(() => readThrows(keywordOf(thrower)!), place), column: thrower },
    };
  });
}

/** The part of a result that an output column stands for. A key may itself have a dot in it. */
export function partOf(result: unknown, path: string | undefined): unknown {
  if (path === undefined) return result;
  return valueAt(result, path in Object(result) ? [path] : path.split('.'));
}

/** Why a result has no such part, if it has none. */
export function whyNoPart(result: unknown, path: string): string | undefined {
  if (path in Object(result)) return undefined;
  const keys = path.split('.');
  const key = keys.pop()!;
  const holder = Object(valueAt(result, keys)) as object;
  if (key in holder) return undefined;
  const meant = nearest(key, [...Object.keys(holder), ...gettersOf(holder).map(String)]);
  return `no result has ${quote(path)}${meant ? `, which may be meant as ${quote(meant)}` : ''}`;
}
