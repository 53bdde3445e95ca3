// How a row of `yields` ends under `specify-each update`.

import { attempt, TableError } from '../../base/errors';
import { cellText } from '../../table/point';
import type { Column } from '../../table/table';
import { typeNamed } from '../../table/types/column-type';
import { repeatsHeader } from '../../cases/checks/warnings';
import { expectedValuesFor, inputsOf, type Plan } from '../../cases/plan';
import { accidentIn, type Accident } from '../../cases/yields/accidents';
import { showOutcome, type Outcome } from '../../cases/yields/errors';
import { isBlank, keywordIn, partOf, UNFILLED, whyNoPart } from '../../cases/yields/expected';
import { primitiveTypeOf } from '../../cases/yields/hint';
import { valuesIn } from '../../cases/yields/instances';
import type { Attempt, Judge } from '../../cases/yields/judge';
import { spell, textOfSpelling, type TargetCell } from '../cells/spell';
import { whyOnlyOnThisMachine } from './machine-paths';
import type { CellResult, DataRevision, RecordWriter } from './records';
import { rewrite } from './rewrite';

/** Why such a throw is not written as the expected result. */
const WHY_NOT_EXPECTED: Readonly<Record<Accident, string>> = {
  'broken call': 'that error is likely a slip in the test',
  'misused value': 'that error is likely a slip in the test',
  'failed assertion': 'an assertion failed',
  'missing module': 'a module is missing',
};

function newYamlIn({ yaml, isKept, parts }: DataRevision): string[] {
  if (isKept) return [];
  return parts
    ? parts.flatMap(({ key = '', oldKey, change }) => [oldKey ? '' : key, ...newYamlIn(change)])
    : [yaml];
}

/** The text that a cell would gain. */
function newTextOf({ cells = [], patch }: CellResult): string {
  const ofPatch = patch?.data ? newYamlIn(patch.data) : patch?.edits?.map(({ text }) => text);
  return (ofPatch ?? cells.slice(0, 1).map(textOfSpelling)).join('\n');
}

/** Records the results for the cells of one table, in the modes `fill` and `all`. */
export class ResultRecorder {
  /** How often each test has given a wrong result. */
  private readonly wrongAttempts = new Map<number, number>();
  /** The outputs whose heading may gain a type. */
  private readonly untyped: readonly Column[];

  constructor(
    private readonly recorder: RecordWriter,
    private readonly plan: Plan,
    private readonly judge: Judge,
  ) {
    this.untyped = plan.outputs.filter((column) => this.mayGainType(column));
  }

  /** Whether a column could be given a type without changing what any of its cells means. */
  private mayGainType(column: Column): boolean {
    const { header, format } = this.plan.table;
    const hasOwnTypes = header?.form === 'keys' || format === 'yaml';
    if (column.type || column.heading === undefined || hasOwnTypes) return false;
    return this.judge.expected.every(({ throws, unfilled }) => throws ?? unfilled.includes(column));
  }

  private write(test: number, column: Column, result: CellResult): void {
    const { table, outputs } = this.plan;
    const { line, cells, from } = table.rows[test]!;
    const cell = cells[column.index]!;
    this.recorder.write(test, {
      type: 'result',
      tests: from?.tests,
      column: column.index,
      name: outputs.length > 1 ? column.name : undefined,
      line: table.origin.locate?.(line)?.line,
      old: keywordIn(cell) === UNFILLED ? undefined : cellText(cell),
      ...result,
    });
  }

  /** A marked row gives no result, so its `?` cells are recorded as the table loads. */
  recordMarkedRows(): void {
    for (const { marks, index } of this.plan.tests) {
      if (!marks.skip && !marks.fails) continue;
      const why = `its row is marked ${marks.skip ? '@skip' : '@fails'}`;
      for (const column of this.judge.expected[index]!.unfilled)
        this.write(index, column, { why, marked: true });
    }
  }

  /** Records which of the properties in `outputs` the result has. */
  private recordPresentOutputs({ index, value }: Attempt): void {
    for (const [column, path] of this.plan.paths ?? [])
      if (!whyNoPart(value, path)) this.recorder.write(index, { type: 'output', column });
  }

  /** The outputs whose cells hold a value or a throw that is not the attempt's, or cannot be read. */
  private wrongOutputs(ran: Attempt): readonly Column[] {
    const { throws, filled } = this.judge.expected[ran.index]!;
    if (throws) return attempt(() => this.judge.failureOfThrow(throws, ran)) ? filled : [];
    if (ran.threw) return filled;
    return filled.filter((column) => attempt(() => this.judge.mismatchIn(column, ran)));
  }

  /** Counts a wrong attempt, and tells whether a plain run would try the row again. */
  private willBeRetried({ index, context }: Attempt): boolean {
    const { runner, options } = this.plan.call;
    const retried = this.wrongAttempts.get(index) ?? 0;
    this.wrongAttempts.set(index, retried + 1);
    if (runner.isLastAttempt) return !runner.isLastAttempt(context, retried, options.retries);
    return retried < (options.retries ?? 0);
  }

  private resultOfThrow(ran: Attempt, target: TargetCell): CellResult {
    const { call, outputs } = this.plan;
    const accident = accidentIn(ran.value, { signature: call.signature, context: ran.context });
    if (accident) return { threw: true, why: WHY_NOT_EXPECTED[accident], shown: showOutcome(ran) };
    // A throw stands in the first output, and the others are empty.
    const { cells, why } = target.column === outputs[0] ? spell(ran, target) : { cells: [''] };
    return { threw: true, cells, why, shown: why && showOutcome(ran) };
  }

  private outcomeFor(column: Column, { value, threw }: Attempt): Outcome {
    return { threw, value: threw ? value : partOf(value, this.plan.paths?.get(column.index)) };
  }

  private resultOfValue(ran: Attempt, outcome: Outcome, target: TargetCell): CellResult {
    const { column } = target;
    const path = this.plan.paths?.get(column.index);
    const { cells, why } = spell(outcome, target);
    const lacks = cells && path !== undefined ? whyNoPart(ran.value, path) : undefined;
    const result = { threw: false, cells, why, lacks, shown: why && showOutcome(outcome) };

    const name = primitiveTypeOf(outcome.value);
    if (!name || !this.untyped.includes(column)) return result;
    const typedColumn = { ...column, type: typeNamed(column.name, name) };
    const typed = spell(outcome, { ...target, column: typedColumn });
    return typed.cells ? { ...result, typed: { name, cells: typed.cells } } : result;
  }

  private resultFor(
    column: Column,
    ran: Attempt,
    outcome = this.outcomeFor(column, ran),
  ): CellResult {
    const target = { plan: this.plan, column, context: ran.context };
    return ran.threw ? this.resultOfThrow(ran, target) : this.resultOfValue(ran, outcome, target);
  }

  private resultForWrongCell(column: Column, ran: Attempt): CellResult {
    const { plan, judge } = this;
    const { index, context, threw } = ran;
    const cell = plan.table.rows[index]!.cells[column.index]!;
    const { throws } = judge.expected[index]!;
    const isSlip = threw && accidentIn(ran.value, { signature: plan.call.signature, context });
    if (isSlip || isBlank(cell)) return this.resultFor(column, ran);
    const outcome = this.outcomeFor(column, ran);
    const shown = showOutcome(outcome);
    const value = attempt(() =>
      throws
        ? judge.propertiesOf(throws, ran)
        : expectedValuesFor(plan, index, context, [column])[0],
    );
    if (value instanceof TableError) return { why: 'its cell cannot be read', shown };
    const { whole, ...result } = rewrite({ cell, value, throws }, outcome, {
      plan,
      column,
      context,
    });
    return whole
      ? this.resultFor(column, ran, whole)
      : { ...result, threw, shown: result.why && shown };
  }

  private writePortable(ran: Attempt, column: Column, result: CellResult): void {
    const { index, context, threw } = ran;
    const inputs = (): string =>
      valuesIn(inputsOf(this.plan, index, context))
        .filter((part) => typeof part === 'string')
        .join('\n');
    const why = whyOnlyOnThisMachine(newTextOf(result), inputs);
    this.write(
      index,
      column,
      why ? { why, threw, shown: showOutcome(this.outcomeFor(column, ran)) } : result,
    );
  }

  private recordCells(ran: Attempt, wrong: readonly Column[]): void {
    const { index, threw } = ran;
    const { unfilled } = this.judge.expected[index]!;
    for (const column of this.plan.outputs) {
      if (wrong.includes(column))
        this.writePortable(ran, column, this.resultForWrongCell(column, ran));
      else if (unfilled.includes(column))
        this.writePortable(ran, column, this.resultFor(column, ran));
      else if (this.recorder.mode === 'all') this.write(index, column, { threw });
    }
  }

  /**
   * Takes the place of `Judge#check`. A row whose cells are recorded passes, so that the runner's exit
   * code depends only on the other tests.
   */
  check(ran: Attempt): void {
    const { index, threw } = ran;
    const { unfilled } = this.judge.expected[index]!;
    const onlyFills = this.recorder.mode === 'fill';
    if (!threw) this.recordPresentOutputs(ran);
    const isLeftAlone =
      this.plan.tests[index]!.marks.fails ||
      (onlyFills && unfilled.length === 0) ||
      repeatsHeader(this.plan.table, this.plan.table.rows[index]!);
    if (isLeftAlone) return this.judge.check(ran);

    const wrong = this.wrongOutputs(ran);
    const mayBeFlaky = wrong.length > 0 || (threw && unfilled.length > 0);
    if (mayBeFlaky && this.willBeRetried(ran)) return this.judge.check(ran);
    if (!onlyFills || wrong.length === 0) return this.recordCells(ran, wrong);

    const result = { why: 'another output of its row is wrong', shown: showOutcome(ran), threw };
    for (const column of unfilled) this.write(index, column, result);
    this.judge.check(ran);
  }
}
