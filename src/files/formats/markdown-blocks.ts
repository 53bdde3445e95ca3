// Finds the headings and the tables of a Markdown document. markdown-it knows the blocks: lists,
// quotations, code, and where a table starts. These rules go beyond GFM, so that no row is dropped:
//
// - Front matter is passed over.
// - Only comments and <pre>, <script>, <style> and <textarea> hide a table. Other HTML does not.
// - The rule under a header may have another number of cells than the header.
// - A table right under a list item or a quotation is no part of its text.
// - A line with a pipe right under a row is a row, even if it looks like a list item or a
//   quotation.
// - A table goes on after an HTML comment.

import type MarkdownIt from 'markdown-it/browser';
import { onFirstUse } from '../../base/system';
import type { Line } from '../../table/table';
import { isDashes } from '../../table/text/rule';

type MarkdownParser = InstanceType<typeof MarkdownIt>;
type BlockRule = ReturnType<MarkdownParser['block']['ruler']['getRules']>[number];
type BlockState = Parameters<BlockRule>[0];

export interface Heading {
  readonly line: number;
  readonly level: number;
  readonly title: string;
}

export interface TableBlock {
  readonly line: number;
  /** The header, the rule and the rows, indented as in the file. A comment's lines are empty. */
  readonly rows: readonly string[];
}

/** The lines of a paragraph or of an HTML comment, with the comments taken out. */
export interface Prose {
  readonly line: number;
  readonly lines: readonly Line[];
}

export type Block = Heading | TableBlock | Prose;

const FRONT_MATTER = /^---\n[\w-]+:[^]*?\n---$/my;
/** How a heading, a quotation, a code block, a comment or a list item starts. */
const OTHER_BLOCK = /^(?:#{1,6}\s|>|```|~~~|<!--|(?:[-*+]|\d+[.)])\s)/;
const HIDING_HTML = /^<(?:!--|(?:pre|script|style|textarea)\b)/i;
const RULE_CHARACTERS = /^[-:| \t]+$/;
const HTML_COMMENT = /<!--[^]*?(?:-->|$)/g;
const CELLS_AFTER_COMMENT = /-->.*\|/;
/** The indentation of a line, with the `>` of any quotations. */
const QUOTATION_MARKS = /^[ \t>]*/;

/** A line without its indentation and the marks of the lists and quotations that it is in. */
function contentOf({ src, bMarks, tShift, eMarks }: BlockState, line: number): string {
  return src.slice(bMarks[line]! + tShift[line]!, eMarks[line]).trimEnd();
}

/** A line with spaces in place of those marks, so that its cells keep their columns. */
function inColumns(state: BlockState, line: number): string {
  const { src, bMarks, tShift } = state;
  const start = bMarks[line]! + tShift[line]!;
  const lineStart = start === 0 ? 0 : src.lastIndexOf('\n', start - 1) + 1;
  return src.slice(lineStart, start).replace(/[^\t]/g, ' ') + contentOf(state, line);
}

function isRule(content: string): boolean {
  if (!RULE_CHARACTERS.test(content) || !content.includes('|')) return false;
  return content
    .replace(/^\||\|$/g, '')
    .split('|')
    .every((cell) => isDashes(cell.trim()));
}

function makeParser(): MarkdownParser {
  const Markdown = require('markdown-it/browser') as typeof MarkdownIt;
  const ruleNamed = (name: string): BlockRule => {
    const { ruler } = new Markdown({ html: true }).block;
    ruler.enableOnly([name]);
    return ruler.getRules('')[0]!;
  };
  const gfmTable = ruleNamed('table');
  const html = ruleNamed('html_block');
  const fence = ruleNamed('fence');
  const parser = new Markdown({ html: true });

  const isIndentedCode = (state: BlockState, line: number): boolean =>
    state.sCount[line]! - state.blkIndent >= 4;
  const startsTable = (state: BlockState, line: number, end: number): boolean => {
    if (gfmTable(state, line, end, true)) return true;
    const isUnderHeader =
      line + 1 < end &&
      state.sCount[line + 1]! >= Math.min(state.blkIndent, state.sCount[line]!) &&
      !isIndentedCode(state, line);
    return (
      isUnderHeader &&
      isRule(contentOf(state, line + 1)) &&
      !OTHER_BLOCK.test(contentOf(state, line))
    );
  };
  const endsTable = (state: BlockState, line: number, end: number): boolean => {
    const content = contentOf(state, line);
    if (content[0] === '|') return false;
    if (content === '' || fence(state, line, end, true) || html(state, line, end, true))
      return true;
    if (content.includes('|')) return false;
    return (
      isIndentedCode(state, line) ||
      state.sCount[line]! < state.blkIndent ||
      parser.block.ruler.getRules('blockquote').some((rule) => rule(state, line, end, true))
    );
  };
  /**
   * If a comment starts at `line`, the line after its end. A comment with cells after it is a part
   * of their row, and gives `undefined`.
   */
  const afterComment = (state: BlockState, line: number, end: number): number | undefined => {
    if (!contentOf(state, line).startsWith('<!--')) return undefined;
    let last = line;
    while (last + 1 < end && !contentOf(state, last).includes('-->')) last++;
    return CELLS_AFTER_COMMENT.test(contentOf(state, last)) ? undefined : last + 1;
  };

  // This takes whole lines, where markdown-it's own rule would make three tokens for each cell.
  const table: BlockRule = (state, start, end, silent) => {
    const isTable = startsTable(state, start, end);
    if (!isTable || silent) return isTable;
    const rows = [inColumns(state, start), inColumns(state, start + 1)];
    let line = start + 2;
    let isAfterComment = false;
    while (line < end) {
      const after = afterComment(state, line, end);
      if (after !== undefined) {
        for (; line < after; line++) rows.push('');
        isAfterComment = true;
        continue;
      }
      // After a comment the table goes on only with a line that has cells, and heads no new table.
      const isLeft =
        isAfterComment && (!contentOf(state, line).includes('|') || startsTable(state, line, end));
      if (isLeft || endsTable(state, line, end)) break;
      rows.push(inColumns(state, line));
      line++;
      isAfterComment = false;
    }
    Object.assign(state.push('table', '', 0), { map: [start, line], meta: { rows } });
    state.line = line;
    return true;
  };
  const hidingHtml: BlockRule = (state, line, ...rest) =>
    HIDING_HTML.test(contentOf(state, line)) && html(state, line, ...rest);
  const interrupts = { alt: ['paragraph', 'reference', 'blockquote'] };
  parser.block.ruler.at('table', table, interrupts);
  parser.block.ruler.at('html_block', hidingHtml, interrupts);
  return parser;
}

const markdown = onFirstUse(makeParser);

function lineEndsOf(text: string): string {
  return text.replace(/[^\n]/g, '');
}

export function findBlocks(text: string): Block[] {
  const tokens: BlockState['tokens'] = [];
  const body = text.replace(FRONT_MATTER, lineEndsOf);
  markdown().block.parse(body, markdown(), {}, tokens);
  let lines: string[] | undefined;
  return tokens.flatMap(({ type, tag, map, meta, content }, at): Block[] => {
    const line = (map?.[0] ?? 0) + 1;
    if (type === 'table') return [{ line, rows: meta!.rows as string[] }];
    if (type === 'heading_open')
      return [{ line, level: Number(tag[1]), title: tokens[at + 1]!.content }];
    const isComment = type === 'html_block' && content.trimStart().startsWith('<!--');
    if (type !== 'paragraph_open' && !isComment) return [];
    lines ??= body.split('\n');
    const written = lines.slice(map![0], map![1]).join('\n');
    const visible = written.replace(HTML_COMMENT, lineEndsOf).split('\n');
    const plain = visible.map((text) => text.replace(QUOTATION_MARKS, '').trimEnd());
    return [{ line, lines: plain.map((text, below) => ({ line: line + below, text })) }];
  });
}
