// How a row of `yields` ends under `specify-each update`.

import { attempt, TableError, type ErrorCode } from '../../base/errors';
import { cellText } from '../../table/point';
import type { Column } from '../../table/table';
import { typeNamed } from '../../table/types/column-type';
import { repeatsHeader } from '../../cases/checks/warnings';
import { expectedValuesFor, type Plan } from '../../cases/plan';
import { accidentIn, type Accident } from '../../cases/yields/accidents';
import { showOutcome } from '../../cases/yields/errors';
import { keywordIn, partOf, UNFILLED, whyNoPart, type Throws } from '../../cases/yields/expected';
import { primitiveTypeOf } from '../../cases/yields/hint';
import { isPlainData } from '../../cases/yields/instances';
import type { Attempt, Judge } from '../../cases/yields/judge';
import { holdsMatcher } from '../../cases/yields/matchers';
import type { CellResult, RecordWriter } from './records';
import { spell, type TargetCell } from '../cells/spell';

/** Why such a throw is not written as the expected result. */
const WHY_NOT_EXPECTED: Readonly<Record<Accident, string>> = {
  'broken call': 'that error is likely a slip in the test',
  'misused value': 'that error is likely a slip in the test',
  'failed assertion': 'an assertion failed',
  'missing module': 'a module is missing',
};

const BEYOND_DATA = 'its cell checks more than plain data can';
/** The errors of a cell that names a value which is not there, or that misuses a matcher. */
const NAMES_CODE: readonly ErrorCode[] = ['UNKNOWN_NAME', 'BAD_ARGUMENT'];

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

  private resultOfValue(ran: Attempt, target: TargetCell): CellResult {
    const { column } = target;
    const path = this.plan.paths?.get(column.index);
    const outcome = { threw: false, value: partOf(ran.value, path) };
    const { cells, why } = spell(outcome, target);
    const lacks = cells && path !== undefined ? whyNoPart(ran.value, path) : undefined;
    const result = { threw: false, cells, why, lacks, shown: why && showOutcome(outcome) };

    const name = primitiveTypeOf(outcome.value);
    if (!name || !this.untyped.includes(column)) return result;
    const typedColumn = { ...column, type: typeNamed(column.name, name) };
    const typed = spell(outcome, { ...target, column: typedColumn });
    return typed.cells ? { ...result, typed: { name, cells: typed.cells } } : result;
  }

  private resultFor(column: Column, ran: Attempt, old?: unknown): CellResult {
    // What the old cell checked of a value says nothing of a throw, nor the other way round.
    const wasThrow = this.judge.expected[ran.index]!.throws !== undefined;
    const target = {
      plan: this.plan,
      column,
      context: ran.context,
      old: wasThrow === ran.threw ? old : undefined,
    };
    return ran.threw ? this.resultOfThrow(ran, target) : this.resultOfValue(ran, target);
  }

  /**
   * The result for a wrong cell, whose value `readOld` gives. The cell is left if it has what no
   * recorded cell could check, such as a class or a matcher.
   */
  private resultInPlaceOf(readOld: () => unknown, column: Column, ran: Attempt): CellResult {
    const left = (why: string): CellResult => ({ why, shown: showOutcome(ran) });
    const old = attempt(readOld);
    if (holdsMatcher(old)) return left('its cell has a matcher');
    const hasOwnReader =
      column.type && !column.type.fits && !this.judge.expected[ran.index]!.throws;
    if (old instanceof TableError) {
      const usesCode = NAMES_CODE.includes(old.code) || (old.cause !== undefined && !hasOwnReader);
      return usesCode ? left(BEYOND_DATA) : this.resultFor(column, ran);
    }
    if (hasOwnReader) return this.resultFor(column, ran);
    return isPlainData(old) ? this.resultFor(column, ran, old) : left(BEYOND_DATA);
  }

  private resultForWrongValue(column: Column, ran: Attempt): CellResult {
    const readOld = (): unknown =>
      expectedValuesFor(this.plan, ran.index, ran.context, [column])[0];
    return this.resultInPlaceOf(readOld, column, ran);
  }

  private resultForWrongThrow(throws: Throws, column: Column, ran: Attempt): CellResult {
    return this.resultInPlaceOf(() => this.judge.propertiesOf(throws, ran), column, ran);
  }

  private recordCells(ran: Attempt, wrong: readonly Column[]): void {
    const { index, threw } = ran;
    const { throws, unfilled } = this.judge.expected[index]!;
    for (const column of this.plan.outputs) {
      const isWrong = wrong.includes(column);
      if (isWrong && throws)
        this.write(index, column, this.resultForWrongThrow(throws, column, ran));
      else if (isWrong) this.write(index, column, this.resultForWrongValue(column, ran));
      else if (unfilled.includes(column)) this.write(index, column, this.resultFor(column, ran));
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
