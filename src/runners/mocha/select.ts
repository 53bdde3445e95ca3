// Leaves only the rows that SPECIFY_ROW names in Mocha's tree of suites.

import { messageOf } from '../../base/text/inspect';
import type { Batch, Declared } from '../../cases/case';
import { findSelection, selectionError, type Selection } from '../selection';
import { rootOf } from './late';

type Node = Mocha.Test | Mocha.Suite;

interface Pruning {
  readonly selection: Selection;
  readonly kept: Set<Node>;
}

/** Keyed by the root suite, which each run makes anew. */
const prunings = new WeakMap<Mocha.Suite, Pruning>();

/**
 * Finds the root suite through a trial `it.only`, which also throws if Mocha's flags forbid `only`.
 */
function findRoot(it: Mocha.TestFunction): Mocha.Suite {
  let suite: Mocha.Suite;
  try {
    suite = it.only('SPECIFY_ROW').parent!;
    suite.tests.pop();
  } catch (cause) {
    throw selectionError(
      `SPECIFY_ROW works as .only does, and Mocha says: ${messageOf(cause)}`,
      'Run without --parallel and --forbid-only, as "npx specify-each run FILE:LINE" does.',
      cause,
    );
  }
  return rootOf(suite);
}

function prune(suite: Mocha.Suite, kept: ReadonlySet<Node>): boolean {
  suite.tests = suite.tests.filter((test) => kept.has(test));
  suite.suites = suite.suites.filter((child) => kept.has(child) || prune(child, kept));
  return suite.tests.length + suite.suites.length > 0;
}

function begin(root: Mocha.Suite, pruning: Pruning): Pruning {
  prunings.set(root, pruning);
  // Mocha calls `filterOnly` once every file has loaded. Its own filter would keep other `only`
  // tests, and would drop a row in a nested suite when one in the outer suite is chosen too.
  const filterOnly = (): boolean => {
    const error = pruning.selection.unreported();
    if (error) throw error;
    return prune(root, pruning.kept);
  };
  Object.assign(root, { filterOnly });
  return pruning;
}

/**
 * If SPECIFY_ROW is set, gives a function to call with the test or suite that was declared for each
 * item.
 */
export function selectRows(
  { table, items }: Batch<Declared>,
  it: Mocha.TestFunction,
): ((item: Declared, node: Node) => void) | undefined {
  const fresh = findSelection();
  if (!fresh) return undefined;
  const root = findRoot(it);
  const { selection, kept } =
    prunings.get(root) ?? begin(root, { selection: fresh, kept: new Set() });
  const chosen = selection.choose(table, items);
  return (item, node) => {
    const onStart = chosen?.get(item);
    if (!onStart) return;
    kept.add(node);
    if ('suites' in node) return void node.beforeEach(() => onStart());
    node.parent!.beforeEach(function () {
      if (this.currentTest === node) onStart();
    });
  };
}
