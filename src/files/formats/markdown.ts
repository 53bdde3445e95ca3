import { TableError } from '../../errors';
import { parseText } from '../../table/text/parse';
import { didYouMean } from '../../text/nearest';
import { quote, quoteAll } from '../../text/printable';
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

export const readMarkdown: Reader = (file, { section }) => {
  const { line, rows } = findTable(file, section);
  // Blank lines keep each row's number. The plain rule stands for any that Markdown allows.
  const text = '\n'.repeat(line - 1) + rows.with(1, '|---|').join('\n');
  return ({ header = true, literals }) =>
    parseText(text, { header, literals, origin: file.origin });
};
