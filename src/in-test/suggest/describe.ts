// Rows and changes in the words of the report, and as the cells that `--write` appends.

import { displayPath } from '../../base/paths';
import { inspect } from '../../base/text/inspect';
import type { Plan } from '../../cases/plan';
import { isEqual } from '../../cases/yields/equal';
import { namesOf, showOutcome, type Outcome } from '../../cases/yields/errors';
import { partOf, UNFILLED } from '../../cases/yields/expected';
import { cellText } from '../../table/point';
import { isValue, type Column } from '../../table/table';
import { toCode } from '../cells/code';
import { ColumnCells } from '../cells/column-cells';
import { toPlain } from '../cells/plain';
import { spell, textOfSpelling, type Spelling } from '../cells/spell';
import type { Costs } from './inputs/cost';
import { FixedCell, keyOf, partsOf, type Inputs } from './inputs/slots';
import { GET_PROBES } from './instrument/site';
import { differencesOf, madeDistinct } from './labels';
import type { SuggestedRow } from './records';
import { caughtOnlyBy } from './search/choose';
import type { Example } from './search/example';
import type { Change } from './switchboard/parts';

const MAX_MODELS = 20;
const MAX_SHOWN_DATA = 60;
const LEADING_DOT = /(?<=^| and )\./g;
/** Text that ends in one character, twenty times or more. */
const ENDS_IN_A_RUN = /^([^]*?)(([^])\3{19,})$/;
/** A limit tells most of why a row is there, and a whole block least. */
const SIZES = ['limit', undefined, 'coarse'];

export function describeChange({ path, line, text, number, movedTo }: Change): string {
  const what = text ?? `${number!.value} → ${movedTo}`;
  return `${displayPath(path)}:${line}  ${what}`;
}

export function inOrderOfCode(one: Change, other: Change): number {
  return (
    one.path.localeCompare(other.path, 'en') || one.line - other.line || one.order - other.order
  );
}

/** A long run of one character as a person would write it, as in `'a'.repeat(100)`. */
function withRepeat(value: unknown): Spelling | undefined {
  const [, start, run, char] = (typeof value === 'string' && ENDS_IN_A_RUN.exec(value)) || [];
  if (!run) return undefined;
  const before = start ? `${toCode(start, false)} + ` : '';
  return { kind: 'literal', text: `\`${before}${toCode(char, false)}.repeat(${run.length})\`` };
}

function showValue(value: unknown): string {
  try {
    return toCode(toPlain(value), false);
  } catch {
    return inspect(value);
  }
}

export class Describer {
  private readonly columns: readonly ColumnCells[];

  constructor(
    private readonly plan: Plan,
    private readonly context: object,
    private readonly costs: Costs,
    /** The numbers of the rows that the search starts from. */
    private readonly rowNumbers: readonly number[],
  ) {
    this.columns = plan.columns.map((column) => new ColumnCells(plan, column, context));
  }

  private spellData(value: unknown, column: Column): readonly Spelling[] {
    const { plan, context } = this;
    const { cells = [] } = spell({ value, threw: false }, { plan, column, context });
    const takesLiterals = cells.some((cell) => typeof cell !== 'string' && cell.kind === 'literal');
    const short = takesLiterals ? withRepeat(value) : undefined;
    return short ? [short, ...cells] : cells;
  }

  /** How the table itself writes a value, such as `no` for `false`. */
  private textsInTable(value: unknown, column: Column): string[] {
    const cells = this.columns[column.index]!;
    const texts = cells.distinct.slice(0, MAX_MODELS).filter((cell) => typeof cell === 'string');
    return texts.filter((text) => isEqual(cells.read(text), value));
  }

  private spell(value: unknown, column: Column): readonly Spelling[] {
    if (!(value instanceof FixedCell))
      return [...this.textsInTable(value, column), ...this.spellData(value, column)];
    const { cell } = value;
    if (!isValue(cell)) return [cell];
    return typeof cell.value === 'string' ? [cell.value] : this.spell(cell.value, column);
  }

  /** Rows in code are only listed, so there any value will do. */
  canBeWritten(inputs: Inputs): boolean {
    if (this.plan.table.origin.kind === 'code') return true;
    return this.plan.inputs.every((column, at) => this.spell(inputs[at], column).length > 0);
  }

  /** Text with a space at either end, or with nothing in it, is shown in quotes. */
  private show(value: unknown, column: Column): string {
    if (value instanceof FixedCell) return cellText(value.cell);
    const short = withRepeat(value);
    if (short) return textOfSpelling(short);
    if (typeof value === 'string' && !this.columns[column.index]!.holdsData)
      return value !== '' && value === value.trim() ? value : `"${value}"`;
    const [first] = this.spell(value, column);
    return first === undefined ? showValue(value) : textOfSpelling(first);
  }

  showCall(inputs: Inputs): string {
    const cells = this.plan.inputs.map(
      (column, at) => `${column.name}: ${this.show(inputs[at], column) || '(empty)'}`,
    );
    return cells.join(', ');
  }

  private showResult(outcome: Outcome): string {
    const { paths } = this.plan;
    const { value, threw } = outcome;
    if (threw) {
      // The engine quotes the code in some messages, and that code has probes in it.
      const text = showOutcome(outcome);
      const quotesProbe = text.includes(GET_PROBES) || text.includes('(intermediate value)');
      return quotesProbe ? `throws ${namesOf(value)[0]}` : text;
    }
    if (!paths) return showValue(value);
    return Array.from(paths.values(), (path) => `${path}: ${showValue(partOf(value, path))}`).join(
      ', ',
    );
  }

  /** How one input differs from that of the nearest row of the table. */
  private differencesAt(inputs: Inputs, at: number, name: string): string[] {
    const { model } = this.costs.nearestTo(inputs);
    const show = (part: unknown): string => {
      if (part === '') return 'empty';
      return part === inputs[at]
        ? this.show(part, this.plan.inputs[at]!) || 'empty'
        : showValue(part);
    };
    return differencesOf(name, inputs[at], model[at], show);
  }

  private labelOf(inputs: Inputs): string {
    return this.plan.inputs
      .flatMap(({ name }, at) => this.differencesAt(inputs, at, name))
      .join(' and ');
  }

  /** In a long object, what matters would be hard to find. */
  private showInReport(inputs: Inputs, at: number): string {
    const text = this.show(inputs[at], this.plan.inputs[at]!);
    const { model, position } = this.costs.nearestTo(inputs);
    const isLongData = text.length > MAX_SHOWN_DATA && partsOf(model[at]).length > 0;
    if (!isLongData) return text;
    const differences = this.differencesAt(inputs, at, '').join(' and ').replace(LEADING_DOT, '');
    return `as in row ${this.rowNumbers[position]}${differences && `, but ${differences}`}`;
  }

  private describeRow(
    { inputs, outcome }: Example,
    catches: readonly Change[],
    label: string,
  ): SuggestedRow {
    const { plan } = this;
    const cellOf = (column: Column): readonly Spelling[] => {
      if (plan.outputs.includes(column)) return [UNFILLED];
      return this.spell(
        column === plan.label ? label : inputs[plan.inputs.indexOf(column)],
        column,
      );
    };
    return {
      inputs: plan.inputs.map((_, at) => this.showInReport(inputs, at)),
      gives: this.showResult(outcome),
      catches: catches.map(describeChange),
      cells: plan.columns.map(cellOf),
    };
  }

  /** Likely bugs come first, and then the rows in the order of the code. */
  describe(bugs: readonly Example[], rows: readonly Example[]): SuggestedRow[] {
    const withReasons = rows.map((example) => {
      const bySize = (one: Change, other: Change): number =>
        SIZES.indexOf(one.size) - SIZES.indexOf(other.size);
      const [reason] = caughtOnlyBy(example, rows).sort(inOrderOfCode).sort(bySize) as [Change];
      return { example, catches: [...new Set([reason, ...example.catches])] };
    });
    withReasons.sort(
      (one, other) =>
        inOrderOfCode(one.catches[0]!, other.catches[0]!) ||
        keyOf(one.example.inputs).localeCompare(keyOf(other.example.inputs), 'en'),
    );
    const all = [...bugs.map((example) => ({ example, catches: [] })), ...withReasons];
    const labels = madeDistinct(
      all.map(({ example }) => (this.plan.label ? this.labelOf(example.inputs) : '')),
    );
    return all.map(({ example, catches }, at) => this.describeRow(example, catches, labels[at]!));
  }
}
