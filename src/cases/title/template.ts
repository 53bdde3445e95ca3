// placeholder = "%<" path ">" | "%{" path "}" | "%" word | "%#" | "%%"
//             | ":{" path "}" | ":" word | ":#"                          in an outline's title
// path        = column { "." key }
// A word that is no column stays text.

import { TableError } from '../../base/errors';
import { didYouMean } from '../../base/text/nearest';
import { quote } from '../../base/text/printable';
import { valueAt } from '../../base/values';
import type { ColumnFinder } from '../../table/columns';
import { isValue, type Cell, type Column, type Row } from '../../table/table';
import type { Binding } from '../call/binding';
import { plainCell, quotedCell } from './cell';

export type Title = (row: Row, number: number) => string;

/** What a placeholder stands for, and how many characters it takes after its sigil. */
type Placeholder = readonly [piece: string | Title, length: number];

// As a regex literal, this would add a millisecond to the loading of the library.
const WORD = String.raw`[\p{L}\p{N}\p{M}_$]+`;

/** The words, joined by hyphens, that `text` starts with. */
function leadingWords(text: string): string[] {
  return new RegExp(`^${WORD}(?:-${WORD})*`, 'u').exec(text)?.[0].split('-') ?? [];
}

function follow(cell: Cell, keys: readonly string[]): unknown {
  return valueAt(isValue(cell) ? cell.value : undefined, keys);
}

function resolve(path: string, finder: ColumnFinder): [Column, string[]] {
  const steps = path.split('.');
  for (let length = steps.length; length > 0; length--) {
    const column = finder.find(steps.slice(0, length).join('.'));
    if (column) return [column, steps.slice(length)];
  }
  return [finder.get(path, 'the title'), []];
}

function pathTitle(path: string, show: typeof quotedCell, { finder, table }: Binding): Title {
  const [column, keys] = resolve(path, finder);
  const { index, name } = column;
  if (keys.length === 0) return ({ cells }) => show(cells[index]!, column);
  const untyped = { ...column, type: undefined };
  const holders = table.rows.map(({ cells }) => follow(cells[index]!, keys.slice(0, -1)));
  // Some rows may lack a key, but a path that no row has is a mistake.
  if (holders.some((holder) => holder != null && keys.at(-1)! in Object(holder)))
    return ({ cells }) => show({ kind: 'value', value: follow(cells[index]!, keys) }, untyped);
  throw new TableError({
    code: 'UNKNOWN_COLUMN',
    problem: `the title asks for ${quote(path)}, but no value in column ${quote(name)} has that`,
    remedy: `${didYouMean(keys.at(-1)!, Object.keys(holders[0] ?? {}))}A path reaches into JavaScript values, not into text or literals.`,
  });
}

function placeholder(sigil: string, rest: string, bound: Binding): Placeholder | undefined {
  const { finder } = bound;
  const opening = sigil + rest[0];
  if (rest[0] === '#') return [(_, number) => String(number), 1];
  if (opening === '%%') return ['%', 1];
  if (rest[0] === '{' || opening === '%<') {
    const close = opening === '%<' ? '>' : '}';
    // A name may itself hold the closing bracket, as `a > b` does.
    const odd = finder.names.find(
      (name) => name.includes(close) && rest.startsWith(name + close, 1),
    );
    const end = odd === undefined ? rest.indexOf(close) : odd.length + 1;
    const show = opening === '%{' ? quotedCell : plainCell;
    return end === -1 ? undefined : [pathTitle(rest.slice(1, end), show, bound), end + 1];
  }
  // In `%from-%to` and `%status-code-like`, the longest run of words that is a column counts.
  for (const words = leadingWords(rest); words.length > 0; words.pop()) {
    const name = words.join('-');
    const column = finder.find(name);
    if (column) return [(row) => plainCell(row.cells[column.index]!), name.length];
  }
  return undefined;
}

/** `%s` and the like from mocha-each, and `$name` or `${name}` from jest-each. */
const FOREIGN_PLACEHOLDER = /%[sdifjop](?!\w)|\$\{?(\w+)\}?/g;
/** Gherkin's `<name>`. A name of one letter is more likely a tag of HTML or a type parameter. */
const GHERKIN_PLACEHOLDER = /<([^<>]{2,})>/g;

/** Warns of another library's placeholder in the plain text of a template. */
function warnOfForeign(text: string, hasPlaceholder: boolean, { finder, warn }: Binding): void {
  // A title that already tells its rows apart may well name a tag, as in `<input> of %type`.
  const gherkin = hasPlaceholder ? [] : text.matchAll(GHERKIN_PLACEHOLDER);
  for (const [written, name] of [...text.matchAll(FOREIGN_PLACEHOLDER), ...gherkin]) {
    const column = name === undefined ? finder.columns[0] : finder.find(name);
    if (!column) continue;
    return warn({
      problem: `${quote(written)} in this title is no placeholder, and is printed as it is`,
      remedy: `Name the column, as in %<${name ?? column.name}>. For the text itself, ${name ? 'make "desc" a function' : 'write %%'}.`,
    });
  }
}

/** Reads a template once, so that what a cell holds is never taken for a placeholder. */
export function compileTemplate(template: string, sigils: string, bound: Binding): Title {
  const pieces: (string | Title)[] = [];
  let start = 0;
  for (let at = 0; at < template.length; at++) {
    const sigil = template[at]!;
    const found = sigils.includes(sigil) && placeholder(sigil, template.slice(at + 1), bound);
    if (!found) continue;
    pieces.push(template.slice(start, at), found[0]);
    at += found[1];
    start = at + 1;
  }
  pieces.push(template.slice(start));
  const texts = pieces.filter((piece) => typeof piece === 'string');
  const hasPlaceholder = texts.length < pieces.length;
  warnOfForeign(texts.join('\n'), hasPlaceholder, bound);
  if (!hasPlaceholder) pieces.push((_, number) => ` (${number})`);
  return (row, number) =>
    pieces.map((piece) => (typeof piece === 'string' ? piece : piece(row, number))).join('');
}
