// The other cells that `audit` and `suggest` put in the place of a row's own.

import { inspectInLines } from '../../base/text/inspect';
import { kindOf } from '../../base/values';
import { cellText } from '../../table/point';
import { isLiteral, isValue, MISSING, type Cell, type Column } from '../../table/table';
import { readCell } from '../../table/values';
import { namesFor, namesForExpected } from '../../cases/call/literal-names';
import type { Plan } from '../../cases/plan';
import { toCode } from './code';
import { toPlain } from './plain';
import { isEqual } from '../../cases/yields/equal';
import { keywordIn, UNFILLED } from '../../cases/yields/expected';
import { isPlainData } from '../../cases/yields/instances';
import { holdsMatcher } from '../../cases/yields/matchers';
import { nearbyTexts, nearbyValues } from './nearby';

/** How many cells of other rows, and how many made-up ones, are tried in one place. */
const MAX_FROM_OTHER_ROWS = 3;
const MAX_MADE_UP = 4;

/** Texts for a typed cell that nothing is close to, such as an empty one. */
const SAMPLES: Readonly<Record<string, readonly string[]>> = {
  number: ['1'],
  bigint: ['1'],
  boolean: ['true', 'false'],
  date: ['2000-01-01'],
};

/** What reading a cell gives if it does not fit its column. */
export const UNREADABLE = Symbol('unreadable');

/** The text of a cell that its column's type reads, if it has one. */
function textIn(cell: Cell): string | undefined {
  const text = isValue(cell) ? cell.value : cell;
  return typeof text === 'string' ? text : undefined;
}

/** The numbers from 0 up to `count`, each far from the one before, so that a few make a fair sample. */
function* spreadOut(count: number, start: number): Generator<number> {
  const stride = Math.ceil(count / MAX_FROM_OTHER_ROWS);
  for (let offset = 0; offset < stride; offset++)
    for (let at = offset; at < count; at += stride) yield (start + at) % count;
}

function firstOf<Item>(
  items: Iterable<Item>,
  most: number,
  isWanted: (item: Item) => boolean,
): Item[] {
  const found: Item[] = [];
  for (const item of items) {
    if (isWanted(item)) found.push(item);
    if (found.length === most) break;
  }
  return found;
}

export class ColumnCells {
  /** One cell for each text that the column has. */
  readonly distinct: readonly Cell[];
  private readonly isOutput: boolean;

  /** `context` is the `this` whose names a literal may use. */
  constructor(
    private readonly plan: Plan,
    readonly column: Column,
    private readonly context: object,
  ) {
    const cells = plan.table.rows.map((row) => row.cells[column.index]!);
    this.distinct = [...new Map(cells.map((cell) => [fullTextOf(cell), cell])).values()];
    this.isOutput = plan.outputs.includes(column);
  }

  read(cell: Cell): unknown {
    const { table, call } = this.plan;
    const names = (this.isOutput ? namesForExpected : namesFor)(call, this.context);
    try {
      return readCell(table, this.column, cell, names);
    } catch {
      return UNREADABLE;
    }
  }

  /** Whether the column reads its texts as data or as code. */
  get holdsData(): boolean {
    return ['json', 'expr'].includes(this.column.type?.name ?? '');
  }

  /** A cell for some plain data, of the same kind as `model`. There is none if no text can say it. */
  cellFor(data: unknown, model: Cell): Cell | undefined {
    if (isValue(model) && !this.holdsData) return { kind: 'value', value: data, copyEachRun: true };
    try {
      if (this.column.type?.name === 'json' && !isLiteral(model)) return JSON.stringify(data);
      const code = toCode(data, false);
      return this.column.type?.name === 'expr' ? code : { kind: 'literal', text: `\`${code}\`` };
    } catch {
      return undefined;
    }
  }

  /** A copy of a cell's value, if that is plain data of a bounded size. */
  dataIn(cell: Cell): unknown {
    const value = this.read(cell);
    // Under fake timers a date is of their class, and so would not pass for plain data.
    if (kindOf(value) === 'Date') return value;
    try {
      return isPlainData(value) ? toPlain(value) : UNREADABLE;
    } catch {
      return UNREADABLE;
    }
  }

  private keywordOf(cell: Cell): string | undefined {
    return this.isOutput ? keywordIn(cell) : undefined;
  }

  /** Whether a trial that passes with this cell would show something. */
  private isTelling(cell: Cell): boolean {
    const keyword = this.keywordOf(cell)?.trim();
    if (keyword !== undefined) return keyword !== UNFILLED && keyword !== 'throws';
    if (cell === MISSING || cellText(cell).trim() === '') return false;
    const value = this.read(cell);
    return value !== UNREADABLE && !holdsMatcher(value);
  }

  /** Whether `own` has or accepts the value of `cell`, as `yes` has that of `true`. */
  private isCoveredBy(own: Cell, cell: Cell): boolean {
    if (this.keywordOf(own) !== undefined || this.keywordOf(cell) !== undefined) return false;
    return isEqual(this.read(cell), this.read(own));
  }

  private madeUpTexts(text: string): string[] {
    const { type } = this.column;
    if (type?.members) return [...type.members];
    return [...nearbyTexts(text), ...(SAMPLES[type?.name ?? ''] ?? [])];
  }

  private madeUp(own: Cell): (Cell | undefined)[] {
    if (this.keywordOf(own) !== undefined) return ['throws AnotherError'];
    const text = this.holdsData ? undefined : textIn(own);
    if (text !== undefined) return this.madeUpTexts(text);
    const data = this.dataIn(own);
    if (data !== UNREADABLE) return nearbyValues(data).map((other) => this.cellFor(other, own));
    // Nothing is close to a matcher, but any value in its place shows that the cell is compared.
    return this.isOutput ? [...this.madeUpTexts('0'), this.cellFor('x', own)] : [];
  }

  /** The texts that the tests of one written row have in this column. */
  private textsOfRow(test: number): Set<string> {
    const { rows } = this.plan.table;
    const { from } = rows[test]!;
    const ofRow = from ? rows.filter((row) => row.from?.index === from.index) : [rows[test]!];
    return new Set(ofRow.map(({ cells }) => fullTextOf(cells[this.column.index]!)));
  }

  /** The cells to try in one test: those of other rows if there are any, and otherwise made-up ones. */
  othersFor(test: number): Cell[] {
    const own = this.plan.table.rows[test]!.cells[this.column.index]!;
    const ownTexts = this.textsOfRow(test);
    const isOther = (cell: Cell): boolean =>
      !ownTexts.has(fullTextOf(cell)) && this.isTelling(cell) && !this.isCoveredBy(own, cell);
    const { distinct } = this;
    const places = firstOf(spreadOut(distinct.length, test + 1), MAX_FROM_OTHER_ROWS, (at) =>
      isOther(distinct[at]!),
    );
    // A set says that several values have one outcome, so a made-up one may well have it too.
    if (places.length > 0 || ownTexts.size > 1) return places.map((at) => distinct[at]!);
    const madeUp = new Set(this.madeUp(own).filter((cell) => cell !== undefined));
    // A matcher may accept all of them, but the row's result is at most one.
    const hasMatcher = holdsMatcher(this.read(own));
    return firstOf(madeUp, MAX_MADE_UP, hasMatcher ? (cell) => this.isTelling(cell) : isOther);
  }
}

/** A text that tells two cells apart. That of a large value is cut in a report, but not here. */
export function fullTextOf(cell: Cell): string {
  return isValue(cell) && cell.text === undefined && typeof cell.value !== 'string'
    ? inspectInLines(cell.value)
    : cellText(cell);
}
