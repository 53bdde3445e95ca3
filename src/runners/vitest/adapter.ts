import type * as Vitest from 'vitest' with { 'resolution-mode': 'import' };
import { isSameFile } from '../../base/paths';
import { runnerFrom, type Declaration, type TestDeclaration } from '../adapter';
import { runWithContext, withFixturesOf } from '../body';
import { checkVersion, versionOf } from '../detect';
import { rowWatch } from '../expected-failure';
import { VITEST } from '../list';
import { failRows } from '../failure';
import { inMessage, styleOf, type Style } from '../report/row';
import { variantOf, type Runner } from '../runner';
import { keepSnapshots } from '../snapshots';
import {
  currentFile,
  fullNameOf,
  hasRun,
  isWatched,
  testsIn,
  wantsLocations,
  watchTask,
} from './internals';

export interface VitestApi extends Pick<
  typeof Vitest,
  'afterAll' | 'beforeEach' | 'describe' | 'expect' | 'test'
> {
  /** Gives the `describe` that is being declared. Not every version has it everywhere. */
  readonly getCurrentSuite?: () => Vitest.SuiteCollector;
}

/** A key that is present overrides the suite's setting, even if its value is `undefined`. */
function optionsOf({ timeout, retries }: Declaration): { timeout?: number; retry?: number } {
  return { ...(timeout && { timeout }), ...(retries !== undefined && { retry: retries }) };
}

export function vitestRunner(load: () => VitestApi): Runner {
  function style(): Style {
    return styleOf(VITEST, currentFile(), inMessage);
  }

  /** Gives a task its row's location. Vitest can show only a line of the task's own spec file. */
  function moveToRow(task: Vitest.RunnerTask, declaration: Declaration): void {
    const frame = wantsLocations() && declaration.location();
    if (frame && isSameFile(frame.path, currentFile()!))
      task.location = { line: frame.line, column: frame.column };
  }

  function keepSnapshotsOf(task: Vitest.RunnerTask): void {
    keepSnapshots(load().expect.getState().snapshotState, fullNameOf(task));
  }

  function test(declaration: TestDeclaration): void {
    const { title, mode, fails, row } = declaration;
    const watch = (task: Vitest.RunnerTestCase): void => {
      if (row && !isWatched(task)) watchTask(task, { ...row, isMarkedRow: fails }, style);
    };
    const body = (context: Vitest.TestContext): unknown => {
      watch(context.task);
      if (fails) keepSnapshotsOf(context.task);
      return runWithContext(declaration, context);
    };
    const siblings = load().getCurrentSuite?.().tasks ?? [];
    const before = siblings.length;
    const declare = variantOf(declaration.test ?? load().test, mode, fails && 'fails');
    declare(title, optionsOf(declaration), withFixturesOf(declaration, body));
    for (const task of siblings.slice(before)) {
      if (task.type !== 'test') continue;
      moveToRow(task, declaration);
      watch(task);
    }
  }

  function group(declaration: Declaration, fill: () => void): void {
    const { title, mode, row, fails } = declaration;
    const { afterAll, beforeEach, describe } = load();
    const watch = rowWatch(row!, fails);
    let tests: Vitest.RunnerTestCase[] = [];
    const collector = (mode ? describe[mode] : describe)(title, optionsOf(declaration), () => {
      if (fails) {
        beforeEach(({ task }) => keepSnapshotsOf(task));
        afterAll(() => {
          // A test that a filter has left out might be the one that fails.
          const error = tests.every(hasRun) && watch.expected!.verdict();
          if (error) throw failRows(error, [watch], style());
        });
      }
      fill();
    });
    // After `collect`, nested groups have their tests too, and no filter has changed a mode yet.
    const { collect } = collector;
    collector.collect = async (file) => {
      const suite = await collect(file);
      moveToRow(suite, declaration);
      tests = testsIn(suite);
      for (const task of tests) watchTask(task, watch, style);
      return suite;
    };
  }

  return runnerFrom({
    facts: VITEST,
    isLastAttempt(context, retried) {
      const { retry = 0 } = (context as Vitest.TestContext).task;
      return retried >= (typeof retry === 'number' ? retry : (retry.count ?? 0));
    },
    isSkip: (thrown) => (thrown as { code?: unknown } | null)?.code === 'VITEST_PENDING',
    checkVersion: () => checkVersion(VITEST, versionOf('vitest', currentFile())),
    style,
    snapshotScope: () => load().getCurrentSuite?.().tasks,
    beforeEach: (hook) => load().beforeEach(hook),
    test,
    group,
  });
}
