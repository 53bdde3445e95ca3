// placeholder = "%<" path ">" | "%{" path "}" | "%" word | "%#" | "%%"
//             | ":{" path "}" | ":" word | ":#"                          in an outline's title
// path        = column { "." key }
// A word that is no column stays text.

import { TableError, type Diagnostic, type Warn } from '../../base/errors';
import { didYouMean } from '../../base/text/nearest';
import { quote } from '../../base/text/printable';
import type { ColumnFinder } from '../../table/columns';
import { isValue, type Cell, type Column, type Row } from '../../table/table';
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

function follow(cell: Cell, keys: readonly string[]): { found: boolean; value: unknown } {
  let value = isValue(cell) ? cell.value : undefined;
  let found = true;
  for (const key of keys) {
    found &&= value != null && key in Object(value);
    value = found ? (value as Record<string, unknown>)[key] : undefined;
  }
  return { found, value };
}

class Compiler {
  constructor(
    private readonly finder: ColumnFinder,
    private readonly rows: readonly Row[],
  ) {}

  placeholder(sigil: string, rest: string): Placeholder | undefined {
    const next = rest[0];
    if (next === '#') return [(_, number) => String(number), 1];
    if (next === '{') return this.bracketed(rest, '}', sigil === '%' ? quotedCell : plainCell);
    if (sigil === '%' && next === '<') return this.bracketed(rest, '>', plainCell);
    if (sigil === '%' && next === '%') return ['%', 1];

    // In `%from-%to` and `%status-code-like`, the longest run of words that is a column counts.
    for (const words = leadingWords(rest); words.length > 0; words.pop()) {
      const name = words.join('-');
      const column = this.finder.find(name);
      if (column) return [(row) => plainCell(row.cells[column.index]!), name.length];
    }
    return undefined;
  }

  private bracketed(rest: string, close: string, show: typeof quotedCell): Placeholder | undefined {
    // A name may itself hold the closing bracket, as `a > b` does.
    const odd = this.finder.names.find(
      (name) => name.includes(close) && rest.startsWith(name + close, 1),
    );
    const end = odd === undefined ? rest.indexOf(close) : odd.length + 1;
    if (end === -1) return undefined;

    const path = rest.slice(1, end);
    const [column, keys] = this.resolve(path);
    if (keys.length === 0) return [(row) => show(row.cells[column.index]!, column), end + 1];
    this.checkPath(path, column, keys);
    const untyped = { ...column, type: undefined };
    const title: Title = (row) =>
      show({ kind: 'value', value: follow(row.cells[column.index]!, keys).value }, untyped);
    return [title, end + 1];
  }

  private resolve(path: string): [Column, string[]] {
    const steps = path.split('.');
    for (let length = steps.length; length > 0; length--) {
      const column = this.finder.find(steps.slice(0, length).join('.'));
      if (column) return [column, steps.slice(length)];
    }
    return [this.finder.get(path, 'the title'), []];
  }

  /** Some rows may lack a key, but a path that no row has is a mistake. */
  private checkPath(path: string, { index, name }: Column, keys: readonly string[]): void {
    if (this.rows.some((row) => follow(row.cells[index]!, keys).found)) return;
    const holder = follow(this.rows[0]!.cells[index]!, keys.slice(0, -1)).value;
    throw new TableError({
      code: 'UNKNOWN_COLUMN',
      problem: `the title asks for ${quote(path)}, but no value in column ${quote(name)} has that`,
      remedy: `${didYouMean(keys.at(-1)!, Object.keys(holder ?? {}))}A path reaches into JavaScript values, not into text or literals.`,
    });
  }
}

/**
 * The warning for a placeholder of jest-each or mocha-each, such as `%s`, in the plain text of a
 * template.
 */
function foreignPlaceholder(
  texts: readonly string[],
  finder: ColumnFinder,
): Diagnostic | undefined {
  for (const [written, name] of texts.join('\n').matchAll(/%[sdifjop](?!\w)|\$\{?(\w+)\}?/g)) {
    const column = name === undefined ? finder.columns[0] : finder.find(name);
    if (!column) continue;
    return {
      problem: `${quote(written)} in this title is no placeholder, and is printed as it is`,
      remedy: `Name the column, as in %<${name ?? column.name}>. For the text itself, ${name ? 'make "desc" a function' : 'write %%'}.`,
    };
  }
  return undefined;
}

/** Reads a template once, so that what a cell holds is never taken for a placeholder. */
export function compileTemplate(
  template: string,
  sigils: string,
  finder: ColumnFinder,
  rows: readonly Row[],
  warn: Warn,
): Title {
  const compiler = new Compiler(finder, rows);
  const pieces: (string | Title)[] = [];
  let start = 0;
  for (let at = 0; at < template.length; at++) {
    const sigil = template[at]!;
    const found = sigils.includes(sigil) && compiler.placeholder(sigil, template.slice(at + 1));
    if (!found) continue;
    pieces.push(template.slice(start, at), found[0]);
    at += found[1];
    start = at + 1;
  }
  pieces.push(template.slice(start));
  const diagnostic = foreignPlaceholder(
    pieces.filter((piece) => typeof piece === 'string'),
    finder,
  );
  if (diagnostic) warn(diagnostic);
  if (!pieces.some((piece) => typeof piece === 'function'))
    pieces.push((_, number) => ` (${number})`);
  return (row, number) =>
    pieces.map((piece) => (typeof piece === 'string' ? piece : piece(row, number))).join('');
}
