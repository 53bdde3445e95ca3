// Compares what the function of `yields` gave with what its row expects.

import { inspect } from '../../base/text/inspect';
import { quote } from '../../base/text/printable';
import { isObject } from '../../base/values';
import { pointAtCell } from '../../table/point';
import type { Column } from '../../table/table';
import type { Call } from '../call/arguments';
import { asUnfilledCell } from '../error-flags';
import type { Plan } from '../plan';
import { typoMeetsThrows } from '../slips';
import { comparisonError, nothingCompared } from './difference';
import { Comparison, isRecord } from './equal';
import { slipIn } from './errors';
import {
  isThrowOf,
  partOf,
  readExpected,
  showOutcome,
  type Expected,
  type Outcome,
} from './expected';
import { makeHints } from './hint';
import { readersOf } from './instances';

/** An output whose cell is not what the result has. */
export interface Difference {
  readonly column: Column;
  readonly actual: unknown;
  readonly wanted: unknown;
  /** What a diff would not show. */
  readonly note?: string;
}

/** Whether a result is text, or a value object that a cell of text can equal. */
function hasText(result: unknown): boolean {
  if (!isObject(result) || !isRecord(result)) return typeof result === 'string';
  const readers = readersOf(result);
  const json = readers.get('toJSON()')?.(result);
  return typeof json === 'string' || (json === undefined && readers.has('toString()'));
}

export class Judge {
  readonly expected: readonly Expected[];
  /** The `expected` of the last failure, if its message says no more than its two values. */
  lastExpected: unknown;
  private hasWarned = false;
  private readonly hintFor: ReturnType<typeof makeHints>;

  constructor(
    private readonly call: Call,
    private readonly plan: Plan,
  ) {
    this.expected = readExpected(plan.table, plan.roles);
    this.hintFor = makeHints(plan.table, this.expected, call.options.literals ?? true);
  }

  /** Compares one output with its cell, which holds a value. It throws if the cell is broken. */
  differenceIn(
    column: Column,
    index: number,
    result: unknown,
    context: object,
  ): Difference | undefined {
    const {
      table,
      roles: { paths },
      valuesFor,
      warn,
    } = this.plan;
    const [wanted] = valuesFor(index, context, [column]);
    const actual = partOf(result, paths?.get(column.index));
    if (Object.is(actual, wanted)) return undefined;
    const comparison = new Comparison(this.call.options.tolerance);
    if (comparison.isEqual(actual, wanted)) {
      const { unseen } = comparison;
      if (unseen) warn({ ...nothingCompared(unseen), ...pointAtCell(table, index, column.index) });
      return undefined;
    }
    const isText =
      typeof table.rows[index]!.cells[column.index] === 'string' && typeof wanted === 'string';
    const note =
      isText && !hasText(actual) && !(paths && actual === undefined)
        ? `the result is ${inspect(actual)}, but the cell is the text ${inspect(wanted)}. ${this.hintFor(column, actual)}`
        : comparison.note;
    return { column, actual, wanted, note };
  }

  /** Throws, unless the outcome is what the row expects. */
  check(index: number, outcome: Outcome, context: object): void {
    const { throws, unfilled } = this.expected[index]!;
    if (throws) return this.checkThrow(index, throws, outcome);
    const {
      roles: { outputs },
      valuesFor,
    } = this.plan;
    const filled =
      unfilled.length === 0 ? outputs : outputs.filter((column) => !unfilled.includes(column));
    if (outcome.threw && filled.length > 0) {
      // A broken cell comes first, since `@fails` must not cover it.
      valuesFor(index, context, filled);
      throw outcome.value;
    }
    const differences = filled
      .map((column) => this.differenceIn(column, index, outcome.value, context))
      .filter((difference) => difference !== undefined);
    if (differences.length > 0) {
      const error: Error & { expected?: unknown } = this.errorFor(differences);
      this.lastExpected = differences.some(({ note }) => note) ? undefined : error.expected;
      throw this.atCall(error);
    }
    if (unfilled.length > 0)
      throw this.atCall(asUnfilledCell(this.unfilledError(unfilled, outcome)));
  }

  /** Gives an error of ours the one frame that is the user's: that of the call. */
  private atCall(error: Error): Error {
    const frame = /\n +at .*/.exec(this.call.site.stack ?? '')?.[0] ?? '';
    return Object.assign(error, { stack: `${error.name}: ${error.message}${frame}` });
  }

  private checkThrow(
    index: number,
    throws: NonNullable<Expected['throws']>,
    outcome: Outcome,
  ): void {
    const { value, threw } = outcome;
    const { table, roles, warn } = this.plan;
    const problem = (): string =>
      `this row ${showOutcome(outcome)}, but its cell says ${throws.word}`;
    if (!threw || !isThrowOf(throws, value))
      throw this.atCall(new Error(problem(), threw ? { cause: value } : undefined));
    const slip =
      !this.hasWarned &&
      typoMeetsThrows(throws.word, slipIn(value), `the row ${showOutcome(outcome)}`);
    if (slip) warn({ ...slip, ...pointAtCell(table, index, roles.outputs[0]!.index) });
    this.hasWarned ||= Boolean(slip);
  }

  private unfilledError(unfilled: readonly Column[], outcome: Outcome): Error {
    const { value, threw } = outcome;
    const { paths } = this.plan.roles;
    const show = ({ name, index }: Column): string =>
      `${name}: ${inspect(partOf(value, paths!.get(index)))}`;
    const gave = paths && !threw ? `yields ${unfilled.map(show).join(', ')}` : showOutcome(outcome);
    const cells = unfilled.length === 1 ? 'its cell is' : 'its cells are';
    return new Error(
      `this row ${gave}, and ${cells} still ?`,
      threw ? { cause: value } : undefined,
    );
  }

  private errorFor(differences: readonly Difference[]): Error {
    const contrast = {
      tolerance: this.call.options.tolerance,
      showsDiff: this.call.runner.showsDiff,
    };
    const [first] = differences as [Difference];
    if (!this.plan.roles.paths)
      return comparisonError(first.actual, first.wanted, { ...contrast, note: first.note });
    const describe = ({ column, actual, wanted, note }: Difference): string =>
      `in column ${quote(column.name)}, ${note ?? `the result is ${inspect(actual)}, but the cell is ${inspect(wanted)}`}`;
    const side = (key: 'actual' | 'wanted'): object =>
      Object.fromEntries(
        differences.map((difference) => [difference.column.name, difference[key]]),
      );
    return comparisonError(side('actual'), side('wanted'), {
      ...contrast,
      note: differences.map(describe).join('; '),
    });
  }
}
