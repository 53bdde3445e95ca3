// Runs the search of `specify-each suggest` as the one test of the run.

import { writeRecord } from '../../base/records';
import type { Plan } from '../../cases/plan';
import type { DeclarePlan } from '../protocol/declare';
import { givenIn } from '../protocol/given';
import { isTarget } from '../protocol/places';
import type { RefusalRecord } from '../protocol/records';
import { suggestRows } from './suggest';
import { findInterface } from '../../runners/mocha/interface';
import { findRoot, prune } from '../../runners/mocha/select';

const NOT_YIELDS: RefusalRecord = {
  type: 'refusal',
  why: 'this table is not one of specifyEach.yields, so there is no function to call.',
};

/** The test of the search. If several calls share the table, it is that of the first. */
const kept = new Set<Mocha.Test>();

/** Call this for every table, so that no other test runs even if none is the target. */
function keepOnlySearch(): void {
  const root = findRoot(findInterface().it);
  Object.assign(root, { filterOnly: () => prune(root, kept) });
}

function declareSearch(plan: Plan, folder: string): void {
  if (plan.call.form !== 'yields') return writeRecord(folder, NOT_YIELDS);
  if (kept.size > 0) return;
  // With the title of a row, `--grep` chooses it as it does the table.
  const test = findInterface().it(plan.tests[0]!.title, async function () {
    // Mocha keeps a timer even for a test with no timeout. It would hide that a promise can never settle.
    await Promise.resolve();
    test.clearTimeout();
    await suggestRows(plan, this, folder);
  });
  test.timeout(0);
  test.retries(0);
  kept.add(test);
}

export function declareForSuggest(plan: Plan, declare: DeclarePlan, folder: string): void {
  keepOnlySearch();
  if (isTarget(plan, givenIn(folder).target)) declareSearch(plan, folder);
  // The target may be inside a group, so every table is declared.
  declare(plan);
}
