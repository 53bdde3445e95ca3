import { badArgument } from '../base/errors';
import { BOOLEAN, checkOptions } from '../base/options';
import { inspect } from '../base/text/inspect';
import { cellText } from './point';
import type { Row } from './table';
import { parseText, splitParsedRow } from './text/parse';
import { cellSpan } from './text/row';

export interface ParseOptions {
  /**
   * `true`: the first row is the header. `false`: no row is.
   * @default a row with a rule line under it, or else a commented row
   * @example parseTable(text, { header: false })
   */
  readonly header?: boolean;
  /**
   * `false`: backticks are ordinary text.
   * @default true
   * @example parseTable(text, { literals: false })
   */
  readonly literals?: boolean;
}

export interface ParsedCell {
  /** Trimmed, with `\|` read as a pipe. A literal keeps its backticks. */
  readonly text: string;
  readonly literal: boolean;
  /** Where the text starts in its line, from 1. */
  readonly column: number;
}

export interface ParsedRow {
  readonly cells: readonly ParsedCell[];
  /** The trailing comment, without its `#`. */
  readonly comment: string | undefined;
  /** From 1. */
  readonly line: number;
  /** The whole line. */
  readonly text: string;
}

/** What `parseTable` gives. */
export interface ParsedTable {
  readonly header: (ParsedRow & { readonly commented: boolean }) | undefined;
  readonly rows: readonly ParsedRow[];
  /** The lines that are comments, without their `#`. */
  readonly comments: readonly { readonly text: string; readonly line: number }[];
}

/**
 * Parses table text. It evaluates nothing and needs no Mocha.
 * @example parseTable('| a | b |').rows[0].cells[1].text; // 'b'
 * @throws {TableError} if the text is not a table
 */
export function parseTable(text: string, options: ParseOptions = {}): ParsedTable {
  if (typeof text !== 'string') {
    throw badArgument(`parseTable needs text, but got ${inspect(text)}`, 'Pass it a string.');
  }
  checkOptions(options, { header: BOOLEAN, literals: BOOLEAN });
  const syntax = { literals: options.literals ?? true };
  const { header, rows, comments } = parseText(text, { ...syntax, header: options.header });

  const describe = (row: Row): ParsedRow => {
    const split = splitParsedRow(row, syntax);
    const cells = row.cells.map((cell, column) => ({
      text: cellText(cell),
      literal: typeof cell !== 'string',
      column: cellSpan(row.text, split, column)[0] + 1,
    }));
    return { cells, comment: row.comment, line: row.line, text: row.text };
  };
  return {
    header: header && { ...describe(header), commented: header.form === 'comment' },
    rows: rows.map(describe),
    comments: comments.map(({ text, line }) => ({ text: text.trim().slice(1).trim(), line })),
  };
}
