// table = { blank | comment | rule | row } [ footer ]      one to a line; see row.ts and rule.ts
//
// The header is the first row if a rule follows it; otherwise the first commented row, if it
// stands above every row and is as wide; otherwise the first row, if the caller says so.

import { TableError, type Problem } from '../../base/errors';
import {
  MAX_BYTES,
  MAX_COLUMNS,
  MAX_ROWS,
  TOO_MANY_BYTES,
  TOO_MANY_COLUMNS,
  TOO_MANY_ROWS,
} from '../../base/limits';
import { indentOf } from '../../base/text/positions';
import { pointAt } from '../point';
import {
  NO_ROWS,
  type Header,
  type Line,
  type Origin,
  type Row,
  type Span,
  type Table,
} from '../table';
import { boxProblem, findFooter, formatProblem, withEmptyEdgeCells } from './foreign';
import { countRows, eachLine } from './lines';
import * as problems from './problems';
import {
  cellSpan,
  commentOf,
  fitRow,
  likelyWidths,
  splitPlainRow,
  splitRow,
  type Split,
  type Syntax,
} from './row';
import { areShort, isDashRow, readRule, type Rule } from './rule';
import { findShape, splitCommentedRow, type Shape } from './width';

export interface TextOptions extends Syntax {
  readonly header?: boolean;
  /** Decides whether the first row is the header, where no rule or comment marks one. */
  readonly isHeader?: (row: Row) => boolean;
  readonly origin?: Origin;
  readonly onRule?: (line: Line) => void;
}

/** Splits the header or a row of a parsed table again, for its positions. */
export function splitParsedRow({ text, cells }: Row, syntax: Syntax): Split {
  const commented = text.trimStart()[0] === '#';
  const split = commented ? splitCommentedRow(text, syntax)! : splitRow(text, syntax);
  return fitRow(text, split, cells.length) ?? withEmptyEdgeCells(text, split);
}

function toRow({ line, text }: Line, split: Split): Row {
  // `slice` drops the spare room that `push` left, which would outweigh the cells.
  return { line, text, cells: split.cells.slice(), comment: commentOf(text, split) };
}

function toHeader({ line, text, cells, comment }: Row, form: Header['form']): Header {
  return { line, text, cells, comment, form };
}

/** Once this many rows have been read, it is known which one is the header. */
const ROWS_TO_FIND_HEADER = 3;

class Parser {
  private readonly rows: Row[] = [];
  private readonly comments: Line[] = [];
  private readonly origin: Origin;
  /** The first commented row; `null` if it cannot be the header. */
  private commented?: Row | null;
  private ruleUnderComment = false;
  private ruleUnderFirstRow = false;
  private someRowUnopened = false;
  private commentLikeRow?: Line;
  /** Whether the rule under the header is psql's, with no outer joints. */
  private bare = false;
  private readonly footerText?: string;
  private lastLine?: number;

  constructor(
    private readonly source: string,
    private readonly shape: Shape,
    private readonly options: TextOptions,
  ) {
    const span = (row: Row, column: number): Span =>
      cellSpan(row.text, splitParsedRow(row, options), column);
    this.origin = { locate: options.origin?.locate, show: options.origin?.show, span };
    if (options.header !== undefined) this.commented = null;
    this.footerText = findFooter(source);
  }

  read(line: Line, content: string): void {
    if (content[0] === '#') return this.readComment(line, content);
    // One of the first two rows may be a rule, if it has dashes.
    const mayBeRule = this.rows.length < 2 && content.includes('-');
    const plain = mayBeRule ? undefined : splitPlainRow(content, this.options);
    if (plain?.length === this.shape.width)
      return this.add({ line: line.line, text: line.text, cells: plain, comment: undefined });
    if (content[0] === '/' && this.isSlashComment(content)) {
      const at = line.text.indexOf('/');
      throw this.error(problems.SLASH_COMMENT, line, [at, at + 2]);
    }
    const rule = readRule(content);
    if (rule && this.isRule(rule, line)) return this.skipRule(line);

    if (this.rows.length === 0) this.refuseBox(line, content);
    if (this.isFooter(line, content)) return;

    const split = this.fit(line);
    if (this.rows.length < 2 && this.isPaddedRule(split, line)) return this.skipRule(line);
    this.someRowUnopened ||= !split.opened;
    this.add(toRow(line, split));
  }

  private add(row: Row): void {
    if (this.rows.length > MAX_ROWS) throw this.error(TOO_MANY_ROWS, row);
    if (this.rows.push(row) === ROWS_TO_FIND_HEADER) this.checkRowCount(row);
  }

  private isSlashComment(content: string): boolean {
    return content[1] === '/' && (content[2] === this.options.hole || !content[2]?.trim());
  }

  private refuseBox(line: Line, content: string): void {
    const problem = this.shape.width === 1 ? boxProblem(content) : undefined;
    if (problem) throw this.error(problem, line);
  }

  private isFooter({ line }: Line, content: string): boolean {
    if (!this.ruleUnderFirstRow || content.trimEnd() !== this.footerText) return false;
    return (this.lastLine ??= this.source.trimEnd().split(/\r\n?|\n/).length) === line;
  }

  /** Refuses a table with too many rows by counting its lines, before they fill the memory. */
  private checkRowCount({ line }: Line): void {
    if (this.source.length < 2 * MAX_ROWS) return;
    const room = MAX_ROWS - ROWS_TO_FIND_HEADER + Number(this.findHeader()?.form === 'row');
    if (countRows(this.source, line) - Number(this.footerText !== undefined) > room) {
      throw new TableError(TOO_MANY_ROWS);
    }
  }

  private findHeader(): Header | undefined {
    const { rows, options } = this;
    const asked = options.header === undefined && rows[0] !== undefined;
    return (
      this.headerSoFar() ??
      (asked && options.isHeader?.(rows[0]!) ? toHeader(rows[0]!, 'row') : undefined)
    );
  }

  finish(): Table {
    const { rows, origin } = this;
    if (this.commentLikeRow && this.someRowUnopened) {
      throw this.error(problems.HASH_ROW, this.commentLikeRow);
    }
    const header = this.findHeader();
    if (header?.form === 'row') rows.shift();
    if (rows.length > MAX_ROWS) throw this.error(TOO_MANY_ROWS, rows[MAX_ROWS]!);
    if (rows.length === 0) throw this.noRowsError(header);
    const comments = this.comments.filter(({ line }) => line !== header?.line);
    return { header, rows, width: this.shape.width, origin, comments };
  }

  /** A lone row that is not as wide as the commented header above it is taken for the header. */
  private noRowsError(header: Header | undefined): TableError {
    const { width, commentedWidth = width } = this.shape;
    if (!header || header.isMarked || commentedWidth === width)
      return new TableError({ ...NO_ROWS, ...(header && pointAt(this.origin, header)) });
    return this.error(problems.textWidthProblem(header.cells, commentedWidth, 'header'), header);
  }

  private headerSoFar(): Header | undefined {
    const first = this.rows[0];
    if (first && (this.options.header ?? this.ruleUnderFirstRow))
      return { ...toHeader(first, 'row'), isMarked: true };
    return this.commented ? toHeader(this.commented, 'comment') : undefined;
  }

  private readComment(line: Line, content: string): void {
    const { text } = line;
    this.comments.push(line);
    const fit = (split: Split): Split | undefined => fitRow(text, split, this.shape.width);
    const split = splitCommentedRow(text, this.options);
    const asRow = split && fit(split);
    if (split && this.commented === undefined && this.rows.length === 0) {
      this.commented = asRow ? toRow(line, asRow) : null;
      if (asRow) return;
    }
    const isProse = !split && /^#+(\s|$)/.test(content);
    if (!asRow && !isProse && fit(splitRow(text, this.options))) this.commentLikeRow ??= line;
  }

  private isRule(rule: Rule, line: Line): boolean {
    const { width, first } = this.shape;
    // In a table with no pipes, `---` and `+-+` are ordinary cells, unless a database shell's
    // footer follows.
    const drawn = this.footerText !== undefined && this.rows.length === 1;
    if (width === 1 && !first?.opened && !rule.text.includes('|') && !drawn) return false;
    this.bare ||= this.rows.length === 1 && !first?.opened && /^-+(?:\+-+)+$/.test(rule.text);
    const above = this.rows.at(-1)?.text.trim();
    const underHeader = width > 1 && this.rows.length === 1 && !this.commented;
    if (above && !underHeader && rule.segments.every((dashes) => dashes === '-')) {
      // Among rows without padding, `|-|-|` is how a row of dashes would look.
      if (!/\s\||\|\s/.test(above)) throw this.error(problems.SHORT_RULE, line);
    }
    return true;
  }

  private isPaddedRule({ cells }: Split, line: Line): boolean {
    if (this.options.header === false || this.ruleUnderFirstRow || !isDashRow(cells)) return false;
    if (!this.commented) return this.rows.length === 1;
    if (this.rows.length === 1) {
      if (areShort(cells) || this.ruleUnderComment) return false;
      throw this.error(problems.TWO_HEADERS, line);
    }
    if (this.ruleUnderComment) return false;
    if (areShort(cells)) throw this.error(problems.SHORT_RULE, line);
    return true;
  }

  private skipRule(line: Line): void {
    if (this.rows.length === 1) this.ruleUnderFirstRow = true;
    if (this.rows.length === 0 && this.commented) this.ruleUnderComment = true;
    this.options.onRule?.(line);
  }

  private fit(line: Line): Split {
    const { width, first } = this.shape;
    const whole = splitRow(line.text, this.options);
    let split = width > MAX_COLUMNS ? undefined : fitRow(line.text, whole, width);
    if (this.bare) split ??= fitRow(line.text, withEmptyEdgeCells(line.text, whole), width);
    if (!split) throw this.widthError(line, whole);
    if (width === 1 && first?.opened && (!split.opened || (first.closed && !split.closed))) {
      throw this.error(problems.NEEDS_PIPES, line);
    }
    if (!split.closed && typeof split.cells[width - 1] === 'string') {
      const [from, to] = cellSpan(line.text, split, width - 1);
      const space = line.text.slice(from, to).search(/\s#[\s@]/);
      if (space !== -1) throw this.error(problems.HASH_IN_LAST_CELL, line, [from + space + 1, to]);
    }
    return split;
  }

  private widthError(line: Line, whole: Split): TableError {
    const { width } = this.shape;
    const cells = likelyWidths(line.text, whole)[0]!;
    if (Math.max(cells, width) > MAX_COLUMNS) return this.error(TOO_MANY_COLUMNS, line);
    const header = this.headerSoFar();
    const first = this.rows[0];
    const foreign = formatProblem(line.text, first?.text);
    if (foreign) return this.error(foreign, /^\s*\+/.test(line.text) ? line : first!);
    const headed = this.findHeader();
    const end = Math.min(whole.edges[cells]! + 1, line.text.trimEnd().length);
    const span: Span = [cells > width ? whole.edges[width]! : end - 1, end];
    return new TableError({
      ...problems.textWidthProblem(
        whole.cells.slice(0, cells),
        width,
        headed ? 'header' : 'first row',
      ),
      ...pointAt(this.origin, line, { above: header ?? first, span }),
    });
  }

  private error(problem: Problem, line: Line, span?: Span): TableError {
    const { text } = line;
    span ??= [indentOf(text), text.trimEnd().length];
    return new TableError({ ...problem, ...pointAt(this.origin, line, { span }) });
  }
}

function isOverByteLimit(text: string): boolean {
  if (text.length * 3 <= MAX_BYTES) return false;
  return text.length > MAX_BYTES || new TextEncoder().encode(text).length > MAX_BYTES;
}

export function parseText(source: string, options: TextOptions): Table {
  if (isOverByteLimit(source)) throw new TableError(TOO_MANY_BYTES);
  const parser = new Parser(
    source,
    findShape(source, options, options.header === undefined),
    options,
  );
  eachLine(source, (text, content, line) => parser.read({ line, text }, content));
  return parser.finish();
}
