// The part of the Markdown page that has every suite and test.

import { count, shorten } from '../../../base/text/printable';
import type { RowView } from '../../../runners/mocha/view/row';
import { MARKS } from '../output';
import type { State } from '../progress';
import { inlineText, tableHeader, tableRow } from './markdown';

/** The list of failures has the whole of a longer text. */
const MAX_TEXT = 1000;
const DEEPEST_HEADING = 6;

interface TestLine {
  readonly state: State;
  readonly line: string;
}

/** A heading, a table or a list. */
interface Section {
  /** The id of the table whose rows it has, or `LIST` for tests that are no rows. */
  readonly id?: string;
  /** The heading, or the header of the table. */
  readonly top?: string;
  readonly results: TestLine[];
}

const LIST = 'list';
const ADJECTIVES = { passed: 'passing', pending: 'pending', failed: 'failing' };

function short(text: string): string {
  return shorten(text, MAX_TEXT);
}

function drawBlock({ id, top, results }: Section, counted: readonly State[]): string {
  const lines = results.filter(({ state }) => !counted.includes(state)).map(({ line }) => line);
  const needsTop = top !== undefined && (lines.length > 0 || results.length === 0);
  const paragraphs = [(needsTop ? [top, ...lines] : lines).join('\n')];
  for (const state of counted) {
    const amount = results.filter((result) => result.state === state).length;
    const noun = `${ADJECTIVES[state]} ${id === LIST ? 'test' : 'row'}`;
    if (amount > 0) paragraphs.push(`${MARKS[state]} ${count(amount, noun)}, not listed`);
  }
  return paragraphs.filter((paragraph) => paragraph !== '').join('\n\n');
}

export class Overview {
  private readonly blocks: Section[] = [];

  heading(title: string, depth: number): void {
    const marks = '#'.repeat(Math.min(depth, DEEPEST_HEADING));
    this.blocks.push({ top: `${marks} ${inlineText(short(title))}`, results: [] });
  }

  /** The results of the last block if it has this id, or else those of a new one. */
  private resultsOf(id: string, drawTop?: () => string): TestLine[] {
    if (this.blocks.at(-1)?.id !== id) this.blocks.push({ id, top: drawTop?.(), results: [] });
    return this.blocks.at(-1)!.results;
  }

  test(state: State, title: string): void {
    const line = `- ${inlineText(`${MARKS[state]} ${short(title)}`)}`;
    this.resultsOf(LIST).push({ state, line });
  }

  row(state: State, title: string, { table, cells }: RowView, comment: string): void {
    if (table.isMultiline) return this.test(state, title);
    const line = tableRow([MARKS[state], ...cells, comment].map(short));
    const drawHeader = (): string => tableHeader(['', ...table.header, ''].map(short));
    this.resultsOf(table.id, drawHeader).push({ state, line });
  }

  /** Tests in one of the states `counted` are counted, and not listed. */
  draw(counted: readonly State[]): string {
    return this.blocks.map((block) => drawBlock(block, counted)).join('\n\n');
  }
}
