// Leaves only the rows that SPECIFY_ROW names in Mocha's tree of suites.

import { messageOf } from '../../base/text/inspect';
import type { Batch, Declared } from '../../cases/case';
import { findSelection, selectionError, type Selection } from '../selection';
import { rootOf } from './tree';

type TestOrSuite = Mocha.Test | Mocha.Suite;

/** Keyed by the root suite, which each run makes anew. */
const prunings = new WeakMap<Mocha.Suite, { selection: Selection; kept: Set<TestOrSuite> }>();

/**
 * Finds the root suite through a trial `it.only`, which also throws if Mocha's flags forbid `only`.
 */
export function findRoot(it: Mocha.TestFunction): Mocha.Suite {
  try {
    const suite = it.only('SPECIFY_ROW').parent!;
    suite.tests.pop();
    return rootOf(suite);
  } catch (cause) {
    throw selectionError(
      `SPECIFY_ROW works as .only does, and Mocha says: ${messageOf(cause)}`,
      'Run without --parallel and --forbid-only, as "npx specify-each run FILE:LINE" does.',
      cause,
    );
  }
}

export function prune(suite: Mocha.Suite, kept: ReadonlySet<TestOrSuite>): boolean {
  suite.tests = suite.tests.filter((test) => kept.has(test));
  suite.suites = suite.suites.filter((child) => kept.has(child) || prune(child, kept));
  return suite.tests.length + suite.suites.length > 0;
}

function beginPruning(root: Mocha.Suite, selection: Selection): void {
  const kept = new Set<TestOrSuite>();
  prunings.set(root, { selection, kept });
  // Mocha calls `filterOnly` once every file has loaded. Its own filter would keep other `only`
  // tests, and would drop a row in a nested suite when one in the outer suite is chosen too.
  const filterOnly = (): boolean => {
    if (!selection.isChecked) selection.checkFound();
    return prune(root, kept);
  };
  Object.assign(root, { filterOnly });
}

/** If SPECIFY_ROW is set, gives a function to call with each item's test or suite. */
export function selectRows(
  batch: Batch,
  it: Mocha.TestFunction,
): ((item: Declared, node: TestOrSuite) => void) | undefined {
  const fresh = findSelection();
  if (!fresh) return undefined;
  const root = findRoot(it);
  if (!prunings.has(root)) beginPruning(root, fresh);
  const { selection, kept } = prunings.get(root)!;
  const chosen = selection.choose(batch);
  return (item, node) => {
    const onStart = chosen?.get(item);
    if (!onStart) return;
    kept.add(node);
    const isGroup = 'suites' in node;
    const suite = isGroup ? node : node.parent!;
    suite.beforeEach(function () {
      if (isGroup || this.currentTest === node) onStart();
    });
  };
}
