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
import { indentOf, withLineFeeds } from '../../base/text/positions';
import { pointAt } from '../point';
import {
  FROM_TEXT,
  NO_ROWS,
  type Header,
  type Line,
  type Origin,
  type Row,
  type Span,
  type Table,
} from '../table';
import { boxProblem, findFooter, formatProblem, withEmptyEdgeCells } from './foreign';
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
import { findShape, splitCommentedRow, type CommentedRow, type Shape } from './width';

export interface TextOptions extends Syntax {
  readonly header?: boolean;
  /** Decides whether the first row is the header, where no rule or comment marks one. */
  readonly isHeader?: (row: Row) => boolean;
  readonly origin?: Origin;
  readonly onRule?: (line: Line) => void;
}

/** A table, and the commented row above it, whether or not that is its header. */
export interface TextTable extends Table {
  readonly comments: readonly Line[];
  readonly commented?: CommentedRow;
}

/** A rule with no outer joints, such as `---+---`. */
const PSQL_RULE = /^-+(?:\+-+)+$/;
/** Hashes that a space or the end of the line follows. */
const CERTAIN_COMMENT = /^#+(\s|$)/;
const PADDED_PIPE = /\s\||\|\s/;
const START_OF_COMMENT = /\s#[\s@]/;

/** Splits the header or a row of a parsed table again, for its positions. */
export function splitParsedRow({ text, cells }: Row, syntax: Syntax): Split {
  const split = splitCommentedRow(text, syntax) ?? splitRow(text, syntax);
  return fitRow(text, split, cells.length) ?? withEmptyEdgeCells(text, split);
}

function toRow({ line, text }: Line, split: Split): Row {
  // `slice` drops the spare room that `push` left, which would outweigh the cells.
  return { line, text, cells: split.cells.slice(), comment: commentOf(text, split) };
}

class Parser {
  private readonly rows: Row[] = [];
  private readonly comments: Line[] = [];
  private readonly origin: Origin;
  /** The commented row, once it has been read and has proved as wide as the table. */
  private commented?: Header;
  private ruleUnderComment = false;
  private ruleUnderFirstRow = false;
  /** Whether a row has no opening pipe. A line such as `#0af | blue` may then be a row too. */
  private someRowUnopened = false;
  /** The first comment that would fit the table as a row. */
  private commentLikeRow?: Line;
  /** Under psql's rule, a pipe at the edge of a row stands beside an empty cell. */
  private hasPsqlRule = false;

  constructor(
    private readonly shape: Shape,
    private readonly footer: number | undefined,
    private readonly options: TextOptions,
  ) {
    const span = (row: Row, column: number): Span =>
      cellSpan(row.text, splitParsedRow(row, options), column);
    this.origin = { ...(options.origin ?? FROM_TEXT), span };
  }

  read(line: Line): void {
    const content = line.text.trimStart();
    if (content === '' || (line.line === this.footer && this.ruleUnderFirstRow)) return;
    if (content[0] === '#') return this.readComment(line, content);
    // The first row may be the header, so one more than the limit may be read.
    if (this.rows.length > MAX_ROWS && !readRule(content)) throw this.error(TOO_MANY_ROWS, line);
    // One of the first two rows may be a rule, if it has dashes.
    const mayBeRule = this.rows.length < 2 && content.includes('-');
    const plain = mayBeRule ? undefined : splitPlainRow(content, this.options);
    if (plain?.length === this.shape.width) {
      this.rows.push({ line: line.line, text: line.text, cells: plain, comment: undefined });
      return;
    }
    const afterSlashes = content.startsWith('//') ? content.charAt(2) : undefined;
    if (
      afterSlashes !== undefined &&
      (afterSlashes === this.options.hole || afterSlashes.trim() === '')
    ) {
      const at = line.text.indexOf('/');
      throw this.error(problems.SLASH_COMMENT, line, [at, at + 2]);
    }
    const rule = readRule(content);
    if (rule && this.isRule(rule, line)) return this.skipRule(line);
    const box = this.rows.length === 0 && this.shape.width === 1 && boxProblem(content);
    if (box) throw this.error(box, line);

    const split = this.fit(line);
    if (this.rows.length < 2 && this.isPaddedRule(split, line)) return this.skipRule(line);
    this.someRowUnopened ||= !split.opened;
    this.rows.push(toRow(line, split));
  }

  private findHeader(): Header | undefined {
    const {
      rows: [first],
      options,
      commented,
    } = this;
    if (first && (options.header ?? this.ruleUnderFirstRow))
      return { form: 'row', isMarked: true, ...first };
    if (commented || !first || options.header === false) return commented;
    return options.isHeader?.(first) ? { form: 'row', ...first } : undefined;
  }

  finish(): TextTable {
    const { rows, origin } = this;
    const { width, commented } = this.shape;
    if (this.commentLikeRow && this.someRowUnopened) {
      throw this.error(problems.HASH_ROW, this.commentLikeRow);
    }
    const header = this.findHeader();
    if (header?.form === 'row') rows.shift();
    if (rows.length > MAX_ROWS) throw this.error(TOO_MANY_ROWS, rows[MAX_ROWS]!);
    const comments = this.comments.filter(({ line }) => line !== header?.line);
    if (rows.length > 0)
      return { header, rows, width, origin, hasPipes: true, comments, commented };
    // A lone row that is not as wide as the commented header above it was taken for the header.
    if (header && !header.isMarked && this.shape.first && commented && commented.width !== width)
      throw this.error(problems.textWidthProblem(header.cells, commented.width, 'header'), header);
    throw new TableError({ ...NO_ROWS, ...(header && pointAt(origin, header)) });
  }

  private readComment(line: Line, content: string): void {
    const { text } = line;
    const { width, commented } = this.shape;
    this.comments.push(line);
    const isTop = line.line === commented?.line && this.rows.length === 0;
    const split = isTop ? commented.split : splitCommentedRow(text, this.options);
    const asRow = split && fitRow(text, split, width);
    if (asRow && isTop) this.commented = { form: 'comment', ...toRow(line, asRow) };
    if (asRow || (!split && CERTAIN_COMMENT.test(content))) return;
    if (fitRow(text, splitRow(text, this.options), width)) this.commentLikeRow ??= line;
  }

  /** Whether a line that has the shape of a rule is one. It throws if that cannot be told. */
  private isRule(rule: Rule, line: Line): boolean {
    const { width, first } = this.shape;
    // In a table with no pipes, `---` and `+-+` are ordinary cells, unless a database shell's
    // footer follows.
    const drawn = this.footer !== undefined && this.rows.length === 1;
    if (width === 1 && !first?.opened && !rule.text.includes('|') && !drawn) return false;
    this.hasPsqlRule ||= this.rows.length === 1 && !first?.opened && PSQL_RULE.test(rule.text);
    const above = this.rows.at(-1)?.text.trim();
    const underHeader = width > 1 && this.rows.length === 1 && !this.commented;
    if (above && !underHeader && rule.segments.every((dashes) => dashes === '-')) {
      // Among rows without padding, `|-|-|` is how a row of dashes would look.
      if (!PADDED_PIPE.test(above)) throw this.error(problems.SHORT_RULE, line);
    }
    return true;
  }

  /** Whether a row such as `| --- | --- |` is the rule under the header. It throws if that is unclear. */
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

  /** Splits a line into as many cells as the table is wide, or throws. */
  private fit(line: Line): Split {
    const { width, first } = this.shape;
    const whole = splitRow(line.text, this.options);
    let split = width > MAX_COLUMNS ? undefined : fitRow(line.text, whole, width);
    if (this.hasPsqlRule) split ??= fitRow(line.text, withEmptyEdgeCells(line.text, whole), width);
    if (!split) throw this.widthError(line, whole);
    if (width === 1 && first?.opened && (!split.opened || (first.closed && !split.closed))) {
      throw this.error(problems.NEEDS_PIPES, line);
    }
    if (!split.closed && typeof split.cells[width - 1] === 'string') {
      const [from, to] = cellSpan(line.text, split, width - 1);
      const space = line.text.slice(from, to).search(START_OF_COMMENT);
      if (space !== -1) throw this.error(problems.HASH_IN_LAST_CELL, line, [from + space + 1, to]);
    }
    return split;
  }

  private widthError(line: Line, whole: Split): TableError {
    const { width } = this.shape;
    const cells = likelyWidths(line.text, whole)[0]!;
    if (Math.max(cells, width) > MAX_COLUMNS) return this.error(TOO_MANY_COLUMNS, line);
    const first = this.rows[0];
    const foreign = formatProblem(line.text, first?.text);
    if (foreign) return this.error(foreign, /^\s*\+/.test(line.text) ? line : first!);
    const header = this.findHeader();
    const end = Math.min(whole.edges[cells]! + 1, line.text.trimEnd().length);
    const span: Span = [cells > width ? whole.edges[width]! : end - 1, end];
    const model = header ? 'header' : 'first row';
    return new TableError({
      ...problems.textWidthProblem(whole.cells.slice(0, cells), width, model),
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
  // No code unit takes more than three bytes of UTF-8.
  if (text.length * 3 <= MAX_BYTES) return false;
  return text.length > MAX_BYTES || new TextEncoder().encode(text).length > MAX_BYTES;
}

export function parseText(source: string, options: TextOptions): TextTable {
  if (isOverByteLimit(source)) throw new TableError(TOO_MANY_BYTES);
  const lines = withLineFeeds(source).split('\n');
  const shape = findShape(lines, options, options.header === undefined);
  const parser = new Parser(shape, findFooter(lines), options);
  lines.forEach((text, at) => parser.read({ line: at + 1, text }));
  return parser.finish();
}
