// The lines that are printed while the tests run.

import type Mocha from 'mocha';
import { cut, widthUpTo } from '../../base/text/width';
import type { RowView, TableView } from '../../runners/mocha/view/row';
import { drawRow, fitGrid, lineWidth, RESULT_WIDTH } from './grid';
import { MARKS, paint, print } from './output';
import { cutTitle } from './title';

export type State = keyof typeof MARKS;

const TONES = {
  passed: { mark: 'checkmark', text: 'pass' },
  failed: { mark: 'fail', text: 'fail' },
  pending: { mark: 'pending', text: 'pending' },
};

/** A mark and the space after it. */
const MARK_WIDTH = 2;

/** The time of a test that is not fast, as Mocha shows it. */
function timeOf({ speed = 'fast', duration }: Mocha.Test): string {
  return speed === 'fast' ? '' : ` (${duration}ms)`;
}

function paintTime(test: Mocha.Test, time: string): string {
  return time && paint(test.speed!, time);
}

/** A table whose rows are being printed. Without `widths`, they are listed by their titles. */
interface OpenTable {
  readonly id: string;
  readonly widths?: readonly number[];
}

export class Progress {
  /** How many suites are open, counting the root. */
  depth = 0;
  private table?: OpenTable;

  constructor(private readonly screenWidth: number) {}

  private get indent(): string {
    return '  '.repeat(this.depth);
  }

  /** The columns that are left after the indentation and a mark. */
  private get room(): number {
    return Math.max(this.screenWidth - 2 * this.depth - MARK_WIDTH, RESULT_WIDTH);
  }

  private printPlain(text: string): void {
    this.table = undefined;
    print(this.indent + text);
  }

  private printMarked(state: State, text: string, ending: string): void {
    const tones = TONES[state];
    print(`${this.indent}${paint(tones.mark, MARKS[state])} ${paint(tones.text, text)}${ending}`);
  }

  openSuite(title: string): void {
    this.printPlain(paint('suite', title));
    this.depth++;
  }

  closeSuite(): void {
    this.table = undefined;
    this.depth--;
    if (this.depth === 1) print();
  }

  /** A test that is no row. */
  test(state: State, test: Mocha.Test): void {
    this.table = undefined;
    const time = state === 'passed' ? timeOf(test) : '';
    this.printMarked(state, test.title, paintTime(test, time));
  }

  /** A failing test that is no row. `number` is its number in the list of failures. */
  failure(test: Mocha.Test, number: number): void {
    this.printPlain(paint('fail', `${number}) ${test.title}`));
  }

  private openTable(table: TableView): OpenTable {
    if (this.table?.id === table.id) return this.table;
    if (this.table) print();
    const widths = fitGrid(table, this.room);
    if (widths) print(paint('light', `${this.indent}  ${drawRow(table.header, widths)}`));
    this.table = { id: table.id, widths };
    return this.table;
  }

  /** `comment` stands beside the cells, or below them if they leave too little room. */
  row(state: State, test: Mocha.Test, view: RowView, comment: string): void {
    const { widths } = this.openTable(view.table);
    const time = state === 'passed' ? timeOf(test) : '';
    const ending = paintTime(test, time);
    if (!widths)
      return this.printMarked(state, cutTitle(test.title, this.room - time.length), ending);

    const cells = drawRow(view.cells, widths);
    if (comment === '') return this.printMarked(state, cells, ending);
    const rest = Math.max(this.room - lineWidth(widths) - ' '.length - time.length, 0);
    if (rest >= RESULT_WIDTH - 1 || widthUpTo(comment, rest) <= rest)
      return this.printMarked(state, `${cells} ${cut(comment, rest).text}`, ending);
    this.printMarked(state, cells, ending);
    print(`${this.indent}    ${paint(TONES[state].text, cut(comment, this.room - 2).text)}`);
  }
}
