// Finds the headings and the tables of a GitHub-flavoured Markdown document, passing over code,
// HTML comments and front matter.

import type { Line } from '../../table/table';
import { isDashes } from '../../table/text/rule';

export interface Heading {
  readonly line: number;
  readonly offset: number;
  readonly level: number;
  readonly title: string;
}

export interface TableBlock {
  readonly line: number;
  /** The header, the line of dashes, and the rows. */
  readonly rows: string[];
  /** The lines with pipes that follow it, and are in no table. */
  readonly strays: Line[];
}

export type Block = Heading | TableBlock;

const FRONT_MATTER = /^---\n[\w-]+:[^]*?\n---$/my;
const LIST_MARKER = /^(?:[-*+]|\d{1,9}[.)]) +/;
const FENCE = /^(?:`{3,}(?!.*`)|~{3,})/;
const HEADING = /^(#{1,6})(?:\s|$)/;
const HTML_BLOCK = /^<\/?(?:details|summary|div|p|table|pre|section|center|hr|h[1-6])\b/i;

function isDelimiterRow(content: string): boolean {
  if (!/^[-:| \t]+$/.test(content) || !content.includes('|')) return false;
  return content
    .replace(/^\||\|$/g, '')
    .split('|')
    .every((cell) => isDashes(cell.trim()));
}

function endsTable(content: string): boolean {
  if (
    content === '' ||
    content.startsWith('<!--') ||
    FENCE.test(content) ||
    HTML_BLOCK.test(content)
  )
    return true;
  // With a pipe it may be a row, such as `- | minus`. The parser decides, and never drops it.
  return (
    !content.includes('|') &&
    (HEADING.test(content) || LIST_MARKER.test(content) || /^(?:---+|\*\*\*+|___+)$/.test(content))
  );
}

/** A test for the last line of the code or comment that `content` opens, if it opens any. */
function hiddenUntil(content: string): ((line: string) => boolean) | undefined {
  const fence = FENCE.exec(content.replace(LIST_MARKER, ''))?.[0];
  if (fence) return (line) => line.startsWith(fence) && line.replaceAll(fence[0]!, '') === '';
  if (content.startsWith('<!--') && !content.includes('-->')) return (line) => line.includes('-->');
  return /^<pre\b/i.test(content) && !content.includes('</pre>')
    ? (line) => line.includes('</pre>')
    : undefined;
}

/**
 * A table goes on after a comment, though Markdown would end it, unless another one starts there.
 */
function resumes(content: string, next: string = ''): boolean {
  return content.includes('|') && !isDelimiterRow(next.replace(/^[ \t>]*/, '').trimEnd());
}

export function findBlocks(text: string): Block[] {
  const blocks: Block[] = [];
  FRONT_MATTER.lastIndex = 0;
  const start = FRONT_MATTER.exec(text)?.[0].length ?? 0;
  let [offset, line, inList, quotes, commented] = [0, 0, false, 0, false];
  let isLastHidden: ReturnType<typeof hiddenUntil>;
  let table: TableBlock | undefined;
  let lastTable: TableBlock | undefined;
  let above: { text: string; offset: number } | undefined;

  const lines = text.split('\n');
  for (const whole of lines) {
    const [at, previous, quotesAbove] = [offset, above, quotes];
    offset += whole.length + 1;
    line++;
    above = undefined;
    if (table && !commented && whole[0] === '|') {
      table.rows.push(whole);
      quotes = 1;
      continue;
    }
    const prefix = /^[ \t>]*/.exec(whole)![0];
    const content = whole.slice(prefix.length).trimEnd();
    const row = prefix.replaceAll('>', ' ') + content;
    const indent = prefix.slice(prefix.lastIndexOf('>') + 1).replaceAll('\t', '    ').length;
    quotes = prefix.split('>').length;
    if (at < start) continue;
    if (isLastHidden) {
      if ((indent < 4 || inList || content.includes('>')) && isLastHidden(content))
        isLastHidden = undefined;
      table?.rows.push('');
      continue;
    }
    if (table && content.startsWith('<!--') && !/-->.*\|/.test(content)) {
      [isLastHidden, commented] = [hiddenUntil(content), true];
      table.rows.push('');
      continue;
    }
    const deeper = quotes > quotesAbove;
    const goesOn =
      (!commented || resumes(content, lines[line])) &&
      (deeper ? content.includes('|') : !endsTable(content));
    commented = false;
    if (table && goesOn) {
      // `> 5 | big` is a row to its author.
      table.rows.push(deeper ? whole : row);
      quotes = Math.min(quotes, quotesAbove);
      continue;
    }
    table = undefined;
    if (content === '' || (indent >= 4 && !inList && !previous)) continue;
    inList = LIST_MARKER.test(content) || (inList && indent > 0);
    if ((isLastHidden = hiddenUntil(content))) continue;

    const level = HEADING.exec(content)?.[1]!.length;
    if (level) {
      const title = content.slice(level).replace(/ #+$/, '').trim();
      blocks.push({ line, offset: at, level, title });
    } else if (previous && isDelimiterRow(content)) {
      if (lastTable?.strays.at(-1)?.line === line - 1) lastTable.strays.pop();
      blocks.push((lastTable = table = { line: line - 1, rows: [previous.text, row], strays: [] }));
    } else if (previous && /^(?:=+|-+)$/.test(content)) {
      const level = content[0] === '=' ? 1 : 2;
      blocks.push({ line: line - 1, offset: previous.offset, level, title: previous.text.trim() });
    } else {
      above = { text: row, offset: at };
      const visible = content.replace(/<!--.*?-->/g, '');
      if (visible.replace(/`[^`]*`/g, '').includes('|'))
        lastTable?.strays.push({ line, text: visible });
    }
  }
  return blocks;
}
