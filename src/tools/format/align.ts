// Turns a table's lines into edits of its source. An edit replaces only white space or dashes.

import type { Edit } from '../../base/text/edits';
import { indentOf, offsetsIn } from '../../base/text/positions';
import { screenWidth } from '../../base/text/width';
import type { Decoded } from '../../source/literal';
import type { Span } from '../../table/table';
import type { Reading, TableLine } from './lines';

/** A table's text, and the offset in `source` of a place in one of its lines. */
export interface Placed {
  readonly source: string;
  readonly text: string;
  readonly offsetOf: (line: number, at: number) => number;
}

/** Escapes and `${}` make a table's text differ from its source. A file that is a table has none. */
export function placeIn(source: string, decoded?: Decoded): Placed {
  const { text = source, offsetOf = (offset: number) => offset } = decoded ?? {};
  const inText = offsetsIn(text);
  return { source, text, offsetOf: (line, at) => offsetOf(inText(line, at)) };
}

/** A rule keeps at least this many dashes, since fewer may be read as data. */
const SURE_DASHES = 3;
const LINE_END = /[\r\n]/;

function stretch(dashes: string, width: number): string {
  const colons = dashes.replaceAll('-', '').length;
  return dashes.replace(/-+/, (run) =>
    '-'.repeat(Math.max(width - colons, Math.min(run.length, SURE_DASHES))),
  );
}

/** How much of the space around a column an unpadded rule fills. */
function overhang({ kind, parts, open, close }: TableLine, part: number): number {
  if (kind !== 'rule') return 0;
  const hasJointBefore = open !== undefined || part > 0;
  const hasJointAfter = close !== undefined || part < parts.length - 1;
  return [hasJointBefore, hasJointAfter].filter(Boolean).length;
}

/** The room for each part of a line, or `undefined` for a rule whose joints match no columns. */
function roomIn(line: TableLine, widths: readonly number[]): number[] | undefined {
  if (line.parts.length === widths.length)
    return widths.map((width, part) => width + overhang(line, part));
  if (line.parts.length > 1) return undefined;
  return [widths.reduce((sum, width) => sum + width + ' | '.length) + overhang(line, 0)];
}

class Aligner {
  readonly edits: Edit[] = [];
  /** Whether an escape stands where padding was expected, as in `\t` or an escaped line end. */
  blocked = false;

  constructor(private readonly placed: Placed) {}

  typed({ line }: TableLine, [from, to]: Span): string {
    const { source, offsetOf } = this.placed;
    return source.slice(offsetOf(line, from), offsetOf(line, to));
  }

  /** The room that a part needs. A cell that spans lines has no width. */
  widthOf(line: TableLine, part: number): number | undefined {
    const typed = this.typed(line, line.parts[part]!);
    if (line.kind === 'rule' || line.kind === 'dashes') return stretch(typed, 0).length;
    return LINE_END.test(typed) ? undefined : screenWidth(typed);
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

  alignParts(line: TableLine, room: readonly number[] | undefined): void {
    const { text, parts, kind, open, close } = line;
    parts.forEach(([from, to], part) => {
      const dashes = kind === 'rule' || kind === 'dashes';
      if (dashes && room)
        this.replace(line, [from, to], stretch(text.slice(from, to), room[part]!));
      if (kind === 'rule') return;
      if (open !== undefined || part > 0)
        this.replace(line, [text.lastIndexOf('|', from - 1) + 1, from], ' ');
      if (part === parts.length - 1 && close === undefined) return;
      const width = dashes ? undefined : this.widthOf(line, part);
      const fill = width === undefined ? 0 : room![part]! - width;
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
  const whole = lines.filter(({ parts }) => parts.length === width);
  const widths = Array.from({ length: width }, (_, at) =>
    whole.reduce(
      (most, line) => Math.max(most, (aligner.widthOf(line, at) ?? 0) - overhang(line, at)),
      1,
    ),
  );
  // One line keeps its indentation, and the pipes of the others go under its own.
  const anchor =
    lines.find(({ kind }) => kind === 'commented') ??
    lines.find(({ open }) => open !== undefined) ??
    lines[0]!;
  const indent = anchor.text.slice(0, anchor.open ?? indentOf(anchor.text));
  const margin = blank(aligner.leadOf(anchor) + indent);

  for (const line of lines) {
    const inset = anchor.open !== undefined && line.open === undefined ? '  ' : '';
    if (line !== anchor && aligner.leadOf(line) === '')
      aligner.replace(line, [0, indentOf(line.text)], margin + inset);
    aligner.alignParts(line, roomIn(line, widths));
    aligner.alignEnd(line);
  }
  return aligner.blocked ? [] : aligner.edits;
}
