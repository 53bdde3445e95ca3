// SPECIFY_ROW=file:line runs one row.

import { TableError } from '../../errors';
import { isSameFile } from '../../platform';
import { readVariable } from '../../system';
import type { Table } from '../../table/table';
import { messageOf } from '../../text/inspect';
import { quote } from '../../text/printable';
import { rootOf } from './late';

type Declared = Mocha.Test | Mocha.Suite;

interface Selection {
  readonly file: string;
  readonly lines: ReadonlySet<number>;
  /** Every line of the file at which a row was seen. */
  readonly seen: Set<number>;
  readonly chosen: Set<Declared>;
}

/** Keyed by the root suite, which each run makes anew. */
const selections = new WeakMap<Mocha.Suite, Selection>();

function selectionError(problem: string, remedy: string, cause?: unknown): TableError {
  return new TableError({ code: 'ROW_SELECTION', problem, remedy, cause, location: {} });
}

function parse(variable: string): Selection {
  const parts = variable.split(':');
  const fileParts = Math.max(1, parts.findLastIndex((part) => !/^\d+$/.test(part)) + 1);
  if (fileParts === parts.length || parts[0] === '') {
    throw selectionError(
      `SPECIFY_ROW is ${quote(variable)}, which is not a file and a line`,
      'Write it like spec/name.spec.ts:14, or spec/name.spec.ts:14:16 for two rows.',
    );
  }
  const lines = new Set(parts.slice(fileParts).map(Number));
  return { file: parts.slice(0, fileParts).join(':'), lines, seen: new Set(), chosen: new Set() };
}

/** Declaring a test with `only` is both the way to the root suite and the way to ask Mocha's leave. */
function findRoot(it: Mocha.TestFunction): Mocha.Suite {
  let suite: Mocha.Suite;
  try {
    suite = it.only('SPECIFY_ROW').parent!;
    suite.tests.pop();
  } catch (cause) {
    throw selectionError(
      `SPECIFY_ROW works as .only does, and Mocha says: ${messageOf(cause)}`,
      'Run without --parallel and --forbid-only. If a config file sets them, add --no-parallel --no-forbid-only.',
      cause,
    );
  }
  return rootOf(suite);
}

function checkFound({ file, lines, seen }: Selection): void {
  const line = [...lines].find((wanted) => !seen.has(wanted));
  if (line === undefined) return;
  const [nearest] = [...seen].sort((a, b) => Math.abs(a - line) - Math.abs(b - line));
  throw selectionError(
    `SPECIFY_ROW names ${file}:${line}, but no row is there`,
    nearest === undefined
      ? 'No table was found in that file. Check the path, and that Mocha loads the spec that uses it.'
      : `The nearest row is at line ${nearest}.`,
  );
}

function prune(suite: Mocha.Suite, chosen: ReadonlySet<Declared>): boolean {
  suite.tests = suite.tests.filter((test) => chosen.has(test));
  suite.suites = suite.suites.filter((child) => chosen.has(child) || prune(child, chosen));
  return suite.tests.length + suite.suites.length > 0;
}

function begin(root: Mocha.Suite, selection: Selection): Selection {
  selections.set(root, selection);
  // Mocha calls `filterOnly` once every file has loaded. Its own filter would keep other `only`
  // tests, and would drop a row in a nested suite when one in the outer suite is chosen too.
  const filterOnly = (): boolean => {
    checkFound(selection);
    return prune(root, selection.chosen);
  };
  Object.assign(root, { filterOnly });
  return selection;
}

/** If SPECIFY_ROW is set, a function to be told of each test or group declared for a row. */
export function selectRows(
  table: Table,
  it: Mocha.TestFunction,
): ((index: number, declared: Declared) => void) | undefined {
  const variable = readVariable('SPECIFY_ROW');
  if (!variable) return undefined;
  const root = findRoot(it);
  const selection = selections.get(root) ?? begin(root, parse(variable));
  let inFile: boolean | undefined;
  return (index, declared) => {
    const place = table.origin.locate?.(table.rows[index]!.line);
    if (!place || !(inFile ??= isSameFile(place.file, selection.file))) return;
    selection.seen.add(place.line);
    if (selection.lines.has(place.line)) selection.chosen.add(declared);
  };
}
