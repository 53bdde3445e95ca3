// How a row of `yields` ends under `specify-each update`.

import { attempt, TableError } from '../../base/errors';
import { cellText } from '../../table/point';
import type { Column } from '../../table/table';
import { typeNamed } from '../../table/types/column-type';
import { valuesFor, type Plan } from '../plan';
import { showOutcome, whyNotExpected } from './errors';
import { isThrowOf, keywordIn, partOf, UNFILLED, whyNoPart } from './expected';
import { primitiveTypeOf } from './hint';
import { isPlainData } from './instances';
import type { Attempt, Judge } from './judge';
import type { Recorder, ResultRecord } from './recorder';
import { spell, type Spelling } from './spell';

type Found = Pick<ResultRecord, 'cells' | 'typed' | 'threw' | 'lacks' | 'why' | 'shown' | 'marked'>;

/** Whether a column could be given a type without changing what any of its cells means. */
function mayGainType({ table }: Plan, { expected }: Judge, column: Column): boolean {
  const isOpen = expected.every(({ throws, unfilled }) => throws ?? unfilled.includes(column));
  return isOpen && !column.type && column.heading !== undefined && table.header?.form !== 'keys';
}

/** How a cell of an output column could expect what an attempt gave. */
function findCells(plan: Plan, column: Column, ran: Attempt, mayBeTyped: boolean): Found {
  const { threw, value, context } = ran;
  const path = plan.paths?.get(column.index);
  const outcome = threw ? ran : { threw, value: partOf(value, path) };
  const lacks = path !== undefined && !threw ? whyNoPart(value, path) : undefined;
  const spellIn = (target: Column): Spelling[] | string => spell(outcome, plan, target, context);
  const cells = threw
    ? (whyNotExpected(value) ?? (column === plan.outputs[0] ? spellIn(column) : ['']))
    : spellIn(column);
  const found =
    typeof cells === 'string'
      ? { threw, why: cells, shown: showOutcome(outcome) }
      : { threw, cells, lacks };
  const name = primitiveTypeOf(outcome.value);
  if (threw || !mayBeTyped || !name) return found;
  const plain = spellIn({ ...column, type: typeNamed(column.name, name) });
  return typeof plain === 'string' ? found : { ...found, typed: { name, cells: plain } };
}

/** The outputs whose cells hold a value or a throw that is not the attempt's, or cannot be read. */
function wrongOutputs(judge: Judge, ran: Attempt): readonly Column[] {
  const { throws, filled } = judge.expected[ran.index]!;
  if (throws) return ran.threw && isThrowOf(throws, ran.value) ? [] : filled;
  return filled.filter((column) => ran.threw || attempt(() => judge.mismatchIn(column, ran)));
}

/** Whether a cell has what no recorded cell could check, such as a class or a matcher. */
function isBeyondData(plan: Plan, column: Column, { index, context }: Attempt): boolean {
  if (column.type && !column.type.fits) return false;
  const values = attempt(() => valuesFor(plan, index, context, [column]));
  if (values instanceof TableError)
    return values.code === 'UNKNOWN_NAME' || values.cause !== undefined;
  return !isPlainData(values);
}

/** Gives a function that takes the place of `judge.check`. */
export function recordingCheck(recorder: Recorder, plan: Plan, judge: Judge): Judge['check'] {
  const { table, outputs, paths, tests } = plan;
  const {
    options: { retries },
    runner,
  } = plan.call;
  const { mode } = recorder;
  if (mode === 'prove') {
    return (ran) => {
      judge.check(ran);
      recorder.write(ran.index, { type: 'verdict' });
    };
  }

  const write = (index: number, { index: column }: Column, found: Found): void => {
    const { line, cells, from } = table.rows[index]!;
    const old = keywordIn(cells[column]!) === UNFILLED ? undefined : cellText(cells[column]!);
    const place = { column, line: table.origin.locate?.(line)?.line };
    recorder.write(index, { type: 'result', tests: from?.tests, old, ...place, ...found });
  };
  tests.forEach(({ marks: { skip, fails } }, index) => {
    for (const column of skip || fails ? judge.expected[index]!.unfilled : [])
      write(index, column, { why: `its row is marked ${skip ? '@skip' : '@fails'}`, marked: true });
  });

  const attempts = new Map<number, number>();
  const isLastAttempt = ({ index, context }: Attempt): boolean => {
    const retried = attempts.get(index) ?? 0;
    attempts.set(index, retried + 1);
    return runner.isLastAttempt?.(context, retried, retries) ?? retried >= (retries ?? 0);
  };

  const typeless = outputs.filter((column) => mayGainType(plan, judge, column));
  return (ran) => {
    const { index, value, threw } = ran;
    const { throws, unfilled } = judge.expected[index]!;
    for (const [column, path] of threw ? [] : (paths ?? []))
      if (!whyNoPart(value, path)) recorder.write(index, { type: 'output', column });
    if (tests[index]!.marks.fails || (mode === 'fill' && unfilled.length === 0))
      return judge.check(ran);
    const wrong = wrongOutputs(judge, ran);
    // A plain run would try this row again, so this is not yet its result.
    if ((wrong.length > 0 || (threw && unfilled.length > 0)) && !isLastAttempt(ran))
      return judge.check(ran);
    if (mode === 'fill' && wrong.length > 0) {
      const why = 'another output of its row is wrong';
      for (const column of unfilled) write(index, column, { why, shown: showOutcome(ran), threw });
      return judge.check(ran);
    }
    // The row passes, so that the runner's exit code depends only on the other tests.
    for (const column of outputs) {
      if (!throws && wrong.includes(column) && isBeyondData(plan, column, ran))
        write(index, column, {
          why: 'its cell checks more than plain data can',
          shown: showOutcome(ran),
        });
      else if (unfilled.includes(column) || wrong.includes(column))
        write(index, column, findCells(plan, column, ran, typeless.includes(column)));
      else if (mode === 'all') write(index, column, { threw });
    }
  };
}
