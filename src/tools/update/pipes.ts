// The places where pipes separate cells: templates, `.table` files and Markdown.

import { ESCAPE } from '../../base/text/escapes';
import { offsetsIn } from '../../base/text/positions';
import { printable } from '../../base/text/printable';
import type { Spelling } from '../../cases/yields/spell';
import { cookAll } from '../../source/cook';
import type { Text } from '../../source/find';
import { tokenize } from '../../source/tokens';
import { cellText } from '../../table/point';
import type { Row, Table } from '../../table/table';
import { readText } from '../../table/text/read';
import { fitRow, splitRow } from '../../table/text/row';
import { alignTable, applyEdits } from '../format/align';
import { readLines, type Settings } from '../format/lines';
import type { Cells, Sheet } from './sheet';

/** A table's own text, and where each place in it is in the text that holds it. */
interface Inner {
  readonly text: string;
  readonly offsetOf: (line: number, at: number) => number;
}

interface Kind extends Settings {
  /** Whether a pipe needs its backslash even in a literal. */
  readonly escapesPipes?: boolean;
  /** Table text as it must be typed there, if it can be. */
  readonly escape?: (text: string) => string | undefined;
}

function typeCell(cell: Spelling, row: Row, { origin, width }: Table, kind: Kind): string[] {
  const text = cellText(cell);
  if (/^\w(?:[\w .,:-]*\w)?$/.test(text)) return [text];
  if (printable(text) !== text || text.includes(kind.hole ?? '\0')) return [];
  const bare = typeof cell !== 'string' && !kind.escapesPipes && !text.includes('\\|');
  const [from, to] = origin.span!(row, width - 1)!;
  const typed = (bare ? text : text.replaceAll('|', '\\|')) + (row.text[to] === '|' ? ' ' : '');
  // A look at the line alone spares most readings of the whole table.
  const line = row.text.slice(0, from) + typed + row.text.slice(to);
  const split = fitRow(line, splitRow(line, kind), width);
  if (!split || cellText(split.cells.at(-1)!) !== text) return [];
  const escaped = kind.escape ? kind.escape(typed) : typed;
  return escaped === undefined ? [] : [escaped];
}

function cellsOf(table: Table, { offsetOf }: Inner, kind: Kind): Cells {
  return {
    spanOf(row) {
      const [from, to] = table.origin.span!(row, table.width - 1)!;
      if (kind.hole && row.text.slice(from, to).includes(kind.hole))
        return 'its cell has a ${value}';
      return [offsetOf(row.line, from), offsetOf(row.line, to)];
    },
    type: (cell, row) => typeCell(cell, row, table, kind),
  };
}

function align(source: string, { text, offsetOf }: Inner, settings: Settings): string {
  return applyEdits(source, alignTable(readLines(text, settings), { source, offsetOf }));
}

function wholeFile(text: string): Inner {
  return { text, offsetOf: offsetsIn(text) };
}

export function tableSheet(read: Sheet['read'], settings: Settings): Sheet {
  return {
    read,
    open: (text, table) => cellsOf(table, wholeFile(text), settings),
    align: (text) => align(text, wholeFile(text), settings),
  };
}

/** The lines of a Markdown table, without the indentation and the `>` that must stay. */
function markdownLines(source: string, { header, rows }: Table): Inner {
  const { offsetOf } = wholeFile(source);
  const top = (header ?? rows[0]!).line;
  const own = new Set([top, top + 1, ...rows.map(({ line }) => line)]);
  const lines = source.split(/\r\n?|\n/);
  const margins = lines.map((line) => /^[ \t>]*/.exec(line)![0].length);
  return {
    text: lines.map((line, at) => (own.has(at + 1) ? line.slice(margins[at]) : '')).join('\n'),
    offsetOf: (line, at) => offsetOf(line, margins[line - 1]! + at),
  };
}

export function markdownSheet(read: Sheet['read'], { literals }: Settings): Sheet {
  return {
    read,
    open: (text, table) => cellsOf(table, wholeFile(text), { literals, escapesPipes: true }),
    align: (text, table) =>
      align(text, markdownLines(text, table), { literals, header: table.header !== undefined }),
  };
}

/** Under the tag a backslash is text, so one before a backtick or a `${` cannot be written. */
function escapeTagged(text: string): string | undefined {
  const typed = text.replace(/`|\$\{/g, '\\$&');
  return /`|\$\{/.test(typed.replace(ESCAPE, '-')) ? undefined : typed;
}

/** Its text is the template alone, after white space as wide as what stands before it. */
export function templateSheet(tag: Text['tag'], path: string, settings: Settings): Sheet {
  const hole = settings.hole!;
  const escape =
    tag === 'table' ? escapeTagged : (text: string) => text.replace(/[\\`]|\$\{/g, '\\$&');
  let last: [source: string, Inner] | undefined;
  const cook = (source: string): Inner => {
    if (last?.[0] === source) return last[1];
    const cooked = cookAll(source, { token: tokenize(source, path)[0]!, tag }, hole.repeat(2));
    const { text, offsetOf } = wholeFile(cooked.text);
    last = [source, { text, offsetOf: (line, at) => cooked.offsetOf(offsetOf(line, at)) }];
    return last[1];
  };
  return {
    read: (source, request) =>
      readText(cook(source).text, request, {}, tag === 'table' ? hole : undefined),
    open: (source, table) => cellsOf(table, cook(source), { ...settings, escape }),
    align: (source) => align(source, cook(source), settings),
  };
}
