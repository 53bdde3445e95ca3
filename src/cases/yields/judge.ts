// Compares what the function of `yields` gave with what its row expects.

import { inspect } from '../../base/text/inspect';
import { quote } from '../../base/text/printable';
import { pointAtCell } from '../../table/point';
import type { Column } from '../../table/table';
import { namesForExpected } from '../call/literal-names';
import { acceptedSlip } from '../checks/results';
import { asUnfilledCell, brokenRow } from '../error-flags';
import { expectedValuesFor, type Plan } from '../plan';
import { accidentIn } from './accidents';
import { comparisonError, nothingCompared, sayDifference } from './difference';
import { Comparison } from './equal';
import { hasProperties, propertiesLike, readProperties } from './error-properties';
import { firstFrameOf, namesOf, showOutcome, type Outcome } from './errors';
import { isThrowOf, partOf, readExpected, type Expected, type Throws } from './expected';
import { adviceOnPattern, makeHints, noteOnForm, type Hint } from './hint';
import { formsOf } from './kinds';
import { withFailedComparison, type Mismatch } from './mismatch';

/** One run of a row's function. */
export interface Attempt extends Outcome {
  readonly index: number;
  readonly context: object;
}

/** Throws, unless an attempt's outcome is what its row expects. */
export type Check = (attempt: Attempt) => void;

/** Whether a result is text, or a value object that a cell of text can equal. */
function hasText(result: unknown): boolean {
  return typeof result === 'string' || typeof formsOf(result, true)[0] === 'string';
}

export class Judge {
  readonly expected: readonly Expected[];
  private readonly hintFor: Hint;

  constructor(private readonly plan: Plan) {
    this.expected = readExpected(plan);
    this.hintFor = makeHints(plan, this.expected);
  }

  /** Compares one output with its cell, which holds a value. It throws if the cell is broken. */
  mismatchIn(column: Column, { index, context, value }: Attempt): Mismatch | undefined {
    const { call, table, paths } = this.plan;
    const [wanted] = expectedValuesFor(this.plan, index, context, [column]);
    const actual = partOf(value, paths?.get(column.index));
    if (Object.is(actual, wanted)) return undefined;
    const comparison = new Comparison(call.options.tolerance);
    if (comparison.isEqual(actual, wanted)) {
      const { unseen } = comparison;
      if (unseen)
        throw brokenRow({ ...nothingCompared(unseen), ...pointAtCell(table, index, column.index) });
      return undefined;
    }
    const isCellText =
      typeof table.rows[index]!.cells[column.index] === 'string' && typeof wanted === 'string';
    const isOutputMissing = paths !== undefined && actual === undefined;
    const lacksType = isCellText && !hasText(actual) && !isOutputMissing;
    const note = lacksType
      ? `the result is ${inspect(actual)}, but the cell is the text ${inspect(wanted)}. ${this.hintFor(column, actual)}`
      : (comparison.note ?? noteOnForm(actual, wanted));
    return { column, actual, wanted, note };
  }

  /** Throws, unless the outcome is what the row expects. */
  check(attempt: Attempt): void {
    const { throws, filled, unfilled } = this.expected[attempt.index]!;
    if (throws) return this.checkThrow(throws, attempt);
    if (attempt.threw && filled.length > 0) {
      // A broken cell comes first, since `@fails` must not cover it.
      expectedValuesFor(this.plan, attempt.index, attempt.context, filled);
      throw attempt.value;
    }
    const mismatches = filled
      .map((column) => this.mismatchIn(column, attempt))
      .filter((mismatch) => mismatch !== undefined);
    if (mismatches.length > 0) {
      const { paths, call } = this.plan;
      const comparison = { mismatches, hasOutputs: !!paths, tolerance: call.options.tolerance };
      throw withFailedComparison(this.atCall(this.errorFor(mismatches)), comparison);
    }
    if (unfilled.length === 0) return;
    const error = this.unfilledError(unfilled, attempt);
    // The failure of an unfilled cell offers `update`, which does not write JSON.
    throw this.plan.table.format === 'json' ? error : asUnfilledCell(error);
  }

  /** The properties that a row expects of its error, if it names any. It throws for a broken cell. */
  propertiesOf(throws: Throws, { index, context }: Attempt): object | undefined {
    const { table, call } = this.plan;
    return readProperties(table, index, throws, namesForExpected(call, context));
  }

  /** The error for an outcome that is not the throw which its row expects. */
  failureOfThrow(throws: Throws, attempt: Attempt): Error | undefined {
    const wanted = this.propertiesOf(throws, attempt);
    if (!attempt.threw || !isThrowOf(throws, attempt.value))
      return this.failure(
        `${showOutcome(attempt)}, but its cell says ${throws.text}${adviceOnPattern(throws, attempt)}`,
        attempt,
      );
    if (!wanted || hasProperties(attempt.value, wanted)) return undefined;
    const actual = propertiesLike(wanted, attempt.value);
    const note = `this row ${showOutcome(attempt)} with ${inspect(actual)}, but its cell says ${throws.text}`;
    const contrast = { note, showsDiff: this.plan.call.runner.showsDiff };
    const error = this.atCall(comparisonError(actual, wanted, contrast));
    return Object.assign(error, { cause: attempt.value });
  }

  /** Gives an error of ours the one frame that is the user's: that of the call. */
  private atCall(error: Error): Error {
    const frame = firstFrameOf(this.plan.call.site.stack);
    return Object.assign(error, { stack: `${error.name}: ${error.message}${frame}` });
  }

  private failure(message: string, { value, threw }: Outcome): Error {
    return this.atCall(new Error(`this row ${message}`, threw ? { cause: value } : undefined));
  }

  private checkThrow(throws: Throws, attempt: Attempt): void {
    const { index, value, context } = attempt;
    const { table, outputs, call } = this.plan;
    const failure = this.failureOfThrow(throws, attempt);
    if (failure) throw failure;
    const accident = accidentIn(value, { signature: call.signature, context });
    if (!accident) return;
    const [name = 'Error'] = namesOf(value);
    const problem = acceptedSlip(throws.text, {
      accident,
      name,
      cause: `the row ${showOutcome(attempt)}`,
    });
    if (problem) throw brokenRow({ ...problem, ...pointAtCell(table, index, outputs[0]!.index) });
  }

  private unfilledError(unfilled: readonly Column[], outcome: Outcome): Error {
    const { paths } = this.plan;
    const show = ({ name, index }: Column): string =>
      `${name}: ${inspect(partOf(outcome.value, paths!.get(index)))}`;
    const gave =
      paths && !outcome.threw ? `yields ${unfilled.map(show).join(', ')}` : showOutcome(outcome);
    return this.failure(
      `${gave}, and its ${unfilled.length === 1 ? 'cell is' : 'cells are'} still ?`,
      outcome,
    );
  }

  private errorFor(mismatches: readonly Mismatch[]): Error {
    const { options, runner } = this.plan.call;
    const contrast = { tolerance: options.tolerance, showsDiff: runner.showsDiff };
    const [first] = mismatches as [Mismatch];
    if (!this.plan.paths)
      return comparisonError(first.actual, first.wanted, { ...contrast, note: first.note });
    const describe = ({ column, actual, wanted, note }: Mismatch): string =>
      `in column ${quote(column.name)}, ${note?.replace(/\.$/, '') ?? sayDifference(actual, wanted)}`;
    const side = (key: 'actual' | 'wanted'): object =>
      Object.fromEntries(mismatches.map((one) => [one.column.name, one[key]]));
    const note = mismatches.map(describe).join('; ');
    return comparisonError(side('actual'), side('wanted'), { ...contrast, note });
  }
}
