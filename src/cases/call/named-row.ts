// The object that a callback gets as its row. The keys that the callback destructures are checked
// as the file loads. Where a compiler has hidden them, a proxy notes the keys that are read
// instead.

import { TableError, type Warn } from '../../base/errors';
import { didYouMean, nearest } from '../../base/text/nearest';
import { quote, quoteAll } from '../../base/text/printable';
import { ColumnFinder } from '../../table/columns';
import { ABSENT, rowMaker } from '../../table/keyed';
import { MISSING, type Column, type Table } from '../../table/table';
import { asBrokenCell } from '../error-flags';
import type { Signature } from './signature';

type Keyed = Record<string, unknown>;

export interface NamedRows {
  readonly rowOf: (index: number, values: readonly unknown[]) => Keyed;
  /** Throws or warns if the callback has read a key that is no column. */
  readonly checkReads?: (row: unknown) => void;
}

/** What promises, printers and assertion libraries look for on any object. */
const PROBE =
  /^(?:then|toJSON|inspect|length|name|message|nodeType|tagName|hasAttribute|asymmetricMatch|[$@_].*)$/;

/** These functions throw on a proxy, so a callback that names one gets a plain object. */
const CLONES = /\b(?:structuredClone|postMessage|serialize|workerData)\b/;

/** A proxy that finds a key in other spellings too, and adds each key that is read to `reads`. */
function withOtherSpellings(
  row: Keyed,
  spell: (name: string) => string,
  reads?: Set<string>,
): Keyed {
  const keyFor = (key: string | symbol): string | symbol =>
    typeof key === 'string' && !(key in row) ? spell(key) : key;
  return new Proxy(row, {
    get(_, key) {
      if (typeof key === 'string') reads?.add(key);
      return Reflect.get(row, keyFor(key)) as unknown;
    },
    has: (_, key) => keyFor(key) in row,
  });
}

function checkKeysRead(reads: readonly string[], finder: ColumnFinder, warn: Warn): void {
  const found = reads.flatMap((name) => finder.find(name) ?? []);
  const unread = finder.columns.filter((column) => !found.includes(column)).map(({ name }) => name);
  for (const name of reads) {
    if (finder.find(name) || name in Object.prototype || PROBE.test(name)) continue;
    const diagnostic = {
      problem: `the callback reads ${quote(name)}, but there is no such column`,
      remedy: `${didYouMean(name, unread)}The columns are ${quoteAll(finder.names)}.`,
    };
    // Among keys that exist, an unknown one may be an optional key with a default, so it only gets
    // a warning.
    if (found.length > 0 && nearest(name, unread) === undefined) warn(diagnostic);
    else throw asBrokenCell(new TableError({ code: 'UNKNOWN_COLUMN', ...diagnostic })) as Error;
  }
}

export function nameRows(
  table: Table,
  columns: readonly Column[],
  aliases: Map<string, Column>,
  { parameters, hidden, source }: Signature,
  warn: Warn,
): NamedRows {
  const finder = new ColumnFinder(columns, table);
  const spell = (name: string): string => finder.find(name)?.name ?? name;
  const clones = CLONES.test(source);
  for (const word of clones && table.anyCase ? source.match(/[\w$]+/g)! : []) {
    const column = columns.find(({ name }) => name.toLowerCase() === word.toLowerCase());
    if (column) aliases.set(word, column);
  }
  const makeRow = rowMaker(columns, aliases);
  const plain = (index: number, values: readonly unknown[]): Keyed => {
    const { cells } = table.rows[index]!;
    if (!cells.includes(MISSING)) return makeRow(values);
    return makeRow(
      values.map((value, at) => (value === undefined && cells[at] === MISSING ? ABSENT : value)),
    );
  };
  if (clones || parameters[0]?.keys || !(hidden || table.anyCase)) return { rowOf: plain };
  if (!hidden) return { rowOf: (index, values) => withOtherSpellings(plain(index, values), spell) };

  const readsOf = new WeakMap<object, Set<string>>();
  return {
    rowOf(index, values) {
      const reads = new Set<string>();
      const row = withOtherSpellings(plain(index, values), spell, reads);
      readsOf.set(row, reads);
      return row;
    },
    checkReads: (row) => checkKeysRead([...readsOf.get(row as object)!], finder, warn),
  };
}
