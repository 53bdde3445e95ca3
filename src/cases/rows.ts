// The cases of specifyEach and outline.

import type { Diagnostic } from '../base/errors';
import { badArgument } from '../base/options';
import { isObject, isThenable, kindOf } from '../base/values';
import { findCall } from '../source/locate';
import { pointAtCell } from '../table/point';
import { isLiteral } from '../table/table';
import type { Call } from './call/arguments';
import { nameRows, type NamedRows } from './call/named-row';
import type { Batch, Case, Group } from './case';
import { asBrokenCell } from './error-flags';
import { applyVariant, NO_MARKS, type Variant } from './marks';
import { inputsOf, type Plan } from './plan';
import { resultNotCompared } from './slips';

const BODY_REMEDY =
  'Call it() in the body. Or give the outline a title, which makes the body itself the test.';

export function noTests(): Error {
  return badArgument('the body of this outline declares no tests', BODY_REMEDY);
}

export function batchOf<Item extends Case | Group>(
  { options: { timeout, retries, desc }, callback, site, form }: Call,
  { table, columns, extra }: Plan,
  items: readonly Item[],
  lastValues?: Batch<Item>['lastValues'],
): Batch<Item> {
  const shape = {
    takesDone: extra !== undefined && extra.pattern === undefined,
    contextPattern: extra?.pattern,
    isGenerator: form !== 'yields' && kindOf(callback) === 'GeneratorFunction',
    source: Function.prototype.toString.call(callback),
  };
  return {
    table,
    items,
    timeout,
    retries,
    site,
    callback: shape,
    columns,
    isTitled: desc != null,
    lastValues,
  };
}

/** The one skipped test of a table that has no rows, and is allowed to have none. */
export function emptyBatch({ site }: Call, variant: Variant): Batch<Case> {
  const line = findCall(site)?.line;
  const title = `${line ? `the table at line ${line}` : 'this table'} has no rows`;
  const marks = { ...applyVariant(NO_MARKS, variant), skip: true };
  return {
    table: { rows: [], width: 0, origin: {} },
    items: [{ title, marks, index: 0, run() {} }],
    site,
  };
}

/**
 * Whether a callback's result shows that it has asserted nothing: `false`, or a generator not yet
 * run.
 */
export function checksNothing(result: unknown): boolean {
  return result === false || (isObject(result) && /Generator$/.test(kindOf(result)));
}

/** The warning for a result that its runner lets pass, though it shows that nothing was checked. */
function whyUnchecked(result: unknown): Diagnostic {
  if (result !== false)
    return {
      problem: 'the callback is a generator, and this runner never runs its body',
      remedy: 'Make it an async function.',
    };
  return {
    problem: 'the callback returned false, which does not fail a test',
    remedy:
      'Assert the condition, or use specifyEach.yields. If the value means nothing, do not return it.',
  };
}

/** Gives a function that warns, once for a table, of what a callback has returned. */
function resultChecker(
  call: Call,
  plan: Plan,
): (result: unknown, index: number, isAwaited: boolean) => void {
  let hasWarned = false;
  return (result, index, isAwaited) => {
    if (hasWarned || result === undefined) return;
    const isLetPass = checksNothing(result) && (isAwaited || !call.runner.failsReturnedValues);
    const slip =
      resultNotCompared(call, plan, index, result) ??
      (isLetPass && { ...whyUnchecked(result), ...pointAtCell(plan.table, index) });
    // Under SPECIFY_STRICT this throws, and so does again for a retry.
    if (slip) plan.warn(slip);
    hasWarned = Boolean(slip);
  };
}

export function rowCases(call: Call, plan: Plan): Batch<Case> {
  const { callback } = call;
  const { extra } = plan;
  const { rowOf, checkReads } =
    call.form === 'positional' ? ({} as Partial<NamedRows>) : nameRows(call, plan);
  const checkResult = resultChecker(call, plan);
  let lastArguments: unknown[] = [];
  const items = plan.tests.map(({ title, index, marks }): Case => ({
    title,
    index,
    marks,
    run(context, last) {
      const args = rowOf ? [rowOf(index, context)] : inputsOf(plan, index, context);
      lastArguments = args;
      const result = callback.apply(
        context,
        extra ? [...Array.from({ length: extra.at }, (_, at) => args[at]), last] : args,
      );
      const check = (value: unknown, isAwaited: boolean = true): unknown => {
        if (!extra || extra.pattern) checkResult(value, index, isAwaited);
        checkReads?.(args[0]);
        return value;
      };
      if (!isThenable(result)) return check(result, false);
      // The runner gets any other thenable, such as a query builder, as it is.
      return checkReads || kindOf(result) === 'Promise' ? result.then(check) : result;
    },
  }));
  return batchOf(call, plan, items, () =>
    rowOf
      ? Object.values<unknown>((lastArguments[0] ?? {}) as Record<string, unknown>)
      : lastArguments,
  );
}

/** Whether making a row's values would run an expression. */
function evaluates({ table, columns }: Plan, index: number): boolean {
  return table.rows[index]!.cells.some(
    (cell, at) => columns[at]!.type?.name === 'expr' || isLiteral(cell),
  );
}

export function rowGroups(call: Call, plan: Plan): Batch<Group> {
  const { rowOf, checkReads } = nameRows(call, plan);
  const items = plan.tests.map(({ title, index, marks }): Group => {
    const fill: Group['fill'] = (standIn, suite, context = {}) => {
      if (marks.skip && evaluates(plan, index)) return standIn('is skipped');
      let row: object;
      try {
        row = rowOf(index, context);
      } catch (error) {
        return standIn('has a value for each cell', () => {
          throw asBrokenCell(error);
        });
      }
      const result = call.callback.call(suite, row);
      checkReads?.(row);
      if (isThenable(result)) {
        throw badArgument(
          'the body of this outline is asynchronous, so its tests may never be declared',
          BODY_REMEDY,
        );
      }
    };
    return { title, index, marks, fill };
  });
  return batchOf(call, plan, items);
}
