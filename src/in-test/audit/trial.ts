// Runs one trial as a real test, or a real group, beside its row.

import { isBrokenCell } from '../../cases/error-flags';
import type { Plan } from '../../cases/plan';
import { findFence } from '../fence/fence';
import type { DeclarePlan } from '../protocol/declare';
import type { TrialEndRecord } from './records';
import { HOOKS, hooksOf, suitesAround, suitesIn } from '../../runners/mocha/tree';
import { appendSuite } from './late-suites';
import { guard, Sandbox, type Runnable } from './sandbox';

export type TestOrSuite = Mocha.Test | Mocha.Suite;

/** The `beforeEach` and `afterEach` hooks that run for a test of this suite. */
export function hooksAroundTests(suite: Mocha.Suite): Mocha.Runnable[] {
  const ownHooks = (one: Mocha.Suite): Mocha.Runnable[] => [
    ...hooksOf(one, 'beforeEach'),
    ...hooksOf(one, 'afterEach'),
  ];
  return suitesAround(suite).flatMap(ownHooks);
}

export function testsIn(node: TestOrSuite): Mocha.Test[] {
  return 'suites' in node ? suitesIn(node).flatMap(({ tests }) => tests) : [node];
}

export function hooksIn(node: TestOrSuite): Mocha.Runnable[] {
  const suites = 'suites' in node ? suitesIn(node) : [];
  return suites.flatMap((suite) => HOOKS.flatMap((kind) => hooksOf(suite, kind)));
}

export interface TrialSettings {
  /** No test of the trial waits longer than this, whatever its own timeout. */
  readonly timeout: number;
  /** Does the trial's own work, behind the fence unless its table allows effects. */
  readonly fenced: <Result>(work: () => Result) => Result;
  readonly onLateFailure: (cause: string) => void;
}

/** What Mocha does after this test or hook, such as running the hooks around it, is not fenced. */
function runFenced(testOrHook: Mocha.Runnable, fenced: TrialSettings['fenced']): void {
  const runnable = testOrHook as unknown as Runnable;
  const run = runnable.run.bind(runnable);
  runnable.run = (finish) =>
    fenced(() => run((error) => findFence()!.outside(() => finish(error))));
}

export class MochaTrial {
  private readonly sandbox: Sandbox;
  private readonly suite: Mocha.Suite;
  private isBroken = false;

  /** Adds the trial to the end of `parent`. Mocha runs it when it gets there. */
  constructor(parent: Mocha.Suite, plan: Plan, declare: DeclarePlan, settings: TrialSettings) {
    const { fenced, timeout, onLateFailure } = settings;
    this.sandbox = new Sandbox(onLateFailure);
    this.suite = appendSuite(parent, () => fenced(() => this.declare(plan, declare)));
    const tests = testsIn(this.suite);
    for (const test of tests) test.timeout(Math.min(test.timeout() || Infinity, timeout));
    const own = [...tests, ...hooksIn(this.suite)];
    for (const runnable of own) runFenced(runnable, fenced);
    [...own, ...hooksAroundTests(parent)].forEach(guard);
    this.suite.beforeAll(() => this.sandbox.enter());
  }

  private declare(plan: Plan, declare: DeclarePlan): void {
    const onFailure = (_: number, error: unknown): 'hidden' => {
      if (isBrokenCell(error)) this.isBroken = true;
      return 'hidden';
    };
    const { callback } = plan.call;
    const { sandbox } = this;
    /** A throw out of a group's body would leave Mocha in the middle of that `describe`. */
    function fillGroup(this: unknown, ...args: unknown[]): void {
      try {
        callback.apply(this, args);
      } catch (error) {
        sandbox.fail(error);
      }
    }
    const call = plan.call.form === 'group' ? { ...plan.call, callback: fillGroup } : plan.call;
    try {
      declare({ ...plan, call }, { onFailure });
    } catch {
      // The changed row is one that the library refuses, or a group with no tests.
      this.isBroken = sandbox.cause === undefined;
    }
  }

  /** Call this once Mocha has passed the trial. */
  finish(): Pick<TrialEndRecord, 'verdict' | 'cause'> {
    const { sandbox } = this;
    sandbox.leave();
    if (this.isBroken) return { verdict: 'void' };
    if (sandbox.cause !== undefined) return { verdict: 'failed', cause: sandbox.cause };
    return { verdict: testsIn(this.suite).some((test) => test.isPassed()) ? 'passed' : 'void' };
  }
}
