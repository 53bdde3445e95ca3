import { attempt, TableError, type Problem } from '../../base/errors';
import { MAX_ROWS, TOO_MANY_ROWS } from '../../base/limits';
import { didYouMean } from '../../base/text/nearest';
import { quote, quoteFirst } from '../../base/text/printable';
import { pointAt } from '../../table/point';
import type { Line } from '../../table/table';
import { parseText, type TextOptions, type TextTable } from '../../table/text/parse';
import { HASH_ROW, SHORT_RULE } from '../../table/text/problems';
import { fitRow, splitRow } from '../../table/text/row';
import { areShort, readRule } from '../../table/text/rule';
import { isRow } from '../../table/text/width';
import { DataFile, type Reader } from '../data-file';
import { findBlocks, type Block, type Heading, type TableBlock } from './markdown-blocks';
import { checkCodeCells } from './markdown-code';

const HEADING_MARKUP = /^#+ |[*_`]/g;
/** What people type in a rule, typographic dashes included. */
const RULE_LIKE_CHARACTERS = /^[\s|:+=_~.\u2010-\u2015-]+$/;
const DASH_LIKE = /[=_\u2010-\u2015-]/;
/** A line such as `#0af | blue`. */
const HASH_CELL_FIRST = /^\s*#[^\s#|].*\|/;
/** A line such as `# of items | 3`. */
const HEADING_WITH_PIPE = /^\s*#+ +[^\s|].*\|/;

/** A heading as it reads: no marks, emphasis, letter case or extra spaces. */
function plain(heading: string): string {
  return heading.replace(HEADING_MARKUP, '').replace(/\s+/g, ' ').trim().toLowerCase();
}

function findHeading(file: DataFile, headings: readonly Heading[], section: string): Heading {
  const exact = headings.filter(({ title }) => title === section);
  const [heading, second] =
    exact.length > 0 ? exact : headings.filter(({ title }) => plain(title) === plain(section));
  if (heading && second) {
    const problem = `the heading ${quote(section)} is here and at line ${heading.line}`;
    throw file.errorInLine(
      { code: 'AMBIGUOUS', problem, remedy: 'Give each a name of its own.' },
      second.line,
    );
  }
  if (heading) return heading;
  const titles = headings.map(({ title }) => title);
  const listed = `Its headings are ${quoteFirst(titles, 12)}`;
  throw new TableError({
    code: 'BAD_FILE',
    problem: `this file has no heading ${quote(section)}`,
    remedy:
      titles.length === 0
        ? 'Remove the "section" option, or add the heading.'
        : didYouMean(section, titles) + listed,
  });
}

/** The table of a file or a section, and the blocks before and after it. */
interface FoundTable {
  readonly table: TableBlock;
  readonly before: readonly Block[];
  readonly after: readonly Block[];
  /** A heading of this level or a higher one ends what the test means to read. */
  readonly level: number;
}

function findTable(file: DataFile): FoundTable {
  const { section } = file.options;
  const all = findBlocks(file.text);
  const headings = all.filter((block) => 'title' in block);
  const heading = section === undefined ? undefined : findHeading(file, headings, section);
  const blocks = all.slice(heading ? all.indexOf(heading) + 1 : 0);
  const at = blocks.findIndex(
    (block) => 'rows' in block || ('level' in block && block.level <= (heading?.level ?? 0)),
  );
  const table = blocks[at];
  const before = blocks.slice(0, at);
  const after = blocks.slice(at + 1);
  const level = heading && before.some((block) => 'level' in block) ? heading.level : Infinity;
  if (table && 'rows' in table) return { table, before, after, level };
  const problem = {
    code: 'NO_ROWS',
    problem: `this ${heading ? 'section' : 'file'} has no table`,
    remedy:
      'A Markdown table has a line like |---|---| under its header, and is not in a code block.',
  } as const;
  throw heading ? file.errorInLine(problem, heading.line) : new TableError(problem);
}

function proseIn(block: Block): readonly Line[] {
  return 'lines' in block ? block.lines : [];
}

function hasPipe({ text }: Line): boolean {
  return text.replace(/`[^`]*`/g, '').includes('|');
}

/** A line above the table that is nearly a rule, under one that could be a header. */
function findMistypedRule({ before }: FoundTable): Line | undefined {
  const isNearlyRule = (line: Line): boolean =>
    RULE_LIKE_CHARACTERS.test(line.text) && DASH_LIKE.test(line.text);
  return before.flatMap((block) =>
    proseIn(block).filter((line, at, all) => at > 0 && hasPipe(all[at - 1]!) && isNearlyRule(line)),
  )[0];
}

function opensWithPipe(text: string): boolean {
  return text.trimStart().startsWith('|');
}

/**
 * The lines after the table that may be its rows. Prose may have a pipe in it, so a line with no outer
 * pipe counts only if it touches the table, or if the table's own lines have none either.
 */
function findStrayRows({ table, after }: FoundTable): Line[] {
  const strays: Line[] = [];
  let isLikeTable = !opensWithPipe(table.rows[0]!);
  let next = table.line + table.rows.length;
  for (const block of after) {
    if ('rows' in block) break;
    if ('title' in block) isLikeTable = false;
    const touchesTable = block.line === next;
    if (touchesTable) next += 'lines' in block ? block.lines.length : 1;
    const mayBeRow = (line: Line): boolean =>
      hasPipe(line) && (opensWithPipe(line.text) || touchesTable || isLikeTable);
    for (const line of proseIn(block)) if (mayBeRow(line)) strays.push(line);
  }
  return strays;
}

/**
 * The table as table text. Blank lines keep each row's number, and a plain rule stands for the real
 * one.
 */
function textOfTable({ line, rows }: TableBlock): string {
  const width = rows[1]!.match(/-+/g)!.length;
  const withoutComment = (row: string): string => {
    const at = row.endsWith('-->') ? row.search(/\|\s*<!--/) : -1;
    const bare = row.slice(0, at + 1);
    return at !== -1 && splitRow(bare, { literals: true }).cells.length === width ? bare : row;
  };
  return '\n'.repeat(line - 1) + rows.with(1, '|---|').map(withoutComment).join('\n');
}

/** Markdown shows each line of a table's body as a row, where table text has comments and rules. */
function parseRows(text: string, options: TextOptions): TextTable {
  const refuse = (problem: Problem, line: Line): never => {
    throw new TableError({ ...problem, ...pointAt(options.origin!, line) });
  };
  const onRule = (line: Line): void => {
    const rule = readRule(line.text.trim());
    if (rule && areShort(rule.segments)) refuse(SHORT_RULE, line);
  };
  const table = parseText(text, { ...options, onRule });
  const row = table.comments.find((line) => HASH_CELL_FIRST.test(line.text));
  return row ? refuse(HASH_ROW, row) : table;
}

/** A later table with the same header, up to the next heading that ends the section. */
function findSecondTable({ table, after, level }: FoundTable): Line | undefined {
  const namesOf = ({ rows }: TableBlock): string =>
    JSON.stringify(splitRow(rows[0]!, { literals: false }).cells);
  const next = after.find((block) =>
    'rows' in block ? namesOf(block) === namesOf(table) : 'level' in block && block.level <= level,
  );
  return next && 'rows' in next ? { line: next.line, text: next.rows[0]! } : undefined;
}

/** Counts the lines under the header and its rule, which is far quicker than reading their cells. */
function checkSize({ table: { rows } }: FoundTable): void {
  const size = rows.slice(2).filter(isRow).length;
  if (size > MAX_ROWS) throw new TableError(TOO_MANY_ROWS);
}

/** markdown-it needs memory for every line, so the top of a very long file is tried first. */
function checkTop({ text, origin, options }: DataFile): void {
  let end = 0;
  for (let lines = 0; lines < 1.5 * MAX_ROWS; lines++) {
    end = text.indexOf('\n', end) + 1;
    if (end === 0) return;
  }
  const found = attempt(() => findTable(new DataFile(text.slice(0, end), origin, options)));
  if (!(found instanceof TableError)) checkSize(found);
}

export const readMarkdown: Reader = (file) => {
  checkTop(file);
  const { origin } = file;
  const found = findTable(file);
  checkSize(found);
  const text = textOfTable(found.table);
  return ({ header = true, literals, hasLiteralsOption }) => {
    const table = parseRows(text, { header, literals, origin });
    const headings = table.comments.filter((line) => HEADING_WITH_PIPE.test(line.text));
    const fits = ({ text }: Line): unknown =>
      fitRow(text, splitRow(text, { literals }), table.width);
    const refuse = (line: Line | undefined, problem: string, remedy: string): void => {
      if (line)
        throw new TableError({ code: 'AMBIGUOUS', problem, remedy, ...pointAt(origin, line) });
    };
    refuse(
      findMistypedRule(found),
      `this line is not a valid rule, so the table at line ${found.table.line} would be read instead`,
      'Write a rule with pipes and dashes only, as in |---|---|.',
    );
    refuse(
      headings.find(fits),
      'this line may be a comment, or a row',
      'Start a row with a pipe, or put a comment in <!-- -->.',
    );
    refuse(
      findStrayRows(found).find(fits),
      `this line looks like a row, but the table ended at line ${table.rows.at(-1)!.line}`,
      'Remove what stands between them. If it is no row, put it in a code span or a comment.',
    );
    if (!hasLiteralsOption) checkCodeCells(table);
    return { ...table, unread: findSecondTable(found) };
  };
};
