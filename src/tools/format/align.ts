// Turns a table's lines into edits of its source. An edit replaces only white space or dashes.

import { indentOf } from '../../base/text/positions';
import { screenWidth } from '../../base/text/width';
import type { Span } from '../../table/table';
import { columnWidths, roomIn, type Shape } from './layout';
import type { Reading, TableLine } from './lines';

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A table's place in its source, where escapes and `${}` make it differ from its text. */
export interface Placed {
  readonly source: string;
  /** The offset in `source` of a place in a line of the table. */
  readonly offsetOf: (line: number, at: number) => number;
}

/** A rule keeps at least this many dashes, since fewer may be read as data. */
const SURE_DASHES = 3;
const LINE_END = /[\r\n]/;

/** `source` may be the part of a file that starts at `offset`. */
export function applyEdits(source: string, edits: readonly Edit[], offset: number = 0): string {
  let [result, copied] = ['', 0];
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += source.slice(copied, start - offset) + text;
    copied = end - offset;
  }
  return result + source.slice(copied);
}

function stretch(dashes: string, width: number): string {
  const colons = dashes.replaceAll('-', '').length;
  return dashes.replace(/-+/, (run) =>
    '-'.repeat(Math.max(width - colons, Math.min(run.length, SURE_DASHES))),
  );
}

class Aligner {
  readonly edits: Edit[] = [];
  /** Whether an escape stands where padding was expected, as in `\t` or an escaped line end. */
  blocked = false;

  constructor(private readonly placed: Placed) {}

  typed({ line }: TableLine, [from, to]: Span): string {
    return this.placed.source.slice(
      this.placed.offsetOf(line, from),
      this.placed.offsetOf(line, to),
    );
  }

  shapeOf(line: TableLine): Shape {
    const widths = line.parts.map((part) => {
      const typed = this.typed(line, part);
      if (line.kind === 'rule' || line.kind === 'dashes') return stretch(typed, 0).length;
      return LINE_END.test(typed) ? 0 : screenWidth(typed);
    });
    return {
      widths,
      opened: line.open !== undefined,
      closed: line.close !== undefined,
      unpadded: line.kind === 'rule',
    };
  }

  /** What stands before a line in the source: nothing, unless the table opens on that line. */
  leadOf({ line }: TableLine): string {
    const { source, offsetOf } = this.placed;
    const start = offsetOf(line, 0);
    let from = start;
    while (from > 0 && !LINE_END.test(source[from - 1]!)) from--;
    return source.slice(from, start);
  }

  replace(line: TableLine, span: Span, text: string): void {
    const typed = this.typed(line, span);
    this.blocked ||= typed !== line.text.slice(...span);
    const start = this.placed.offsetOf(line.line, span[0]);
    if (typed !== text) this.edits.push({ start, end: start + typed.length, text });
  }

  alignParts(line: TableLine, shape: Shape, widths: readonly number[]): void {
    const { text, parts, kind } = line;
    const room = roomIn(shape, widths);
    parts.forEach(([from, to], part) => {
      const dashes = kind === 'rule' || kind === 'dashes';
      if (dashes && room)
        this.replace(line, [from, to], stretch(text.slice(from, to), room[part]!));
      if (kind === 'rule') return;

      const jointed = shape.opened || part > 0;
      if (jointed) this.replace(line, [text.lastIndexOf('|', from - 1) + 1, from], ' ');
      if (part === parts.length - 1 && !shape.closed) return;
      const fill =
        dashes || (shape.widths[part] === 0 && LINE_END.test(this.typed(line, [from, to])))
          ? 0
          : room![part]! - shape.widths[part]!;
      this.replace(line, [to, text.indexOf('|', to)], ' '.repeat(fill + 1));
    });
  }

  /** One space before a comment, and none at the end of a line. */
  alignEnd(line: TableLine): void {
    const { text, close, parts } = line;
    const from = close === undefined ? parts.at(-1)![1] : close + 1;
    const to = text.length - text.slice(from).trimStart().length;
    const after = this.placed.source[this.placed.offsetOf(line.line, to)] ?? '\n';
    this.blocked ||= to === text.length && after === '\\';
    if (to < text.length) this.replace(line, [from, to], ' ');
    else if (LINE_END.test(after)) this.replace(line, [from, to], '');
  }
}

/** White space that is as wide on screen as `text`. */
export function blank(text: string): string {
  return text.replace(/[^\t]+/g, (run) => ' '.repeat(screenWidth(run)));
}

/** The edits that align a table. There are none if its padding or line ends are escapes. */
export function alignTable({ lines, width }: Reading, placed: Placed): Edit[] {
  const aligner = new Aligner(placed);
  const shapes = lines.map((line) => aligner.shapeOf(line));
  const widths = columnWidths(shapes, width);
  // One line keeps its indentation, and the pipes of the others go under its own.
  const anchor =
    lines.find(({ kind }) => kind === 'commented') ??
    lines.find(({ open }) => open !== undefined) ??
    lines[0]!;
  const margin = blank(
    aligner.leadOf(anchor) + anchor.text.slice(0, anchor.open ?? indentOf(anchor.text)),
  );

  lines.forEach((line, index) => {
    const inset = anchor.open !== undefined && line.open === undefined ? '  ' : '';
    if (line !== anchor && aligner.leadOf(line) === '')
      aligner.replace(line, [0, indentOf(line.text)], margin + inset);
    aligner.alignParts(line, shapes[index]!, widths);
    aligner.alignEnd(line);
  });
  return aligner.blocked ? [] : aligner.edits;
}
