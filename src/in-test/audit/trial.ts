// Runs one trial as a real test, or a real group, beside its row.

import { isBrokenCell } from '../../cases/error-flags';
import type { Plan } from '../../cases/plan';
import type { Verdict } from './records';
import type { DeclarePlan } from '../../runners/runner';
import { HOOKS, hooksOf, suitesAround, suitesIn } from '../../runners/mocha/tree';
import { appendSuite } from './late-suites';
import { guard, Sandbox } from './sandbox';

/** The `beforeEach` and `afterEach` hooks that run for a test of this suite. */
export function hooksAroundTests(suite: Mocha.Suite): Mocha.Runnable[] {
  const ownHooks = (one: Mocha.Suite): Mocha.Runnable[] => [
    ...hooksOf(one, 'beforeEach'),
    ...hooksOf(one, 'afterEach'),
  ];
  return suitesAround(suite).flatMap(ownHooks);
}

export function testsIn(node: Mocha.Test | Mocha.Suite): Mocha.Test[] {
  return 'suites' in node ? suitesIn(node).flatMap(({ tests }) => tests) : [node];
}

export function hooksIn(node: Mocha.Test | Mocha.Suite): Mocha.Runnable[] {
  const suites = 'suites' in node ? suitesIn(node) : [];
  return suites.flatMap((suite) => HOOKS.flatMap((kind) => hooksOf(suite, kind)));
}

export interface TrialSettings {
  /** No test of the trial waits longer than this, whatever its own timeout. */
  readonly timeout: number;
  readonly onStart: () => void;
  readonly onLateFailure: () => void;
}

export class MochaTrial {
  private readonly sandbox: Sandbox;
  private readonly suite: Mocha.Suite;
  private isBroken = false;

  /** Adds the trial to the end of `parent`. Mocha runs it when it gets there. */
  constructor(parent: Mocha.Suite, plan: Plan, declare: DeclarePlan, settings: TrialSettings) {
    this.sandbox = new Sandbox(settings.onLateFailure);
    this.suite = appendSuite(parent, () => this.declare(plan, declare));
    const tests = testsIn(this.suite);
    for (const test of tests) {
      test.timeout(Math.min(test.timeout() || Infinity, settings.timeout));
      // Mocha emits this for a second call of `done`.
      test.on('error', () => this.sandbox.fail());
    }
    [...tests, ...hooksIn(this.suite), ...hooksAroundTests(parent)].forEach(guard);
    this.suite.beforeAll(() => {
      settings.onStart();
      this.sandbox.enter();
    });
  }

  private declare(plan: Plan, declare: DeclarePlan): void {
    const onFailure = (_: number, error: unknown): void => {
      if (isBrokenCell(error)) this.isBroken = true;
    };
    const { callback } = plan.call;
    const { sandbox } = this;
    /** A throw out of a group's body would leave Mocha in the middle of that `describe`. */
    function fillGroup(this: unknown, ...args: unknown[]): void {
      try {
        callback.apply(this, args);
      } catch {
        sandbox.hasFailed = true;
      }
    }
    const call = plan.call.form === 'group' ? { ...plan.call, callback: fillGroup } : plan.call;
    try {
      declare({ ...plan, call }, { onFailure });
    } catch {
      // The changed row is one that the library refuses, or a group with no tests.
      this.isBroken = !sandbox.hasFailed;
    }
  }

  /** Call this once Mocha has passed the trial. */
  finish(): Verdict {
    this.sandbox.leave();
    if (this.isBroken) return 'void';
    if (this.sandbox.hasFailed) return 'failed';
    return testsIn(this.suite).some((test) => test.isPassed()) ? 'passed' : 'void';
  }
}
