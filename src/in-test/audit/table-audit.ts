// Runs the trials of one table after its rows, and records them for `specify-each audit`.

import type { Plan } from '../../cases/plan';
import type { Cell } from '../../table/table';
import { describeEffect, describeNativeCode } from '../fence/describe';
import { findFence, type Effect } from '../fence/fence';
import type { DeclarePlan } from '../protocol/declare';
import { whenReached } from './late-suites';
import { writtenRowOf } from './other-cells';
import type { AuditRecord, Change, TrialEndRecord, Verdict } from './records';
import { Schedule } from './schedule';
import { hooksAroundTests, hooksIn, MochaTrial, testsIn, type TestOrSuite } from './trial';
import { describeColumn, describeTrial, planForRow } from './trial-plan';

/** A trial may take this many times as long as its row did, and at least this many milliseconds. */
const SLOWDOWN = 10;
const LEAST_TIMEOUT = 2000;

/** What the tables of one run share. */
export interface AuditRun {
  readonly record: (record: AuditRecord) => void;
  /** The trials that have ended in earlier runs, each of which a trial has cut short. */
  readonly known: ReadonlyMap<string, TrialEndRecord>;
  /** The ids of the tables that the fence has stopped. */
  readonly stopped: Set<string>;
}

/** A row to run, with the name by which it is recorded. */
interface Step {
  readonly name: string;
  readonly test: number;
  readonly cells: readonly Cell[];
  readonly change?: Change;
}

/** Gives a step, and is given its verdict. It ends with the record of the finished table. */
type Steps = Generator<Step, AuditRecord, Verdict>;

function hasFailed(node: TestOrSuite): boolean {
  return testsIn(node).some((test) => test.isFailed());
}

function hasPassed(node: TestOrSuite): boolean {
  return testsIn(node).some((test) => test.isPassed()) && !hasFailed(node);
}

export class TableAudit {
  constructor(
    private readonly plan: Plan,
    private readonly declare: DeclarePlan,
    private readonly id: string,
    private readonly nodes: readonly TestOrSuite[],
    private readonly run: AuditRun,
  ) {}

  private get parent(): Mocha.Suite {
    return this.nodes[0]!.parent!;
  }

  private get isStopped(): boolean {
    return this.run.stopped.has(this.id);
  }

  private stop(why: string): void {
    if (!this.isStopped) this.run.record({ type: 'effect', table: this.id, why });
    this.run.stopped.add(this.id);
  }

  private readonly onEffect = (effect: Effect): void => {
    if (!this.isStopped) this.stop(`it ${describeEffect(effect)}, and its cells would be made up`);
  };

  /** Does work that sees changed cells. A function in `types` or `scope` sees them too. */
  private readonly fenced = <Result>(work: () => Result): Result =>
    this.plan.call.options.allowEffects ? work() : findFence()!.inside(this.onEffect, work);

  private unmarkedTests(hasEnded: (node: TestOrSuite) => boolean): number[] {
    const { tests } = this.plan;
    return [...tests.keys()].filter((at) => !tests[at]!.marks.fails && hasEnded(this.nodes[at]!));
  }

  private *steps(): Steps {
    const { plan, id } = this;
    const passed = this.unmarkedTests(hasPassed);
    const trials = new Schedule(plan, passed, this.parent.ctx).trials();
    let failedTest: number | undefined;
    let next = trials.next();
    while (!next.done) {
      const { test, column, cell, variant } = next.value;
      const cells = plan.table.rows[test]!.cells.with(column.index, cell);
      const name = `${id} ${test} ${column.index} ${variant}`;
      const verdict = yield { name, test, cells, change: describeTrial(plan, next.value) };
      if (verdict === 'failed') failedTest = test;
      next = trials.next(verdict);
    }
    // A failure proves nothing if the row would have failed unchanged, as one does that leaves a stub in place.
    if (failedTest !== undefined)
      yield { name: `${id} control`, test: failedTest, cells: plan.table.rows[failedTest]!.cells };
    return {
      type: 'finished table',
      table: id,
      passedRows: passed.map((test) => writtenRowOf(plan, test)),
      failedRows: this.unmarkedTests(hasFailed).map((test) => writtenRowOf(plan, test)),
      toCheck: next.value.toCheck.map(describeColumn),
      withOnlyAny: next.value.withOnlyAny.map(describeColumn),
    };
  }

  /** How long a row has taken, with its hooks. */
  private durationOf(test: number): number {
    const node = this.nodes[test]!;
    const tests = testsIn(node);
    const sum = (all: Mocha.Runnable[]): number =>
      all.reduce((total, { duration = 0 }) => total + duration, 0);
    return sum(tests) + tests.length * sum([...hooksIn(node), ...hooksAroundTests(this.parent)]);
  }

  private startTrial({ name: step, test, cells, change }: Step): MochaTrial {
    const { record } = this.run;
    const timeout = Math.max(LEAST_TIMEOUT, SLOWDOWN * this.durationOf(test));
    const limit = timeout * testsIn(this.nodes[test]!).length + LEAST_TIMEOUT;
    // The body of a group runs as the trial is declared, and may hang too.
    record({ type: 'start', step, table: this.id, change, pid: process.pid, limit });
    return new MochaTrial(this.parent, planForRow(this.plan, test, cells), this.declare, {
      timeout,
      fenced: this.fenced,
      onLateFailure: (cause) =>
        findFence()!.outside(() => record({ type: 'end', step, verdict: 'failed', cause })),
    });
  }

  /** Starts the next step whose verdict is not yet known. */
  private advance(steps: Steps, title: string, verdict?: Verdict): void {
    const { record, known } = this.run;
    const stepAfter = (last?: Verdict): ReturnType<Steps['next']> =>
      this.fenced(() => steps.next(last!));
    if (this.isStopped) return;
    let next = stepAfter(verdict);
    while (!next.done && known.has(next.value.name))
      next = stepAfter(known.get(next.value.name)!.verdict);
    if (this.isStopped) return;
    if (next.done) return record(next.value);
    const step = next.value.name;
    const trial = this.startTrial(next.value);
    whenReached(
      this.parent,
      () => title,
      () => {
        const ending = trial.finish();
        record({ type: 'end', step, ...ending });
        this.advance(steps, title, ending.verdict);
      },
    );
  }

  private begin(title: string): void {
    const nativeCode = this.plan.call.options.allowEffects ? undefined : describeNativeCode();
    if (nativeCode) this.stop(nativeCode);
    this.advance(this.steps(), title);
  }

  /** Has the trials run once all that is in the table's suite has. */
  schedule(): void {
    const title = (): string =>
      this.nodes
        .flatMap(testsIn)
        .find((test) => test.isPassed() || test.isFailed())
        ?.fullTitle() ?? '';
    this.parent.beforeAll(() => whenReached(this.parent, title, () => this.begin(title())));
  }
}
