// The places where pipes separate cells: templates, `.table` files and Markdown.

import { ESCAPE } from '../../base/text/escapes';
import { offsetsIn } from '../../base/text/positions';
import { printable } from '../../base/text/printable';
import type { Spelling } from '../../cases/yields/spell';
import { decodeTemplate, type Tag } from '../../source/literal';
import { cellText } from '../../table/point';
import type { Table } from '../../table/table';
import { readText } from '../../table/text/read';
import { alignTable, applyEdits } from '../format/align';
import { readLines, type Settings } from '../format/lines';
import type { CellEditor, Editor } from './edit-table';

/** A table's own text, and where each place in it is in the text that holds it. */
interface Inner {
  readonly text: string;
  readonly offsetOf: (line: number, at: number) => number;
}

interface Kind extends Settings {
  /** In Markdown, a pipe needs its backslash even in a literal. */
  readonly isMarkdown?: boolean;
  /** Table text as it must be typed there, if it can be. */
  readonly escape?: (text: string) => string | undefined;
}

/**
 * What Markdown may take for markup, and so what Prettier may rewrite outside a code span. An
 * underscore inside a word, and a backslash before a letter or a digit, are always text.
 */
const MARKUP = /[*[\]<&~`]|\$(?!\/$)|\\(?![a-z\d])|(?<![a-z\d])_|_(?![a-z\d])|\s\s|[^\S ]/i;

function typeCell(cell: Spelling, isBeforePipe: boolean, kind: Kind): string[] {
  const text = cellText(cell);
  // As text, these would lose their outer spaces or be taken for a literal.
  const isUnfit = /^\s|\s$/.test(text) || (kind.literals && /^`[^`]*`$/.test(text));
  if (typeof cell === 'string' && (isUnfit || (kind.isMarkdown && MARKUP.test(text)))) return [];
  if (printable(text) !== text || text.includes(kind.hole ?? '\0')) return [];
  const bare = typeof cell !== 'string' && !kind.isMarkdown && !text.includes('\\|');
  const typed = (bare ? text : text.replaceAll('|', '\\|')) + (isBeforePipe ? ' ' : '');
  const escaped = kind.escape ? kind.escape(typed) : typed;
  return escaped === undefined ? [] : [escaped];
}

function cellsOf(table: Table, { offsetOf }: Inner, kind: Kind): CellEditor {
  return {
    spanOf(row, column) {
      const [from, to] = table.origin.span!(row, column)!;
      if (kind.hole && row.text.slice(from, to).includes(kind.hole))
        return 'its cell has a ${value}';
      return [offsetOf(row.line, from), offsetOf(row.line, to)];
    },
    type: (cell, row, column) =>
      typeCell(cell, row.text[table.origin.span!(row, column)![1]] === '|', kind),
  };
}

function align(source: string, { text, offsetOf }: Inner, settings: Settings): string {
  return applyEdits(source, alignTable(readLines(text, settings), { source, offsetOf }));
}

function wholeFile(text: string): Inner {
  return { text, offsetOf: offsetsIn(text) };
}

export function tableEditor(read: Editor['read'], settings: Settings): Editor {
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

export function markdownEditor(read: Editor['read'], { literals }: Settings): Editor {
  return {
    read,
    open: (text, table) => cellsOf(table, wholeFile(text), { literals, isMarkdown: true }),
    align: (text, table) =>
      align(text, markdownLines(text, table), { literals, header: table.header !== undefined }),
  };
}

/** Under the tag a backslash is text, so one before a backtick or a `${` cannot be written. */
function escapeTagged(text: string): string | undefined {
  const typed = text.replace(/`|\$\{/g, '\\$&');
  return /`|\$\{/.test(typed.replace(ESCAPE, '-')) ? undefined : typed;
}

/** Edits a template literal. It is given the template alone, indented to its column in the file. */
export function templateEditor(tag: Tag, settings: Settings): Editor {
  const hole = settings.hole!;
  const escape =
    tag === 'table' ? escapeTagged : (text: string) => text.replace(/[\\`]|\$\{/g, '\\$&');
  const innerOf = (source: string): Inner => {
    const decoded = decodeTemplate(source, tag, hole.repeat(2));
    const { text, offsetOf } = wholeFile(decoded.text);
    return { text, offsetOf: (line, at) => decoded.offsetOf(offsetOf(line, at)) };
  };
  return {
    read: (source, request) =>
      readText(innerOf(source).text, request, {}, tag === 'table' ? hole : undefined),
    open: (source, table) => cellsOf(table, innerOf(source), { ...settings, escape }),
    align: (source) => align(source, innerOf(source), settings),
  };
}
