// The object that a callback gets as its row. The keys that the callback destructures are checked
// as the file loads. Where a compiler has hidden them, a proxy notes the keys that are read
// instead.

import { didYouMean } from '../../base/text/nearest';
import { quote, quoteAll } from '../../base/text/printable';
import { ColumnFinder } from '../../table/columns';
import { rowMaker } from '../../table/keyed';
import { brokenRow } from '../error-flags';
import { valuesFor, type Plan } from '../plan';
import { hidesKeys, keysRead, type Signature } from './signature';

type Keyed = Record<string, unknown>;

export interface NamedRow {
  readonly row: Keyed;
  /** Throws if the callback has read a key that is no column. */
  readonly checkReads?: () => void;
}

/** What promises, printers and assertion libraries look for on any object. */
const PROBE =
  /^(?:then|toJSON|inspect|length|name|message|nodeType|tagName|hasAttribute|asymmetricMatch|[$@_].*)$/;

/** These throw on a proxy. */
const CLONES = ['structuredClone', 'postMessage', 'serialize', 'Worker'];

/** Whether the callback may clone its row: it calls what clones, and it uses the row as a whole. */
function mayClone({ parameters: [first], body }: Signature): boolean {
  return body !== undefined && body.calls(CLONES) && (!first?.name || body.usesWhole(first.name));
}

/** A name in upper case, in lower case, and in every camel case of up to three words. */
function likelySpellings(name: string): string[] {
  const raise = (text: string, at: number): string =>
    text.slice(0, at) + text.charAt(at).toUpperCase() + text.slice(at + 1);
  const places = Array.from({ length: name.length + 1 }, (_, at) => at);
  const camel = places.flatMap((first) =>
    places.slice(first).map((second) => raise(raise(name.toLowerCase(), first), second)),
  );
  return [name.toUpperCase(), ...camel, ...camel.map((text) => raise(text, 0))];
}

/** A proxy that finds a key in other spellings too, and adds each key that is read to `reads`. */
function withOtherSpellings(row: Keyed, finder: ColumnFinder, reads: Set<string>): Keyed {
  const keyFor = (key: string | symbol): string | symbol =>
    typeof key === 'string' && !(key in row) ? (finder.find(key)?.name ?? key) : key;
  return new Proxy(row, {
    get(_, key) {
      if (typeof key === 'string') reads.add(key);
      return Reflect.get(row, keyFor(key)) as unknown;
    },
    has: (_, key) => keyFor(key) in row,
  });
}

function checkKeysRead(reads: readonly string[], finder: ColumnFinder, { body }: Signature): void {
  const found = reads.flatMap((name) => finder.find(name) ?? []);
  const unread = finder.columns.filter((column) => !found.includes(column)).map(({ name }) => name);
  for (const name of reads) {
    if (finder.find(name) || name in Object.prototype || PROBE.test(name)) continue;
    if (body?.hasDefaultFor(name)) continue;
    throw brokenRow({
      code: 'UNKNOWN_COLUMN',
      problem: `the callback reads ${quote(name)}, but there is no such column`,
      remedy: `${didYouMean(name, unread)}The columns are ${quoteAll(finder.names)}.`,
    });
  }
}

/** The further names under which a plain row has its cells. */
function aliasesOf({ call: { options, signature }, finder }: Plan, inAnyCase: boolean): string[] {
  const isPattern = signature.parameters[0]?.keys !== undefined;
  return [
    ...Object.keys(options.types ?? {}),
    ...(isPattern || inAnyCase ? keysRead(signature) : []),
    ...(inAnyCase ? finder.names.filter(({ length }) => length < 40).flatMap(likelySpellings) : []),
  ];
}

/** Gives a function that makes a row afresh, and throws for a broken cell. */
export function nameRows(plan: Plan): (index: number, context: object) => NamedRow {
  const { table, columns, finder } = plan;
  const { signature } = plan.call;
  const isFile = table.origin.kind === 'file';
  const hidden = hidesKeys(signature);
  const clones = mayClone(signature);
  const isPlain = clones || signature.parameters[0]?.keys || !(hidden || isFile);
  const aliases = aliasesOf(plan, clones && isFile);
  const makeRow = rowMaker(
    columns,
    aliases.map((name) => [name, finder.findOnly(name)]),
  );
  return (index, context) => {
    const row = makeRow(valuesFor(plan, index, context, columns), table.rows[index]!.cells);
    if (isPlain) return { row };
    const reads = new Set<string>();
    const checkReads = hidden ? () => checkKeysRead([...reads], finder, signature) : undefined;
    return { row: withOtherSpellings(row, finder, reads), checkReads };
  };
}
