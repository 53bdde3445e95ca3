import type * as Jest from '@jest/globals';
import { onFirstUse } from '../../base/system';
import { inspect } from '../../base/text/inspect';
import { isThenable } from '../../base/values';
import type { CallbackShape, Done } from '../../cases/case';
import { isBrokenCell } from '../../cases/error-flags';
import { checksNothing } from '../../cases/checks/results';
import { tokenize } from '../../source/tokens';
import { runnerFrom, type Declaration, type Run, type TestDeclaration } from '../adapter';
import { catching } from '../body';
import { tooOld } from '../detect';
import { rowWatch } from '../expected-failure';
import { JEST } from '../list';
import { declareAt } from '../location';
import { failRows } from '../failure';
import { aboveFrames, styleOf, type Style } from '../report/row';
import { GIVE_A_TITLE, unsupported, variantOf, type Runner } from '../runner';
import { keepSnapshots } from '../snapshots';
import {
  currentBlock,
  fullNameOf,
  notePasses,
  retryTimes,
  testsIn,
  wantsLocations,
  watchTest,
  type CircusEntry,
} from './internals';

/**
 * Jest fails a test that returns anything but a promise. A row may return an assertion or a timer,
 * so such a value is dropped.
 */
function resultForJest(result: unknown): unknown {
  return isThenable(result) || checksNothing(result) ? result : undefined;
}

/** A function of the same kind as the callback, since Jest looks at its `length` and its class. */
function bodyOf(run: Run, shape?: CallbackShape): (this: object, done: Done) => unknown {
  if (shape?.takesDone) {
    return function (done) {
      return resultForJest(run(this, done));
    };
  }
  if (shape?.isGenerator) {
    return function* () {
      yield* run(this) as Generator;
    };
  }
  return function () {
    return resultForJest(run(this));
  };
}

export function jestRunner(importJest: () => typeof Jest): Runner {
  const load = onFirstUse(() => {
    // Jest forbids `require` between tests, which is when it reads their errors and we report.
    tokenize('');
    inspect({});
    return importJest();
  });

  function style(): Style {
    return styleOf(JEST, load().expect.getState().testPath, aboveFrames);
  }

  function keepSnapshotsOf(test: CircusEntry): void {
    keepSnapshots(Reflect.get(load().expect.getState(), 'snapshotState'), fullNameOf(test));
  }

  function test(declaration: TestDeclaration): void {
    const { title, mode, timeout, fails, row, run } = declaration;
    const declare = variantOf(declaration.test ?? load().test, mode, fails && 'failing');
    const runFailing: Run = (context, done) =>
      catching(
        () => run(context, done),
        (thrown) => {
          if (isBrokenCell(thrown)) for (const entry of entries) entry.failing = false;
          throw thrown;
        },
      );
    const siblings = currentBlock()?.children ?? [];
    const before = siblings.length;
    const body = bodyOf(fails ? runFailing : run, declaration.callback);
    declareAt(wantsLocations() ? declaration.location() : undefined, declare, title, body, timeout);
    if (mode === 'skip') siblings.slice(before).forEach(keepSnapshotsOf);
    const entries = siblings.slice(before).flatMap(testsIn);
    for (const entry of entries) {
      if (row) watchTest(entry, { ...row, isMarkedRow: fails }, style);
      if (fails) keepSnapshotsOf(entry);
    }
  }

  function watchGroup({ row, fails, timeout }: Declaration): void {
    const block = currentBlock();
    if (!block && (fails || timeout)) {
      throw unsupported(
        '@fails and "timeout" on a group need Jest\'s own runner, jest-circus',
        GIVE_A_TITLE,
      );
    }
    const tests = block ? testsIn(block) : [];
    const watch = rowWatch(row!, fails);
    for (const entry of tests) {
      entry.timeout ??= timeout;
      watchTest(entry, watch, style);
      if (fails) keepSnapshotsOf(entry);
    }
    const { expected } = watch;
    if (!expected || tests.length === 0) return;
    load().afterAll(() => {
      // A test that a filter has left out might be the one that fails.
      if (tests.some(({ status }) => status !== 'done')) return;
      notePasses(tests, expected);
      const error = expected.verdict();
      if (error) throw failRows(error, [watch], style());
    });
  }

  return runnerFrom({
    facts: JEST,
    isLastAttempt: (_, retried) => retried >= retryTimes(),
    checkVersion() {
      if (currentBlock() && !load().test.failing) throw tooOld(JEST);
    },
    style,
    snapshotScope: currentBlock,
    beforeEach: (hook) => load().beforeEach(hook),
    test,
    group(declaration, fill) {
      variantOf(load().describe, declaration.mode)(declaration.title, () => {
        fill();
        watchGroup(declaration);
      });
    },
  });
}
