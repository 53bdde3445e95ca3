import { TableError } from '../../base/errors';
import { MAX_ROWS, TOO_MANY_ROWS } from '../../base/limits';
import { didYouMean } from '../../base/text/nearest';
import { quote, quoteAll } from '../../base/text/printable';
import { pointAt } from '../../table/point';
import type { Line, Origin } from '../../table/table';
import { parseText } from '../../table/text/parse';
import { HASH_ROW, SHORT_RULE } from '../../table/text/problems';
import { fitRow, splitRow } from '../../table/text/row';
import { areShort, readRule } from '../../table/text/rule';
import type { DataFile, Reader } from '../data-file';
import { findBlocks, type Block, type Heading, type TableBlock } from './markdown-blocks';

const MAX_LISTED = 12;

/** A heading as it reads: no marks, emphasis, letter case or extra spaces. */
function plain(heading: string): string {
  return heading
    .replace(/^#+ |[*_`]/g, '')
    .replace(/\s+/g, ' ')
    .trim()
    .toLowerCase();
}

function findHeading(file: DataFile, headings: readonly Heading[], section: string): Heading {
  const exact = headings.filter(({ title }) => title === section);
  const [heading, twin] =
    exact.length > 0 ? exact : headings.filter(({ title }) => plain(title) === plain(section));
  if (heading && twin) {
    const problem = `the heading ${quote(section)} is here and at line ${heading.line}`;
    throw file.error(
      { code: 'AMBIGUOUS', problem, remedy: 'Give each a name of its own.' },
      twin.offset,
    );
  }
  if (heading) return heading;
  const titles = headings.map(({ title }) => title);
  const listed = `Its headings are ${quoteAll(titles.slice(0, MAX_LISTED))}${titles.length > MAX_LISTED ? '…' : '.'}`;
  throw new TableError({
    code: 'BAD_FILE',
    problem: `this file has no heading ${quote(section)}`,
    remedy:
      titles.length === 0
        ? 'Remove the "section" option, or add the heading.'
        : didYouMean(section, titles) + listed,
  });
}

function findTable(file: DataFile, section: string | undefined): TableBlock {
  const blocks = findBlocks(file.text);
  const heading =
    section === undefined
      ? undefined
      : findHeading(
          file,
          blocks.filter((block) => 'title' in block),
          section,
        );
  const ends = (block: Block): boolean => 'rows' in block || block.level <= (heading?.level ?? 0);
  const found = blocks.slice(heading ? blocks.indexOf(heading) + 1 : 0).find(ends);
  if (found && 'rows' in found) return found;
  const problem = {
    code: 'NO_ROWS',
    problem: `this ${heading ? 'section' : 'file'} has no table`,
    remedy:
      'A Markdown table has a line like |---|---| under its header, and is not in a code block.',
  } as const;
  throw heading ? file.error(problem, heading.offset) : new TableError(problem);
}

/** Markdown shows each line of a table's body as a row, where table text has comments and rules. */
function checkSkipped(origin: Origin, kind: string, line: Line): void {
  const content = line.text.trim();
  const isRow =
    kind === 'rule'
      ? areShort(readRule(content)?.segments ?? ['---'])
      : /^#[^\s#|].*\|/.test(content);
  if (isRow)
    throw new TableError({
      ...(kind === 'rule' ? SHORT_RULE : HASH_ROW),
      ...pointAt(origin, line),
    });
}

export const readMarkdown: Reader = (file, { section }) => {
  const { origin } = file;
  const { line, rows, strays } = findTable(file, section);
  const written = rows.reduce((sum, row) => sum + Number(/^\s*\|\s*[^-:|\s]/.test(row)), 0);
  if (written > MAX_ROWS + 1) throw new TableError(TOO_MANY_ROWS);
  // Blank lines keep each row's number. The plain rule stands for any that Markdown allows.
  const text = '\n'.repeat(line - 1) + rows.with(1, '|---|').join('\n');
  return ({ header = true, literals, warn }) => {
    const onSkip = checkSkipped.bind(null, origin);
    const table = parseText(text, { header, literals, origin, onSkip });
    const stray = strays.find(({ text }) =>
      fitRow(text, splitRow(text, { literals }), table.width),
    );
    if (stray) {
      warn({
        problem: `this line looks like a row, but the table ended at line ${table.rows.at(-1)!.line}`,
        remedy:
          'Remove what stands between them. If it is no row, put it in a code span or a comment.',
        ...pointAt(origin, stray),
      });
    }
    return table;
  };
};
