// The row that a callback takes by name. Its keys are checked as the file loads if the callback's
// source shows them. A compiler may have hidden them, so the row also looks after itself.

import { TableError, type Warn } from '../errors';
import { ColumnFinder, type Column } from '../table/columns';
import { ABSENT, keyedBy } from '../table/keyed';
import { MISSING, type Table } from '../table/table';
import { didYouMean, nearest } from '../text/nearest';
import { quote, quoteAll } from '../text/printable';
import { asBrokenCell } from './broken';
import type { Signature } from './signature';

type Keyed = Record<string, unknown>;

export interface Naming {
  readonly rowOf: (index: number, values: readonly unknown[]) => Keyed;
  /** Judges what the callback has read from a row. */
  readonly checkReads?: (row: unknown) => void;
}

/** What promises, printers and assertion libraries look for on any object. */
const PROBE =
  /^(?:then|toJSON|inspect|length|name|message|nodeType|tagName|hasAttribute|asymmetricMatch|[$@_].*)$/;

/** These refuse a proxy. */
const CLONES = /\b(?:structuredClone|postMessage|serialize|workerData)\b/;

/** A row that answers to other spellings of its keys, and tells of each name that is read. */
function answering(row: Keyed, spell: (name: string) => string, reads?: Set<string>): Keyed {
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

function judgeReads(reads: readonly string[], finder: ColumnFinder, warn: Warn): void {
  const found = reads.flatMap((name) => finder.find(name) ?? []);
  const unread = finder.columns.filter((column) => !found.includes(column)).map(({ name }) => name);
  for (const name of reads) {
    if (finder.find(name) || name in Object.prototype || PROBE.test(name)) continue;
    const doubt = {
      problem: `the callback reads ${quote(name)}, but there is no such column`,
      remedy: `${didYouMean(name, unread)}The columns are ${quoteAll(finder.names)}.`,
    };
    // One key among right ones may have a default.
    if (found.length > 0 && nearest(name, unread) === undefined) warn(doubt);
    else throw asBrokenCell(new TableError({ code: 'UNKNOWN_COLUMN', ...doubt })) as Error;
  }
}

export function nameRows(
  table: Table,
  columns: readonly Column[],
  aliases: Map<string, Column>,
  { parameters, hidden, source }: Signature,
  warn: Warn,
): Naming {
  const finder = new ColumnFinder(columns, table);
  const spell = (name: string): string => finder.find(name)?.name ?? name;
  const clones = CLONES.test(source);
  for (const word of clones && table.anyCase ? source.match(/[\w$]+/g)! : []) {
    const column = columns.find(({ name }) => name.toLowerCase() === word.toLowerCase());
    if (column) aliases.set(word, column);
  }
  const toKeyed = keyedBy(columns, aliases);
  const plain = (index: number, values: readonly unknown[]): Keyed => {
    const { cells } = table.rows[index]!;
    return toKeyed(
      values.map((value, at) => (value === undefined && cells[at] === MISSING ? ABSENT : value)),
    );
  };
  if (clones || parameters[0]?.keys || !(hidden || table.anyCase)) return { rowOf: plain };
  if (!hidden) return { rowOf: (index, values) => answering(plain(index, values), spell) };

  const readsOf = new WeakMap<object, Set<string>>();
  return {
    rowOf(index, values) {
      const reads = new Set<string>();
      const row = answering(plain(index, values), spell, reads);
      readsOf.set(row, reads);
      return row;
    },
    checkReads: (row) => judgeReads([...readsOf.get(row as object)!], finder, warn),
  };
}
