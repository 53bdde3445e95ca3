// row     = [ "|" ] cell { "|" cell } [ "|" [ comment ] ]
// cell    = literal | text                  spaces around it do not count
// literal = "`" { any but "`" } "`"         only where the cell ends with it
// text    = { "\|" | any but "|" }
// comment = "#" { any }                     only after as many cells as the table is wide

import { MAX_COLUMNS } from '../../base/limits';
import type { Literal, Span } from '../table';

export interface Syntax {
  readonly literals: boolean;
  /** The character on each side of the number that stands in for a `${value}`. */
  readonly hole?: string;
}

/** A line cut at its pipes. */
export interface Split {
  readonly cells: readonly (string | Literal)[];
  /** Cell `i` lies between `edges[i]` and `edges[i + 1]`: pipes, or just outside the row. */
  readonly edges: readonly number[];
  readonly opened: boolean;
  readonly closed: boolean;
  /** Where the comment's marker is. */
  readonly commentAt?: number;
}

const NOT_SPACE = /\S/g;
/** A row with both outer pipes, and with no escape or literal. */
const PLAIN_ROW = /^\| [^\\`]*\|$/;

function skipSpace(text: string, from: number): number {
  let at = from;
  while (text[at] === ' ') at++;
  // Most cells start with visible ASCII, which needs no regex.
  if (text.charCodeAt(at) > 32 && text.charCodeAt(at) < 127) return at;
  NOT_SPACE.lastIndex = at;
  return NOT_SPACE.test(text) ? NOT_SPACE.lastIndex - 1 : text.length;
}

function nextPipe(text: string, from: number): number {
  let pipe = text.indexOf('|', from);
  while (pipe > from && text[pipe - 1] === '\\') pipe = text.indexOf('|', pipe + 1);
  return pipe === -1 ? text.length : pipe;
}

function unescapePipes(text: string): string {
  return text.replaceAll('\\|', '|');
}

/** `# note` and `#@skip` look like comments; `#0af`, `## title` and a lone `#` look like text. */
function looksLikeComment(text: string): boolean {
  return /^#[\s@]/.test(text);
}

/** The literal that is the cell at `start`, and where that cell stops. */
function literalAt(text: string, start: number): [Literal, number] | undefined {
  // String.raw leaves a backslash before each backtick.
  const raw = text[start] === '\\';
  const open = raw ? start + 1 : start;
  if (text[open] !== '`') return undefined;
  const close = text.indexOf('`', open + 1);
  if (close === -1 || (raw && text[close - 1] !== '\\')) return undefined;
  const stop = skipSpace(text, close + 1);
  if (stop < text.length && text[stop] !== '|' && !isLastComment(text, stop)) return undefined;
  const source = unescapePipes(text.slice(open + 1, raw ? close - 1 : close));
  return [{ kind: 'literal', text: `\`${source}\`` }, stop];
}

/** Whether a comment that no pipe follows starts here, so that it cannot be inside a cell. */
function isLastComment(text: string, at: number): boolean {
  return looksLikeComment(text.slice(at, at + 2)) && !text.includes('|', at);
}

/** Where the comment is in `${value} # note`, or in jest-each's `${value} // note`. */
function commentAfterHole(text: string, start: number, hole: string): number | undefined {
  const end = text.indexOf(hole, start + 1) + 1;
  const at = skipSpace(text, end);
  const jestComment = at > end && text.startsWith('//', at) && !text.includes('|', at);
  return jestComment || isLastComment(text, at) ? at : undefined;
}

/** Cuts a line at every pipe from `from` on. Only `fitRow` can tell which `#` opens a comment. */
export function splitRow(text: string, syntax: Syntax, from: number = 0): Split {
  let at = skipSpace(text, from);
  const opened = text[at] === '|';
  const cells: (string | Literal)[] = [];
  const edges = [opened ? at : at - 1];
  if (opened) at = skipSpace(text, at + 1);
  const hasLiterals = syntax.literals && text.includes('`');
  const hasEscapes = text.includes('\\');

  do {
    const literal = hasLiterals ? literalAt(text, at) : undefined;
    const afterHole =
      syntax.hole && text[at] === syntax.hole ? commentAfterHole(text, at, syntax.hole) : undefined;
    const stop = literal?.[1] ?? afterHole ?? nextPipe(text, at);
    const written = text.slice(at, stop).trimEnd();
    cells.push(literal?.[0] ?? (hasEscapes ? unescapePipes(written) : written));
    edges.push(stop);
    if (text[stop] !== '|') {
      const commentAt = stop < text.length ? stop : undefined;
      return { cells, edges, opened, closed: false, commentAt };
    }
    at = skipSpace(text, stop + 1);
  } while (at < text.length && cells.length <= MAX_COLUMNS);
  return { cells, edges, opened, closed: at === text.length, commentAt: undefined };
}

/** The cells of a row such as `| a | b |`, as most are. `content` has no indentation. */
export function splitPlainRow(content: string, { hole }: Syntax): string[] | undefined {
  if (!PLAIN_ROW.test(content) || (hole && content.includes(hole))) return undefined;
  const cells: string[] = [];
  let from = 1;
  while (from < content.length && cells.length <= MAX_COLUMNS) {
    const pipe = content.indexOf('|', from);
    cells.push(content.slice(from, pipe).trim());
    from = pipe + 1;
  }
  // `slice` drops the spare room that `push` left, which would outweigh the cells.
  return cells.slice();
}

/** Where a cell's text stands in its line. */
export function cellSpan(text: string, split: Split, column: number): Span {
  const from = skipSpace(text, split.edges[column]! + 1);
  return [from, from + text.slice(from, split.edges[column + 1]).trimEnd().length];
}

function hashCell(split: Split, column: number): string | undefined {
  const cell = split.cells[column];
  return typeof cell === 'string' && cell[0] === '#' ? cell : undefined;
}

/** The row read as `width` cells and perhaps a comment, if it can be. */
export function fitRow(text: string, split: Split, width: number): Split | undefined {
  const { cells, edges, opened, closed } = split;
  if (cells.length === width) {
    // `| a | # note` is one cell and a comment, however much the table wants two cells.
    const short =
      opened && !closed && width > 1 && looksLikeComment(hashCell(split, width - 1) ?? '');
    return short ? undefined : split;
  }
  if (hashCell(split, width) === undefined) return undefined;
  return {
    cells: cells.slice(0, width),
    edges: edges.slice(0, width + 1),
    opened,
    closed: true,
    commentAt: text.indexOf('#', edges[width]),
  };
}

/** The widths that a row may have, judged by that row alone. The likeliest comes first. */
export function likelyWidths(text: string, split: Split): number[] {
  const all = split.cells.length;
  const beforeComment: number[] = [];
  for (let column = 1; column < all; column++) {
    if (looksLikeComment(hashCell(split, column) ?? '')) beforeComment.push(column);
  }
  if (split.closed) return [all, ...beforeComment];
  // A row that opens with a pipe most likely closes with one: `| a | #note`.
  if (split.opened && all > 1 && hashCell(split, all - 1)) beforeComment.push(all - 1);
  return [...new Set([...beforeComment, all])].filter((width) => fitRow(text, split, width));
}

export function commentOf(text: string, { commentAt }: Split): string | undefined {
  if (commentAt === undefined) return undefined;
  return text.slice(commentAt + (text[commentAt] === '#' ? 1 : 2)).trim();
}
