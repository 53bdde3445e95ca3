import type { TestContext } from 'node:test';
import { ARGV, builtIn } from '../../base/system';
import { messageOf } from '../../base/text/inspect';
import type { Done } from '../../cases/case';
import { isBrokenCell } from '../../cases/error-flags';
import type { Frame } from '../../source/stack';
import { LONGEST_TIMER, runnerFrom, type Declaration, type TestDeclaration } from '../adapter';
import { catching, runWithContext } from '../body';
import { rowWatch, unexpectedPass } from '../expected-failure';
import { NODE } from '../list';
import { declareAt } from '../location';
import { isErrorLike } from '../report/copy-error';
import { failRows } from '../failure';
import { inMessage, styleOf, type RowRef, type Style } from '../report/row';
import { noFailingGroups } from '../runner';
import { currentTest, hasFilteredTests, hasPassedTest } from './internals';

/** Node wraps what a test threw. For a failure of its own, `cause` is only a text. */
type NodeFailure = Error & { failureType?: string };
type Context = TestContext & { readonly error?: NodeFailure | null };

// An older Jest cannot `require` this, which would hide the error that names the right entry.
const nodeTest = builtIn('node:test');
const { after, afterEach, beforeEach, describe, it } = nodeTest;
// These are taken before any test can fake them.
const { setInterval, clearInterval } = builtIn('node:timers');
const EXPECTED = 'expected to fail';

function style(): Style {
  // This runner's flags are Node's own, which it hands on to each spec.
  return { ...styleOf(NODE, ARGV[1], inMessage), args: [] };
}

function optionsOf({ mode, timeout }: Declaration): object {
  return mode ? { [mode]: true, timeout } : { timeout };
}

function report({ error }: Context, rows: readonly RowRef[]): void {
  if (!error) return;
  const cause = isErrorLike(error.cause)
    ? error.cause
    : Object.assign(new Error(error.message), { stack: error.message });
  error.cause = failRows(cause, rows, style());
  error.message = messageOf(error.cause);
}

const rowsByTest = new WeakMap<Context, RowRef[]>();

/**
 * Adds a row to a test's report. Node aborts the signal at the end of every test, before it reports,
 * so all rows are reported together then. A test that has timed out is aborted already.
 */
function addRow(context: Context, row: RowRef): void {
  if (context.signal.aborted) return report(context, [row]);
  if (!rowsByTest.has(context)) {
    rowsByTest.set(context, []);
    context.signal.addEventListener('abort', () => report(context, rowsByTest.get(context)!));
  }
  rowsByTest.get(context)!.push(row);
}

/** Whether the test has failed in a way that `@fails` covers. */
function hasFailed({ error }: Context): boolean {
  return Boolean(error) && error!.failureType !== 'hookFailed' && !isBrokenCell(error!.cause);
}

/** The tests that an inner `@fails` has judged already. */
const judged = new WeakSet<Context>();

/**
 * Runs a `@fails` row. Node has no expected failure before version 24, so a row that throws is
 * skipped, and one that Node itself fails, as by a timeout, becomes a todo.
 */
function runFailing(declaration: TestDeclaration, context: Context): unknown {
  const { row, note = '' } = declaration;
  const run = (): unknown => runWithContext(declaration, context);
  const test = currentTest();
  let threw = false;
  judged.add(context);
  // Snapshots are keyed on the full name, which the mark has added to.
  const fullName = context.fullName?.slice(0, context.fullName.length - note.length);
  Object.defineProperty(context, 'fullName', { value: fullName });
  context.after(() => {
    if (hasFailed(context)) context.todo(EXPECTED);
    else if (context.error || test?.skipped) return;
    else if (threw) context.skip(EXPECTED);
    else throw unexpectedPass(row!);
  });
  return catching(run, (thrown) => {
    if (isBrokenCell(thrown)) throw thrown;
    threw = true;
  });
}

/** Node's own timer lets the process end first, which would cancel all the rows after this one. */
function keepAlive({ signal }: Context): void {
  const timer = setInterval(() => {}, LONGEST_TIMER);
  signal.addEventListener('abort', () => clearInterval(timer));
}

function test(declaration: TestDeclaration): void {
  const { title, row, fails, run, callback, timeout = LONGEST_TIMER } = declaration;
  const start = (context: Context, extra: unknown): unknown => {
    if (row) addRow(context, row);
    if (timeout < LONGEST_TIMER) keepAlive(context);
    return fails ? runFailing(declaration, context) : run(context, extra);
  };
  const body =
    callback?.takesDone && !fails
      ? (context: Context, done: Done) => start(context, done)
      : (context: Context) => start(context, context);
  declareAt(declaration.location(), declaration.test ?? it, title, optionsOf(declaration), body);
}

function declareFailure(
  location: Frame | undefined,
  [name, ...inner]: readonly string[],
  error: unknown,
): void {
  if (inner.length > 0) {
    void describe(name, () => declareFailure(location, inner, error));
    return;
  }
  declareAt(location, it, name, () => {
    throw error;
  });
}

/** Declares a failing test, in suites of the given names, at the top of the file from anywhere. */
const declareAtTop = builtIn('node:async_hooks').AsyncResource.bind(declareFailure);

function watchGroup({ row, fails, location }: Declaration): void {
  const suite = currentTest();
  const { expected } = rowWatch(row!, fails);
  let lastNames: string[] = [];
  // A nested suite inherits only the hooks that are there when it is declared.
  afterEach((hookContext) => {
    const context = hookContext as Context;
    lastNames = expected ? context.fullName.split(' > ') : [];
    if (!expected || judged.has(context) || !hasFailed(context)) return addRow(context, row!);
    judged.add(context);
    expected.note('failed');
    // Once a test has failed, only `todo` keeps it from failing the run.
    context.todo(EXPECTED);
  });
  if (!expected) return;
  if (!suite) throw noFailingGroups('this version of Node');
  after(() => {
    // A test that a filter has left out might be the one that fails.
    if (!hasFilteredTests(suite) && hasPassedTest(suite)) expected.note('passed');
    const error = expected.verdict();
    if (!error) return;
    // Node 22 exits with 0 if only a suite's hook has failed, so a test must fail. It is given the
    // names of one that has run, so that a name filter lets it run too.
    declareAtTop(location(), lastNames, failRows(error, [row!], style()));
  });
}

export const nodeRunner = runnerFrom({
  facts: NODE,
  style,
  // Snapshots came with Node 22.
  snapshotScope: () => ('snapshot' in nodeTest ? (currentTest() ?? nodeTest) : undefined),
  beforeEach,
  test,
  group(declaration, fill) {
    declareAt(declaration.location(), describe, declaration.title, optionsOf(declaration), () => {
      watchGroup(declaration);
      fill();
    });
  },
});
