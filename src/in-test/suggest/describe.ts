// A suggestion in the words of the report, and as the cells that `--write` appends.

import { inspect } from '../../base/text/inspect';
import { shorten } from '../../base/text/printable';
import { cellText } from '../../table/point';
import { isValue, type Column } from '../../table/table';
import type { Plan } from '../../cases/plan';
import { toCode } from '../cells/code';
import { spell, textOfSpelling, type Spelling } from '../cells/spell';
import { ColumnCells } from '../cells/column-cells';
import { isEqual } from '../../cases/yields/equal';
import { showOutcome, type Outcome } from '../../cases/yields/errors';
import { partOf, UNFILLED } from '../../cases/yields/expected';
import { FixedCell } from './fields';
import type { SuggestedRow } from './records';
import type { Suggestion } from './search';
import { keyOf, type Inputs } from './subject';

const MAX_LABEL = 50;
const MAX_MODELS = 20;
/** Text that ends in one character, twenty times or more. */
const ENDS_IN_A_RUN = /^([^]*?)(([^])\3{19,})$/;

/** A long run of one character as a person would write it, as in `'a'.repeat(100)`. */
function withRepeat(value: unknown): Spelling | undefined {
  const [, start, run, char] = (typeof value === 'string' && ENDS_IN_A_RUN.exec(value)) || [];
  if (!run) return undefined;
  const before = start ? `${toCode(start, false)} + ` : '';
  return { kind: 'literal', text: `\`${before}${toCode(char, false)}.repeat(${run.length})\`` };
}

function reachOf({ feature, limit }: Suggestion): string {
  if (feature?.kind === 'bug') return 'a likely bug';
  if (feature?.place) return feature.place;
  if (limit) return limit.place ? `the limit at ${limit.place}` : 'a limit';
  return 'another result';
}

function compareInputs(one: Inputs, other: Inputs): number {
  const at = one.findIndex((value, index) => keyOf(value) !== keyOf(other[index]));
  if (typeof one[at] === 'number' && typeof other[at] === 'number') return one[at] - other[at];
  return keyOf(one).localeCompare(keyOf(other), 'en', { numeric: true });
}

/** Likely bugs come first, and then the rows in the order of the code. */
function compareSuggestions(one: Suggestion, other: Suggestion): number {
  const orderOf = ({ feature, limit }: Suggestion): string =>
    feature?.kind === 'bug' ? '0' : `1${feature?.place ?? limit?.place ?? 'z'}`;
  return (
    orderOf(one).localeCompare(orderOf(other), 'en', { numeric: true }) ||
    compareInputs(one.inputs, other.inputs)
  );
}

export class Describer {
  private readonly columns: readonly ColumnCells[];

  /** `rows` are the inputs of the table's own rows. */
  constructor(
    private readonly plan: Plan,
    private readonly context: object,
    private readonly rows: readonly Inputs[],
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

  /** Text with a space at either end, or with nothing in it, is shown in quotes. */
  private show(value: unknown, column: Column): string {
    if (value instanceof FixedCell) return cellText(value.cell);
    const short = withRepeat(value);
    if (short) return textOfSpelling(short);
    if (typeof value === 'string')
      return value !== '' && value === value.trim() ? value : `"${value}"`;
    const [first] = this.spell(value, column);
    return first === undefined ? inspect(value) : textOfSpelling(first);
  }

  showCall(inputs: Inputs): string {
    return this.plan.inputs
      .map((column, at) => `${column.name}: ${this.show(inputs[at], column) || '(empty)'}`)
      .join(', ');
  }

  private showResult(outcome: Outcome): string {
    const { paths } = this.plan;
    if (outcome.threw) return showOutcome(outcome);
    if (!paths) return inspect(outcome.value);
    return Array.from(
      paths.values(),
      (path) => `${path}: ${inspect(partOf(outcome.value, path))}`,
    ).join(', ');
  }

  /** Names the cells in which a row differs from the nearest of the table. */
  private labelOf(inputs: Inputs): string {
    const differences = (row: Inputs): number[] =>
      [...inputs.keys()].filter((at) => keyOf(inputs[at]) !== keyOf(row[at]));
    const [fewest] = this.rows.map(differences).sort((a, b) => a.length - b.length);
    const sayCell = (at: number): string => {
      const column = this.plan.inputs[at]!;
      return `${column.name} is ${this.show(inputs[at], column) || 'empty'}`;
    };
    return shorten(fewest!.map(sayCell).join(' and '), MAX_LABEL);
  }

  private describeOne(suggestion: Suggestion): SuggestedRow {
    const { inputs, outcome } = suggestion;
    const { plan } = this;
    const cellOf = (column: Column): readonly Spelling[] => {
      if (plan.outputs.includes(column)) return [UNFILLED];
      return this.spell(
        column === plan.label ? this.labelOf(inputs) : inputs[plan.inputs.indexOf(column)],
        column,
      );
    };
    return {
      inputs: plan.inputs.map((column, at) => this.show(inputs[at], column)),
      gives: this.showResult(outcome),
      reaches: reachOf(suggestion),
      cells: plan.columns.map(cellOf),
    };
  }

  describe(suggestions: readonly Suggestion[]): SuggestedRow[] {
    return suggestions.toSorted(compareSuggestions).map((one) => this.describeOne(one));
  }
}
