// The cases of specifyEach and outline.

import { badArgument } from '../base/errors';
import { isThenable, kindOf } from '../base/values';
import { findCall } from '../source/locate';
import { FROM_CODE, isLiteral } from '../table/table';
import type { Call } from './call/arguments';
import { nameRows, type NamedRow } from './call/named-row';
import type { Groups, Tests } from './case';
import { applyVariant, NO_MARKS, type Variant } from './marks';
import { problemOfResult } from './checks/results';
import { brokenRow } from './error-flags';
import { inputsOf, type Plan } from './plan';

const BODY_REMEDY =
  'Call it() in the body. Or give the outline a title, which makes the body itself the test.';

export function noTests(): Error {
  return badArgument('the body of this outline declares no tests', BODY_REMEDY);
}

export function testsOf(plan: Plan, run: Tests['run']): Tests {
  const { table, columns, label, extra, tests: items } = plan;
  const { options, site, form, callback } = plan.call;
  const shape = {
    takesDone: extra !== undefined && extra.pattern === undefined,
    contextPattern: extra?.pattern,
    isGenerator: form !== 'yields' && kindOf(callback) === 'GeneratorFunction',
    source: Function.prototype.toString.call(callback),
  };
  return { table, items, options, site, run, callback: shape, columns, label };
}

/** The one skipped test of a table that has no rows, and is allowed to have none. */
export function emptyBatch({ site }: Call, variant: Variant): Tests {
  const line = findCall(site)?.line;
  const title = `${line ? `the table at line ${line}` : 'this table'} has no rows`;
  const marks = { ...applyVariant(NO_MARKS, variant), skip: true };
  const items = [{ title, marks, index: 0 }];
  return { table: { rows: [], width: 0, origin: FROM_CODE }, items, options: {}, site, run() {} };
}

/** A short row leaves a gap, so that `done` or the context keeps its place. */
function withLast(args: readonly unknown[], at: number, last: unknown): unknown[] {
  return [...Array.from({ length: at }, (_, index) => args[index]), last];
}

export function rowCases(plan: Plan): Tests {
  const { call, extra } = plan;
  const rowOf = call.form === 'positional' ? undefined : nameRows(plan);
  const check = (index: number, result: unknown, isAwaited: boolean, named?: NamedRow): unknown => {
    // What a callback with `done` returns means nothing.
    const takesDone = extra !== undefined && extra.pattern === undefined;
    const hasResult = result !== undefined && !takesDone;
    const problem = hasResult && problemOfResult(plan, index, result, isAwaited);
    if (problem) throw brokenRow(problem);
    named?.checkReads?.();
    return result;
  };
  const run: Tests['run'] = ({ index }, context, last) => {
    const named = rowOf?.(index, context);
    const args = named ? [named.row] : inputsOf(plan, index, context);
    const result = call.callback.apply(context, extra ? withLast(args, extra.at, last) : args);
    if (!isThenable(result)) return check(index, result, false, named);
    // The runner gets any other thenable, such as a query builder, as it is.
    if (!named?.checkReads && kindOf(result) !== 'Promise') return result;
    return result.then((value) => check(index, value, true, named));
  };
  return testsOf(plan, run);
}

/** Whether making a row's values would run an expression. */
function evaluates({ table, columns }: Plan, index: number): boolean {
  return table.rows[index]!.cells.some(
    (cell, at) => columns[at]!.type?.name === 'expr' || isLiteral(cell),
  );
}

export function rowGroups(plan: Plan): Groups {
  const { callback, options, site } = plan.call;
  const rowOf = nameRows(plan);
  const fill: Groups['fill'] = ({ index, marks }, standIn, suite, context = {}) => {
    if (marks.skip && evaluates(plan, index)) return standIn('is skipped');
    let named: NamedRow;
    try {
      named = rowOf(index, context);
    } catch (error) {
      return standIn('has a value for each cell', () => {
        throw error;
      });
    }
    const result = callback.call(suite, named.row);
    named.checkReads?.();
    if (!isThenable(result)) return;
    const problem = 'the body of this outline is asynchronous, so its tests may never be declared';
    throw badArgument(problem, BODY_REMEDY);
  };
  return { table: plan.table, items: plan.tests, options, site, fill };
}
