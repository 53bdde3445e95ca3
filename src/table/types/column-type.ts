import { TableError } from '../../base/errors';
import { nearest } from '../../base/text/nearest';
import { quote } from '../../base/text/printable';
import { kindOf, type Loose } from '../../base/values';
import { evaluate } from '../literals/evaluate';
import type { Names } from '../literals/names';
import { badCell } from './bad-cell';
import { readDate } from './date';
import { readJson } from './json';
import { readBigint, readNumber } from './number';

export interface ValueByType {
  string: string;
  number: number;
  bigint: bigint;
  boolean: boolean;
  date: Date;
  json: Loose;
  expr: Loose;
}

export type BaseType = keyof ValueByType;
export type TypeName = `${BaseType}${'' | '?' | '='}`;

export interface ColumnType {
  readonly name: string;
  /** What an empty cell gives, if it fits: `null` under `T?`, and `undefined` under `T=`. */
  readonly empty?: { readonly value: null | undefined };
  /** Whether titles show its cells without quotes. */
  readonly bare?: boolean;
  /** Whether it reads a cell's text exactly, outer spaces included. */
  readonly verbatim?: boolean;
  readonly read: (text: string, names: Names) => unknown;
  /**
   * Whether a value is of this type already. A function in `types` has no such test, since it only
   * reads text.
   */
  readonly fits?: (value: unknown) => boolean;
  /** For a union: its texts. */
  readonly members?: readonly string[];
  /** For a schema: reads a cell that holds a value, in place of `fits` and `read`. */
  readonly readValue?: (value: unknown) => unknown;
}

/** Whether it is a function, a schema or a union from the option `types`. */
export function hasOwnReader(type: ColumnType | undefined): boolean {
  return type !== undefined && !type.fits;
}

function readBoolean(text: string): boolean {
  const word = text.toLowerCase();
  if (['true', 'yes', 't', '1'].includes(word)) return true;
  if (['false', 'no', 'f', '0'].includes(word)) return false;
  throw badCell(text, 'is not a boolean', 'Write true, false, yes or no.');
}

const TYPES: readonly ColumnType[] = [
  { name: 'string', verbatim: true, read: (text) => text, fits: (v) => typeof v === 'string' },
  { name: 'number', bare: true, read: readNumber, fits: (v) => typeof v === 'number' },
  { name: 'bigint', bare: true, read: readBigint, fits: (v) => typeof v === 'bigint' },
  { name: 'boolean', bare: true, read: readBoolean, fits: (v) => typeof v === 'boolean' },
  { name: 'date', read: (text) => readDate(text), fits: (v) => kindOf(v) === 'Date' },
  { name: 'json', bare: true, read: readJson, fits: () => true },
  { name: 'expr', bare: true, read: evaluate, fits: () => true },
];

const NAMES = TYPES.map((type) => type.name);
const SHORT_FORMS = new Map([
  ['str', 'string'],
  ['num', 'number'],
  ['bool', 'boolean'],
]);

const EMPTY_BY_SUFFIX: Readonly<Record<string, ColumnType['empty']>> = {
  '?': { value: null },
  '=': { value: undefined },
};

function findType(word: string): ColumnType | undefined {
  const empty = EMPTY_BY_SUFFIX[word.at(-1) ?? ''];
  const type = TYPES.find(({ name }) => name === (empty ? word.slice(0, -1) : word));
  return type && empty ? { ...type, empty } : type;
}

function nearMiss(word: string): string | undefined {
  const bare = word.replace(/ ?[?=]$/, '');
  return SHORT_FORMS.get(bare.toLowerCase()) ?? nearest(bare, NAMES, 1);
}

function unknownType(column: string, word: string): TableError {
  const near = nearMiss(word);
  return new TableError({
    code: 'UNKNOWN_TYPE',
    problem: `column ${quote(column)} has the unknown type ${quote(word)}`,
    remedy: `${near ? `Did you mean "${near}"? ` : ''}The types are ${NAMES.join(', ')}; add ? or = to allow an empty cell.`,
  });
}

/** What other languages and TypeScript call the types, by the type to use. */
const OTHER_NAMES: Readonly<Record<string, RegExp>> = {
  number: /^(?:u?int(?:eger|\d+)?|float\d*|double|decimal|long|numeric)$/i,
  json: /^(?:\w+(?:\[\])+|array(?:<.+>)?|record<.+>|object)$/i,
  expr: /^(?:regexp?|any|unknown|symbol|(?:map|set)<.+>)$/i,
  date: /^(?:datetime|timestamp)$/i,
};

function wordAfterColon(heading: string): string {
  return heading.includes(':') ? heading.slice(heading.lastIndexOf(':') + 1).trim() : '';
}

export function declaresType(heading: string): boolean {
  return findType(wordAfterColon(heading)) !== undefined;
}

/** The type that a heading such as `n: int` most likely means. */
export function likelyType(heading: string): string | undefined {
  const word = wordAfterColon(heading).replace(/[?=]$/, '');
  return word ? Object.keys(OTHER_NAMES).find((name) => OTHER_NAMES[name]!.test(word)) : undefined;
}

/** Splits `n: number`. Other text after a colon is part of the name, unless it is a near miss. */
export function splitHeading(heading: string): { name: string; type?: ColumnType } {
  const word = wordAfterColon(heading);
  if (word === '') return { name: heading };
  const name = heading.slice(0, heading.lastIndexOf(':')).trim();
  const type = findType(word);
  if (!type && nearMiss(word)) throw unknownType(name, word);
  return type ? { name, type } : { name: heading };
}

export function typeNamed(column: string, word: string): ColumnType {
  const type = findType(word);
  if (!type) throw unknownType(column, word);
  return type;
}
