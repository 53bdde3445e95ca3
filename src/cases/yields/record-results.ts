// How a row of `yields` ends under `specify-each update`.

import { attempt, TableError } from '../../base/errors';
import { cellText } from '../../table/point';
import type { Column, Row } from '../../table/table';
import { typeNamed } from '../../table/types/column-type';
import type { Call } from '../call/arguments';
import { namesFor } from '../call/literal-names';
import type { Plan } from '../plan';
import { whyNotExpected } from './errors';
import {
  isThrowOf,
  keywordIn,
  partOf,
  showOutcome,
  UNFILLED,
  whyNoPart,
  type Outcome,
} from './expected';
import { isPlainData } from './instances';
import type { Judge } from './judge';
import type { Recorder, ResultRecord } from './recorder';
import { spell, type Spelling } from './spell';

/** Throws, unless the outcome is what the row expects. */
export type CheckRow = (index: number, outcome: Outcome, context: object) => void;

type Found = Pick<ResultRecord, 'cells' | 'typed' | 'threw' | 'lacks' | 'why' | 'shown' | 'marked'>;

/** Whether a column could be given a type without changing what any of its cells means. */
function mayGainType({ table }: Plan, { expected }: Judge, column: Column): boolean {
  const isOpen = (_: Row, index: number): boolean =>
    expected[index]!.throws !== undefined || expected[index]!.unfilled.includes(column);
  return (
    !column.type &&
    column.heading !== undefined &&
    table.header?.form !== 'keys' &&
    table.rows.every(isOpen)
  );
}

/** Gives a function that says how a cell of an output column could expect an outcome. */
function makeFinder(
  { options, runner }: Call,
  plan: Plan,
  judge: Judge,
): (column: Column, outcome: Outcome, context: object) => Found {
  const {
    table,
    roles: { outputs, paths },
  } = plan;
  const { literals = true, sets } = options;
  const typeless = new Set(outputs.filter((column) => mayGainType(plan, judge, column)));
  return (column, whole, context) => {
    const { threw } = whole;
    const outcome = threw ? whole : { threw, value: partOf(whole.value, paths?.get(column.index)) };
    const lacks = paths && !threw ? whyNoPart(whole.value, paths.get(column.index)!) : undefined;
    const spellIn = (target: Column): Spelling[] | string =>
      spell(
        outcome,
        { table, column: target, literals, sets: sets !== undefined },
        namesFor(options, context, runner),
      );
    const cells = threw
      ? (whyNotExpected(outcome.value) ?? (column === outputs[0] ? spellIn(column) : ['']))
      : spellIn(column);
    const found =
      typeof cells === 'string'
        ? { threw, why: cells, shown: showOutcome(outcome) }
        : { threw, cells, lacks };
    if (threw || !typeless.has(column)) return found;
    const name = typeof outcome.value;
    const plain = /^(?:number|bigint|boolean)$/.test(name)
      ? spellIn({ ...column, type: typeNamed(column.name, name) })
      : '';
    return typeof plain === 'string' ? found : { ...found, typed: { name, cells: plain } };
  };
}

export function recordingCheck(recorder: Recorder, call: Call, plan: Plan, judge: Judge): CheckRow {
  const {
    table,
    roles: { outputs, paths },
    tests,
  } = plan;
  const { mode } = recorder;
  if (mode === 'prove') {
    return (index, outcome, context) => {
      judge.check(index, outcome, context);
      recorder.write(index, { type: 'verdict' });
    };
  }

  const find = makeFinder(call, plan, judge);
  const write = (index: number, { index: column }: Column, found: Found): void => {
    const { line, cells, from } = table.rows[index]!;
    const old = keywordIn(cells[column]!) === UNFILLED ? undefined : cellText(cells[column]!);
    recorder.write(index, {
      type: 'result',
      tests: from?.tests,
      column,
      line: table.origin.locate?.(line)?.line,
      old,
      ...found,
    });
  };
  tests.forEach(({ marks: { skip, fails } }, index) => {
    for (const column of skip || fails ? judge.expected[index]!.unfilled : [])
      write(index, column, { why: `its row is marked ${skip ? '@skip' : '@fails'}`, marked: true });
  });

  /**
   * The outputs whose cells hold a value or a throw that is not the outcome's, or cannot be read.
   */
  const wrongOutputs = (index: number, outcome: Outcome, context: object): Column[] => {
    const { throws, unfilled } = judge.expected[index]!;
    const filled = outputs.filter((column) => !unfilled.includes(column));
    if (throws) return outcome.threw && isThrowOf(throws, outcome.value) ? [] : filled;
    return filled.filter(
      (column) =>
        outcome.threw || attempt(() => judge.differenceIn(column, index, outcome.value, context)),
    );
  };

  /** Whether a cell has what no recorded cell could check, such as a class or a matcher. */
  const isBeyondData = (index: number, column: Column, context: object): boolean => {
    const { throws, unfilled } = judge.expected[index]!;
    if (throws || unfilled.includes(column) || (column.type && !column.type.fits)) return false;
    const values = attempt(() => plan.valuesFor(index, context, [column]));
    if (values instanceof TableError)
      return values.code === 'UNKNOWN_NAME' || values.cause !== undefined;
    return !isPlainData(values);
  };

  const attempts = new Map<number, number>();
  const isLastAttempt = (index: number, context: object): boolean => {
    const retried = attempts.get(index) ?? 0;
    attempts.set(index, retried + 1);
    const { retries } = call.options;
    return call.runner.isLastAttempt?.(context, retried, retries) ?? retried >= (retries ?? 0);
  };

  return (index, outcome, context) => {
    const { unfilled } = judge.expected[index]!;
    for (const [column, path] of outcome.threw ? [] : (paths ?? []))
      if (!whyNoPart(outcome.value, path)) recorder.write(index, { type: 'output', column });
    if (tests[index]!.marks.fails || (mode === 'fill' && unfilled.length === 0))
      return judge.check(index, outcome, context);
    const wrong = wrongOutputs(index, outcome, context);
    // A plain run would try this row again, so this is not yet its result.
    if (
      (wrong.length > 0 || (outcome.threw && unfilled.length > 0)) &&
      !isLastAttempt(index, context)
    )
      return judge.check(index, outcome, context);
    if (mode === 'fill' && wrong.length > 0) {
      for (const column of unfilled)
        write(index, column, {
          why: 'another output of its row is wrong',
          shown: showOutcome(outcome),
          threw: outcome.threw,
        });
      return judge.check(index, outcome, context);
    }
    // The row passes, so that the runner's exit code depends only on the other tests.
    for (const column of outputs) {
      if (wrong.includes(column) && isBeyondData(index, column, context))
        write(index, column, {
          why: 'its cell checks more than plain data can',
          shown: showOutcome(outcome),
        });
      else if (unfilled.includes(column) || wrong.includes(column))
        write(index, column, find(column, outcome, context));
      else if (mode === 'all') write(index, column, { threw: outcome.threw });
    }
  };
}
