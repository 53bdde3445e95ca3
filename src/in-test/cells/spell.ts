// The cells that would expect a result, the plainest first. Each has been read back.

import { attempt } from '../../base/errors';
import { messageOf } from '../../base/text/inspect';
import { printable, unicodeEscape } from '../../base/text/printable';
import { isObject, kindOf } from '../../base/values';
import { cellText } from '../../table/point';
import type { Cell, Column, Literal, Table } from '../../table/table';
import { splitSet } from '../../table/text/set';
import { hasOwnReader } from '../../table/types/column-type';
import { readCell } from '../../table/values';
import { namesFor } from '../../cases/call/literal-names';
import type { Plan } from '../../cases/plan';
import { mayHoldSets } from '../../cases/sets/expand';
import { isEqual } from '../../cases/yields/equal';
import { isErrorName, messageIn, namesOf, type Outcome } from '../../cases/yields/errors';
import { keywordIn } from '../../cases/yields/expected';
import { isPlainData } from '../../cases/yields/instances';
import { textOf } from '../../cases/yields/kinds';
import { BEYOND_ASCII, toCode, toJson } from './code';
import { dataOfError } from './error-data';
import { toFlowYaml } from './flow-yaml';
import { MAX_RESULT, TOO_LONG, toPlain, Unwritable } from './plain';

/** A value for a YAML file. Its `text` is flow YAML on one line. */
export interface Data {
  readonly kind: 'data';
  readonly text: string;
}

/** One way to write a cell. */
export type Spelling = string | Literal | Data;

export function textOfSpelling(cell: Spelling): string {
  return typeof cell === 'string' ? cell : cell.text;
}

/** The ways to write a result, or else why there is none. */
export interface Spellings {
  readonly cells?: readonly Spelling[];
  readonly why?: string;
}

/** The cell that is to be written. */
export interface TargetCell {
  readonly plan: Plan;
  readonly column: Column;
  /** The test's `this`, whose names a literal may use. */
  readonly context: object;
}

const REGEX_SYNTAX = /[$()*+./?[\\\]^{}]/g;
/** What would end a cell or a literal. */
const TABLE_SYNTAX = /[`|]/g;
/** All but letters, digits and single spaces, which are the only text that Markdown never changes. */
const MAYBE_MARKUP = /[^a-z\d ]|(?<= ) /gi;
const BACKTICK_OR_BEYOND_ASCII = /[^\0-_a-~]/g;
/** What may need an escape somewhere: a slash, as in a regex, and all that is beyond ASCII. */
const SLASH_OR_BEYOND_ASCII = /[^\0-.0-~]/;

export function nameOfError(thrown: unknown): string | undefined {
  return namesOf(thrown).find((name) => name !== 'Object' && isErrorName(name));
}

/** Properties with each text in escapes that Markdown never changes. */
function codeWithoutMarkup(data: Record<string, unknown>): string {
  const codeOf = (value: unknown): string =>
    typeof value === 'string'
      ? `'${value.replace(MAYBE_MARKUP, unicodeEscape)}'`
      : toCode(value, true);
  const entries = Object.entries(data).map(([key, value]) => `${codeOf(key)}: ${codeOf(value)}`);
  return `{ ${entries.join(', ')} }`;
}

function spellThrow(thrown: unknown): string[] {
  const message = messageIn(thrown);
  const name = nameOfError(thrown);
  const start = name ? `throws ${name}` : 'throws';
  const data = dataOfError(thrown);
  if (data) return [...codesOf(data), codeWithoutMarkup(data)].map((code) => `${start} ${code}`);
  if (message === undefined) return [start];
  // A pattern can hold what a cell cannot, such as a line end or a last space.
  const pattern = printable(message.replace(REGEX_SYNTAX, '\\$&')).replace(
    TABLE_SYNTAX,
    unicodeEscape,
  );
  const patterns = [
    pattern,
    pattern.replace(BEYOND_ASCII, unicodeEscape),
    message.replace(MAYBE_MARKUP, unicodeEscape),
  ];
  const byPattern = patterns.map((one) => `${start} /^${one}$/`);
  if (!name) return byPattern;
  return [message === '' ? `${start}:` : `${start}: ${message}`, ...byPattern];
}

/**
 * Spells a number with the decimal mark that the rest of its file uses. A last zero keeps `1,234`
 * from being taken for a whole number with a thousands separator.
 */
function spellNumber(text: string, { decimals }: Table): string[] {
  if (!decimals || !text.includes('.')) return [text];
  const local = decimals.usesCommas() ? text.replace('.', ',') : text;
  return text.includes('e') ? [local] : [local, `${local}0`];
}

function spellJson(value: unknown): string[] {
  const text = toJson(value);
  if (text === undefined) return [];
  return [text, text.replace(BACKTICK_OR_BEYOND_ASCII, unicodeEscape)];
}

function spellDate(date: Date): string[] {
  const time: string | null = date.toJSON();
  return time ? [time.replace('T00:00:00.000Z', '').replace('.000Z', 'Z')] : [];
}

/** A value's code, and its code in ASCII if that may differ. */
function codesOf(value: unknown): string[] {
  const code = toCode(value, false);
  return SLASH_OR_BEYOND_ASCII.test(code) ? [code, toCode(value, true)] : [code];
}

/** The texts that might stand for a value. An `expr` column runs its text, so it only gets code. */
function textsOf(value: unknown, { plan, column: { type } }: TargetCell): string[] {
  if (type?.empty && value === type.empty.value) return [''];
  if (type?.name === 'expr') return codesOf(value);
  if (type?.name === 'json') return spellJson(value);
  if (typeof value === 'number') return spellNumber(toCode(value, false), plan.table);
  if (!isObject(value)) return [String(value)];
  return kindOf(value) === 'Date' ? spellDate(value as Date) : [];
}

function read(cell: Cell, { plan, column, context }: TargetCell): unknown {
  return readCell(plan.table, column, cell, namesFor(plan.call, context));
}

/** Whether a cell would be read as a value, and as one that equals `value`. */
function readsBack(cell: Cell, value: unknown, target: TargetCell): boolean {
  const { plan, column } = target;
  const isSet = plan.call.options.sets && mayHoldSets(column) && splitSet(cellText(cell), false);
  if (isSet || keywordIn(cell) !== undefined) return false;
  return attempt(() => isEqual(value, read(cell, target))) === true;
}

/** An instance's own text, if a function or a schema in `types` makes the instance again from it. */
function textThatRemakes(value: unknown, target: TargetCell): string | undefined {
  const text = hasOwnReader(target.column.type) && isObject(value) ? textOf(value) : undefined;
  if (typeof text !== 'string') return undefined;
  const remade = attempt(() => read(text, target));
  const isInstance = isObject(remade) && !isPlainData(remade);
  return isInstance && readsBack(text, value, target) ? text : undefined;
}

/** YAML holds a value as data. A typed column may need it as text, as it does a date. */
function spellInYaml(plain: unknown, value: unknown, target: TargetCell): Spelling[] {
  const texts = textsOf(plain, target).filter((text) => readsBack(text, value, target));
  const text = toFlowYaml(plain);
  const isData = text !== undefined && readsBack({ kind: 'value', value: plain }, value, target);
  return isData ? [{ kind: 'data', text }, ...texts] : texts;
}

function spellValue(value: unknown, target: TargetCell): Spelling[] {
  const ownText = textThatRemakes(value, target);
  if (ownText !== undefined) return [ownText];
  const plain = toPlain(value);
  if (target.plan.table.format === 'yaml') return spellInYaml(plain, value, target);
  const literals = codesOf(plain).map((code): Literal => ({
    kind: 'literal',
    text: `\`${code}\``,
  }));
  const allowsLiterals = target.plan.call.options.literals ?? true;
  const cells = [...textsOf(plain, target), ...(allowsLiterals ? literals : [])];
  return cells.filter((cell) => readsBack(cell, value, target));
}

function whyNoCell(value: unknown, { plan, column: { type } }: TargetCell): string {
  if (type && !type.fits?.(value)) return 'it does not fit the type of its column';
  if (plan.table.format === 'yaml') {
    const isKeyword = keywordIn({ kind: 'value', value }) !== undefined;
    const why = isKeyword ? 'its text would be read as a keyword' : 'YAML cannot hold it';
    return `${why}. A column of the type expr could`;
  }
  if (plan.call.options.literals === false) return 'it needs a literal, and "literals" is false';
  return 'no cell reads back equal to it';
}

export function spell({ value, threw }: Outcome, target: TargetCell): Spellings {
  try {
    const cells = threw ? spellThrow(value) : spellValue(value, target);
    if (cells.length === 0) return { why: whyNoCell(value, target) };
    const short = cells.filter((cell) => textOfSpelling(cell).length <= MAX_RESULT);
    return short.length > 0 ? { cells: [...new Set(short)] } : { why: TOO_LONG };
  } catch (error) {
    if (error instanceof Unwritable) return { why: error.message };
    return { why: `reading it threw: ${messageOf(error)}` };
  }
}
