// Where a table goes under `specify-each audit`.

import { writeRecord } from '../../base/records';
import { builtIn } from '../../base/system';
import type { Plan } from '../../cases/plan';
import { rootOf } from '../../runners/mocha/tree';
import { fullTextOf } from '../cells/column-cells';
import type { DeclarePlan } from '../protocol/declare';
import { givenIn } from '../protocol/given';
import { isTarget, placeOfCall, placeOfTable } from '../protocol/places';
import { isDeclaringTrial } from './late-suites';
import { writtenRowOf } from './other-cells';
import { endsIn, type AuditRecord } from './records';
import { catchErrorsOfTrials } from './sandbox';
import { TableAudit, type AuditRun } from './table-audit';
import type { TestOrSuite } from './trial';

/** For so many milliseconds after the last test, a trial that has passed may still throw. */
const WAIT_FOR_LATE_ERRORS = 100;
// A hook may put fake timers in place, so the real one is taken as this file loads.
const { setTimeout } = builtIn('node:timers');

/** How often each name for a table has been given in this process. */
const timesNamed = new Map<string, number>();
const runs = new WeakMap<Mocha.Suite, AuditRun>();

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

function beginRun(root: Mocha.Suite, folder: string): AuditRun {
  const { records } = givenIn<AuditRecord>(folder);
  let hasPassingTrial = false;
  const record = (one: AuditRecord): void => {
    if (one.type === 'end' && one.verdict === 'passed') hasPassingTrial = true;
    writeRecord(folder, one);
  };
  catchErrorsOfTrials();
  root.beforeAll('audit', () => record({ type: 'root start' }));
  root.afterAll('audit', async function () {
    this.timeout(0);
    if (hasPassingTrial) await new Promise((resolve) => setTimeout(resolve, WAIT_FOR_LATE_ERRORS));
    record({ type: 'root end' });
  });
  const effects = records.filter((one) => one.type === 'effect');
  return { record, known: endsIn(records), stopped: new Set(effects.map(({ table }) => table)) };
}

export function declareForAudit(plan: Plan, declare: DeclarePlan, folder: string): void {
  // A table inside a group is declared again in each trial of that group.
  if (isDeclaringTrial()) return declare(plan);
  const nodes: TestOrSuite[] = [];
  declare(plan, { onDeclared: (_, node) => nodes.push(node as TestOrSuite) });
  const root = rootOf(nodes[0]!.parent!);
  if (!runs.has(root)) runs.set(root, beginRun(root, folder));
  if (!isTarget(plan, givenIn(folder).target)) return;

  const run = runs.get(root)!;
  const key = keyOf(plan);
  const id = idOf(key, placeOfCall(plan), nodes[0]!.file);
  const marked = plan.tests.filter(({ marks }) => marks.skip || marks.fails);
  run.record({
    type: 'audited table',
    id,
    key,
    place: placeOfTable(plan),
    rows: plan.written.rows.length,
    markedRows: marked.map(({ index }) => writtenRowOf(plan, index)),
  });
  new TableAudit(plan, declare, id, nodes, run).schedule();
}
