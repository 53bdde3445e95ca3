// The lines of a table as the parser sees them, with the place of each cell.

import { indentOf } from '../../base/text/positions';
import type { Line, Origin, Row, Span } from '../../table/table';
import { parseText, splitParsedRow } from '../../table/text/parse';
import { cellSpan, splitRow, type Syntax } from '../../table/text/row';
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

function fromRow(row: Row, kind: TableLine['kind'], settings: Settings): TableLine {
  const { line, text } = row;
  const split = splitParsedRow(row, settings);
  const parts = split.cells.map((_, column) => cellSpan(text, split, column));
  const { edges, opened, closed } = split;
  return {
    line,
    text,
    kind,
    parts,
    open: opened ? edges[0] : undefined,
    close: closed ? edges.at(-1) : undefined,
  };
}

function fromRule(line: Line, settings: Settings, width: number): TableLine {
  const rule = readRule(line.text.trimStart());
  if (!rule) {
    const cells = splitRow(line.text, settings).cells.slice(0, width);
    const mayBeData = settings.header === 'unknown' || areShort(cells);
    return fromRow({ ...line, cells }, mayBeData ? 'cells' : 'dashes', settings);
  }
  const start = indentOf(line.text);
  const end = indentOf(line.text) + rule.text.length;
  const runs = line.text.slice(0, end).matchAll(/[-:]+/g);
  const parts = Array.from(runs, ({ index, 0: dashes }): Span => [index, index + dashes.length]);
  const open = parts[0]![0] > start ? start : undefined;
  return {
    ...line,
    kind: 'rule',
    parts,
    open,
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
  const commented = header?.form === 'comment' && header;
  const lines = [
    ...all.map((row) => fromRow(row, row === commented ? 'commented' : 'cells', settings)),
    ...rules.map((rule) => fromRule(rule, settings, width)),
  ];
  const cells = all.map(({ line, cells, comment }) => [line, cells, comment]);
  const said = [header?.form, cells, comments];
  return { lines: lines.sort((a, b) => a.line - b.line), width, meaning: JSON.stringify(said) };
}
