// Runs the trials of one table after its rows, and records them for `specify-each audit`.

import { writeRecord } from '../../base/records';
import { builtIn } from '../../base/system';
import type { Plan } from '../../cases/plan';
import { fullTextOf } from '../cells/column-cells';
import { placeOfCall, placeOfTable } from '../protocol/places';
import { verdictsIn, type AuditRecord, type Change, type TrialRun, type Verdict } from './records';
import { columnsToCheck, Schedule } from './schedule';
import { describeColumn, describeTrial, planForRow } from './trial-plan';
import type { Cell } from '../../table/table';
import type { DeclarePlan } from '../../runners/runner';
import { whenReached } from './late-suites';
import { hooksAroundTests, hooksIn, MochaTrial, testsIn } from './trial';

type Node = Mocha.Test | Mocha.Suite;

/** A trial may take this many times as long as its row did, and at least this many milliseconds. */
const SLOWDOWN = 10;
const LEAST_TIMEOUT = 2000;

/** A row to run, with the name by which it is recorded. */
interface Step {
  readonly name: string;
  readonly test: number;
  readonly cells: readonly Cell[];
  readonly change?: Change;
}

/** How often each name for a table has been given in this process. */
const timesNamed = new Map<string, number>();
const knownVerdicts = new WeakMap<readonly AuditRecord[], Map<string, Verdict>>();

function hashOf(parts: readonly unknown[]): string {
  return builtIn('node:crypto')
    .createHash('sha256')
    .update(JSON.stringify(parts))
    .digest('hex')
    .slice(0, 16);
}

/** The same for all calls that share a table. An array has no place, so its cells must tell. */
function keyOf(plan: Plan): string {
  const { origin, rows } = plan.written;
  const place = origin.locate?.(rows[0]!.line)
    ? placeOfTable(plan)
    : placeOfCall(plan).replace(/:\d+$/, '');
  return hashOf([place, rows.map(({ cells }) => cells.map(fullTextOf))]);
}

/** A name for one call, which is the same if the tests are started again. */
function idOf(key: string, call: string, specFile: string | undefined): string {
  const name = hashOf([key, call, specFile]);
  const times = (timesNamed.get(name) ?? 0) + 1;
  timesNamed.set(name, times);
  return `${name}.${times}`;
}

function hasPassed(node: Node): boolean {
  const tests = testsIn(node);
  return tests.some((test) => test.isPassed()) && !tests.some((test) => test.isFailed());
}

class TableAudit {
  constructor(
    private readonly plan: Plan,
    private readonly declare: DeclarePlan,
    private readonly id: string,
    private readonly nodes: readonly Node[],
    private readonly record: (record: AuditRecord) => void,
    private readonly known: ReadonlyMap<string, Verdict>,
  ) {}

  private get parent(): Mocha.Suite {
    return this.nodes[0]!.parent!;
  }

  private passingTests(): number[] {
    const isUnmarked = (test: number): boolean => !this.plan.tests[test]!.marks.fails;
    return [...this.nodes.keys()].filter(
      (test) => isUnmarked(test) && hasPassed(this.nodes[test]!),
    );
  }

  private *steps(): Generator<Step, void, Verdict> {
    const { plan, id } = this;
    const tests = this.passingTests();
    const trials = new Schedule(plan, tests, this.parent.ctx).trials();
    let failedTest: number | undefined;
    for (let next = trials.next(); !next.done;) {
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
    const timeout = Math.max(LEAST_TIMEOUT, SLOWDOWN * this.durationOf(test));
    const limit = timeout * testsIn(this.nodes[test]!).length + LEAST_TIMEOUT;
    const start = { type: 'start', step, table: this.id, change, pid: process.pid, limit } as const;
    return new MochaTrial(this.parent, planForRow(this.plan, test, cells), this.declare, {
      timeout,
      onStart: () => this.record(start),
      onLateFailure: () => this.record({ type: 'end', step, verdict: 'failed' }),
    });
  }

  /** Starts the next step whose verdict is not yet known. */
  private advance(steps: Generator<Step, void, Verdict>, title: string, verdict?: Verdict): void {
    let next = steps.next(verdict!);
    while (!next.done && this.known.has(next.value.name))
      next = steps.next(this.known.get(next.value.name)!);
    if (next.done) return;
    const step = next.value.name;
    const trial = this.startTrial(next.value);
    whenReached(
      this.parent,
      () => title,
      () => {
        const itsVerdict = trial.finish();
        this.record({ type: 'end', step, verdict: itsVerdict });
        this.advance(steps, title, itsVerdict);
      },
    );
  }

  /** Has the trials run once all that is in the table's suite has. */
  schedule(): void {
    const title = (): string =>
      this.nodes
        .flatMap(testsIn)
        .find((test) => test.isPassed())
        ?.fullTitle() ?? '';
    this.parent.beforeAll(() => {
      whenReached(this.parent, title, () => this.advance(this.steps(), title()));
    });
  }
}

/** `earlier` has the records of runs that a trial has ended. */
export function auditTable(
  plan: Plan,
  declare: DeclarePlan,
  { folder }: TrialRun,
  earlier: readonly AuditRecord[],
): void {
  const nodes: Node[] = [];
  declare(plan, { onDeclared: (_, node) => nodes.push(node as Node) });

  const key = keyOf(plan);
  const call = placeOfCall(plan);
  const id = idOf(key, call, nodes[0]!.file);
  const columns = columnsToCheck(plan).map(describeColumn);
  const record = (one: AuditRecord): void => writeRecord(folder, one);
  const rows = plan.written.rows.length;
  record({ type: 'audited table', id, key, place: placeOfTable(plan), rows, columns });
  if (columns.length === 0) return;

  if (!knownVerdicts.has(earlier)) knownVerdicts.set(earlier, verdictsIn(earlier));
  new TableAudit(plan, declare, id, nodes, record, knownVerdicts.get(earlier)!).schedule();
}
