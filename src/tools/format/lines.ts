// The lines of a table as the parser sees them, with the place of each cell.

import type { Line, Origin, Span } from '../../table/table';
import { parseText, splitParsedRow } from '../../table/text/parse';
import { cellSpan, splitRow, type Split, type Syntax } from '../../table/text/row';
import { areShort, readRule } from '../../table/text/rule';

export interface Settings extends Syntax {
  /** `unknown`: the options cannot be seen, so padded dashes may be data. */
  readonly header?: boolean | 'unknown';
}

export interface TableLine extends Line {
  /** `dashes` is a padded rule. */
  readonly kind: 'cells' | 'commented' | 'rule' | 'dashes';
  /** Its cells, or its stretches of dashes. */
  readonly parts: readonly Span[];
  /** Where its first and its last joint are, if it has outer ones. */
  readonly open?: number;
  readonly close?: number;
}

export interface Reading {
  readonly lines: readonly TableLine[];
  readonly width: number;
  /**
   * The header, cells and comments as one string. Two texts with the same `meaning` make the same
   * tests.
   */
  readonly meaning: string;
}

function fromSplit({ line, text }: Line, split: Split, kind: TableLine['kind']): TableLine {
  const parts = split.cells.map((_, column) => cellSpan(text, split, column));
  return {
    line,
    text,
    kind,
    parts,
    open: split.opened ? split.edges[0] : undefined,
    close: split.closed ? split.edges.at(-1) : undefined,
  };
}

function fromRule(line: Line, settings: Settings, width: number): TableLine {
  const rule = readRule(line.text.trimStart());
  if (!rule) {
    const cells = splitRow(line.text, settings).cells.slice(0, width);
    const mayBeData = settings.header === 'unknown' || areShort(cells);
    return fromSplit(
      line,
      splitParsedRow({ ...line, cells }, settings),
      mayBeData ? 'cells' : 'dashes',
    );
  }
  const start = line.text.indexOf(rule.text);
  const parts = Array.from(rule.text.matchAll(/[-:]+/g), ({ index, 0: dashes }): Span => [
    start + index,
    start + index + dashes.length,
  ]);
  const end = start + rule.text.length;
  return {
    ...line,
    kind: 'rule',
    parts,
    open: parts[0]![0] > start ? start : undefined,
    close: parts.at(-1)![1] < end ? end - 1 : undefined,
  };
}

/** @throws {TableError} if the text is not a table */
export function readLines(text: string, settings: Settings, origin?: Origin): Reading {
  const rules: Line[] = [];
  const { header, rows, width, comments } = parseText(text, {
    ...settings,
    header: settings.header === 'unknown' ? undefined : settings.header,
    origin,
    onRule: (line) => rules.push(line),
  });
  const all = header ? [header, ...rows] : rows;
  const lines = [
    ...all.map((row) =>
      fromSplit(
        row,
        splitParsedRow(row, settings),
        row === header && header.form === 'comment' ? 'commented' : 'cells',
      ),
    ),
    ...rules.map((rule) => fromRule(rule, settings, width)),
  ];
  const said = [
    header?.form,
    all.map(({ line, cells, comment }) => [line, cells, comment]),
    comments.map((comment) => comment.text),
  ];
  return { lines: lines.sort((a, b) => a.line - b.line), width, meaning: JSON.stringify(said) };
}
