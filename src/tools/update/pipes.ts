// The places where pipes separate cells: templates, `.table` files and Markdown.

import { applyEdits } from '../../base/text/edits';
import { ESCAPE } from '../../base/text/escapes';
import { offsetsIn } from '../../base/text/positions';
import { printable } from '../../base/text/printable';
import { textOfSpelling, type Spelling } from '../../in-test/cells/spell';
import { UNFILLED } from '../../cases/yields/expected';
import { decodeTemplate, type Tag } from '../../source/literal';
import { FROM_TEXT, isLiteral, type Table } from '../../table/table';
import { readText } from '../../table/text/read';
import { alignTable, placeIn, type Placed } from '../format/align';
import { readLines, type Settings } from '../format/lines';
import { insertLines } from './append';
import type { Editor } from './edit-table';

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
const LINE_END = /\r\n?|\n/;
/** Indentation, and the `>` of a quotation in Markdown. */
const MARGIN = /^[ \t>]*/;
const TEMPLATE_SYNTAX = /[\\`]|\$\{/g;

const CHARACTER_OF_CELL = /\\\||[^]|$/g;

/** Where each character of a cell is in its row's text, in which a pipe has a backslash. The last is its end. */
function offsetsOfCharacters(written: string): number[] {
  return Array.from(written.matchAll(CHARACTER_OF_CELL), ({ index }) => index);
}

function escapeText(text: string, { escape }: Kind): string | undefined {
  return escape ? escape(text) : text;
}

function typeCell(cell: Spelling, isBeforePipe: boolean, kind: Kind): string[] {
  const text = textOfSpelling(cell);
  // As text, these would lose their outer spaces or be taken for a literal.
  const isUnfit = /^\s|\s$/.test(text) || (kind.literals && /^`[^`]*`$/.test(text));
  if (typeof cell === 'string' && (isUnfit || (kind.isMarkdown && MARKUP.test(text)))) return [];
  if (printable(text) !== text || text.includes(kind.hole ?? '\0')) return [];
  const bare = typeof cell !== 'string' && !kind.isMarkdown && !text.includes('\\|');
  const typed = (bare ? text : text.replaceAll('|', '\\|')) + (isBeforePipe ? ' ' : '');
  const escaped = escapeText(typed, kind);
  return escaped === undefined ? [] : [escaped];
}

function align(placed: Placed, settings: Settings): string {
  return applyEdits(placed.source, alignTable(readLines(placed.text, settings), placed));
}

/** The new rows have the margin of the last one, and outer pipes if that has them. */
function appendRows(
  { source, text, offsetOf }: Placed,
  { rows, width }: Table,
  count: number,
): string {
  const { line } = rows.at(-1)!;
  const last = text.split(LINE_END)[line - 1]!;
  const margin = MARGIN.exec(last)![0];
  const cells = Array(width).fill(UNFILLED).join(' | ');
  const row = last[margin.length] === '|' ? `| ${cells} |` : cells;
  return insertLines(source, offsetOf(line, last.length), [margin + row], count);
}

/** `place` finds the table's own text in the text that holds it. */
export function tableEditor(
  read: Editor['read'],
  kind: Kind,
  place: (source: string) => Placed = placeIn,
): Editor {
  return {
    read,
    append: (source, table, count) => appendRows(place(source), table, count),
    align: (source) => align(place(source), kind),
    open(source, { origin: { span } }) {
      const { offsetOf } = place(source);
      return {
        whyFixed(row, column) {
          const hasHole = kind.hole && row.text.slice(...span!(row, column)!).includes(kind.hole);
          return hasHole ? 'its cell has a ${value}' : undefined;
        },
        spanOf(row, column) {
          const [from, to] = span!(row, column)!;
          return [offsetOf(row.line, from), offsetOf(row.line, to)];
        },
        patch({ edits = [] }, row, column) {
          const [from, to] = span!(row, column)!;
          const offsets = offsetsOfCharacters(row.text.slice(from, to));
          const inSource = (at: number): number => offsetOf(row.line, from + offsets[at]!);
          const isBare = isLiteral(row.cells[column]) && !kind.isMarkdown;
          const typed = edits.map(({ text }) =>
            escapeText(isBare && !text.includes('\\|') ? text : text.replaceAll('|', '\\|'), kind),
          );
          if (typed.includes(undefined)) return undefined;
          return edits.map(({ start, end }, at) => ({
            start: inSource(start),
            end: inSource(end),
            text: typed[at]!,
          }));
        },
        type: (cell, row, column) => typeCell(cell, row.text[span!(row, column)![1]] === '|', kind),
      };
    },
  };
}

/** The lines of a Markdown table, without the indentation and the `>` that must stay. */
function markdownLines(source: string, { header, rows }: Table): Placed {
  const offsetOf = offsetsIn(source);
  const top = (header ?? rows[0]!).line;
  const own = new Set([top, top + 1, ...rows.map(({ line }) => line)]);
  const lines = source.split(LINE_END);
  const margins = lines.map((line) => MARGIN.exec(line)![0].length);
  const text = lines.map((line, at) => (own.has(at + 1) ? line.slice(margins[at]) : '')).join('\n');
  return { source, text, offsetOf: (line, at) => offsetOf(line, margins[line - 1]! + at) };
}

export function markdownEditor(read: Editor['read'], { literals }: Settings): Editor {
  return {
    ...tableEditor(read, { literals, isMarkdown: true }),
    align: (text, table) => align(markdownLines(text, table), { literals, header: !!table.header }),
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
    tag === 'table' ? escapeTagged : (text: string) => text.replace(TEMPLATE_SYNTAX, '\\$&');
  const place = (source: string): Placed =>
    placeIn(source, decodeTemplate(source, tag, hole.repeat(2)));
  const read: Editor['read'] = (source, request) =>
    readText(place(source).text, request, FROM_TEXT, tag === 'table' ? hole : undefined);
  return tableEditor(read, { ...settings, escape }, place);
}
