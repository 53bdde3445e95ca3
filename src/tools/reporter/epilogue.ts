// The end of a run: the counts, and the list of failures.

import type Mocha from 'mocha';
import { messageOf } from '../../base/text/inspect';
import { MINUTE, SECOND } from '../../base/time';
import type { DrawOptions } from './details';
import type { Entry, FailedTable, FailedTest } from './failed-table';
import { guarded } from './guard';
import { drawListing } from './listing';
import { Base, paint, print, safeLine } from './output';

export interface Count {
  readonly tone: string;
  readonly text: string;
}

export function countsOf({ passes, pending, failures }: Mocha.Stats): Count[] {
  const counts = [{ tone: 'green', text: `${passes} passing` }];
  if (pending > 0) counts.push({ tone: 'pending', text: `${pending} pending` });
  if (failures > 0) counts.push({ tone: 'fail', text: `${failures} failing` });
  return counts;
}

function showDuration(milliseconds: number): string {
  if (milliseconds >= MINUTE) return `${Math.round(milliseconds / MINUTE)}m`;
  if (milliseconds >= SECOND) return `${Math.round(milliseconds / SECOND)}s`;
  return `${milliseconds}ms`;
}

function printCounts(stats: Mocha.Stats): void {
  const [passing, ...others] = countsOf(stats).map(({ tone, text }) => `  ${paint(tone, text)}`);
  const duration = paint('light', ` (${showDuration(stats.duration ?? 0)})`);
  print(['', `${passing}${duration}`, ...others].join('\n'));
}

/**
 * The error that Mocha would list for a failure. The first is on the test, where it may have gained
 * a row. Mocha adds later ones to its property `multiple`.
 */
function listedError({ test, error }: Pick<FailedTest, 'test' | 'error'>): Error {
  const first: (Error & { multiple?: Error[] }) | undefined = test.err;
  return !first || first.multiple?.includes(error) ? error : first;
}

/** Has Mocha's own code list failures, with numbers from `index + 1` on. */
function listByMocha(failures: readonly FailedTest[], index: number): void {
  // Mocha numbers a failure by its index, and passes over the holes of a list.
  const list: unknown[] = [];
  failures.forEach((failure, at) => {
    list[index + at] = { err: listedError(failure), titlePath: () => failure.test.titlePath() };
  });
  Base.list(list as Mocha.Test[]);
}

/** Lists one failure, or at least its title and message if Mocha's code throws too. */
function listOne(failure: FailedTest, index: number): void {
  if (failure.fault !== undefined) {
    const notice = `specify-each could not draw this failure as a row (${failure.fault}), so Mocha lists it:`;
    print(`\n  ${safeLine(notice)}`);
  }
  guarded(
    () => listByMocha([failure], index),
    () => print(`  ${index + 1}) ${failure.test.title}: ${messageOf(failure.error)}`),
  );
}

function listTable(table: FailedTable, index: number, options: DrawOptions): void {
  const draw = (): void => {
    const { title, failures, closing } = drawListing(table, options);
    const heading = paint('error title', `  ${index + 1}) ${title}`);
    print(['', heading, ...failures.flat(), ...closing].join('\n'));
  };
  guarded(draw, (fault) => {
    for (const { test, error } of table.rows)
      listOne({ kind: 'test', test, error, fault: messageOf(fault) }, index);
  });
}

function isPlain(entry: Entry | undefined): entry is FailedTest {
  return entry?.kind === 'test' && entry.fault === undefined;
}

/** Plain failures that follow each other are listed in one call, and so are spaced as by `spec`. */
function listFailures(entries: readonly Entry[], options: DrawOptions): void {
  let waiting: FailedTest[] = [];
  entries.forEach((entry, index) => {
    if (entry.kind === 'table') return listTable(entry, index, options);
    if (entry.fault !== undefined) return listOne(entry, index);
    waiting.push(entry);
    if (isPlain(entries[index + 1])) return;
    const start = index + 1 - waiting.length;
    guarded(
      () => listByMocha(waiting, start),
      () => waiting.forEach((failure, at) => listOne(failure, start + at)),
    );
    waiting = [];
  });
}

export function printEpilogue(
  stats: Mocha.Stats,
  entries: readonly Entry[],
  options: DrawOptions,
): void {
  printCounts(stats);
  listFailures(entries, options);
  print();
}
