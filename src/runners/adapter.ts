// What all runners but Mocha have in common. An adapter only declares a test or a group in its
// runner's words. The runner then runs the body, so timeouts, `done` and snapshots are its own.

import { exists } from '../base/paths';
import { quote } from '../base/text/printable';
import type { Batch, CallbackShape, Declared, RunnerTraits, StandIn } from '../cases/case';
import { environmentOf } from '../source/locate';
import type { Frame } from '../source/stack';
import { pointAtCell } from '../table/point';
import { wrongEntry } from './detect';
import type { RunnerFacts } from './list';
import { locationsIn } from './location';
import type { RowRef, Style } from './report/row';
import { unsupported, type Runner, type TestFunction } from './runner';
import { findSelection, isUnderRun, Selection, type Chosen } from './selection';

/** A test or a group to declare. */
export interface Declaration {
  readonly title: string;
  /** What a mark has added to the end of the title. */
  readonly note?: string;
  readonly mode?: 'skip' | 'only';
  /** In milliseconds. */
  readonly timeout?: number;
  readonly retries?: number;
  /** Whether the row is marked `@fails`, and is to run. */
  readonly fails?: boolean;
  /** The row that a failure must name. A test that reports a fault of the table has none. */
  readonly row?: RowRef;
  /** The line that editors should show. Finding it reads the source, so it is done on demand. */
  readonly location: () => Frame | undefined;
}

/** Runs one row, with `context` as `this`. */
export type Run = (context: object, extra?: unknown) => unknown;

export interface TestDeclaration extends Declaration {
  readonly run: Run;
  readonly callback?: CallbackShape;
  /** The function given to `.with`. */
  readonly test?: TestFunction;
}

export interface Adapter extends RunnerTraits {
  readonly facts: RunnerFacts;
  /** Throws if this version of the runner cannot work. It is called once. */
  checkVersion?(): void;
  style(): Style;
  /** An object that stands for the `describe` being declared, if the runner has snapshots. */
  snapshotScope?(): object | undefined;
  beforeEach(hook: () => void): void;
  test(declaration: TestDeclaration): void;
  /** Declares a `describe`, in which `fill` declares the user's tests. */
  group(declaration: Declaration, fill: () => void): void;
}

const UNITS: Readonly<Record<string, number>> = { s: 1000, m: 60_000, h: 3_600_000 };
export const LONGEST_TIMER = 2 ** 31 - 1;

/** Reads the option `timeout`. As in Mocha, 0 means no limit. */
export function toMilliseconds(timeout: number | string): number {
  const unit = UNITS[/[a-z]*$/.exec(String(timeout))![0]] ?? 1;
  return Math.min(parseFloat(String(timeout)) * unit || LONGEST_TIMER, LONGEST_TIMER);
}

const titlesByScope = new WeakMap<object, Set<string>>();

function warnOfSharedTitles({ table, items, site }: Batch, scope: object): void {
  const titles = titlesByScope.get(scope) ?? new Set();
  titlesByScope.set(scope, titles);
  const shared = items.find(({ title }) => titles.has(title));
  for (const { title } of items) titles.add(title);
  if (!shared) return;
  environmentOf(site).warn({
    problem: `another table in this group also has the title ${quote(shared.title)}, so the keys of their snapshots depend on their order`,
    remedy: 'Put each table in a describe of its own, or give one of them a title.',
    ...pointAtCell(table, shared.index),
  });
}

export function runnerFrom(adapter: Adapter): Runner {
  const { facts } = adapter;
  const selections = new Map<string | undefined, Selection | undefined>();
  let [isChecked, isInChosenGroup] = [false, false];

  /** Applies SPECIFY_ROW, if it is set. These runners load each spec file apart. */
  function chooseRows(batch: Batch, specFile?: string): [Chosen?, Selection?] {
    if (!selections.has(specFile)) selections.set(specFile, findSelection());
    const selection = selections.get(specFile);
    if (!selection) return [];
    const chosen = selection.choose(batch);
    // A later table of the file may still have the row, so a missing one is reported by a test.
    if (
      !selection.isChecked &&
      selection.sought !== undefined &&
      (chosen ?? !exists(selection.file))
    ) {
      selection.isChecked = true;
      const mode = facts.canFocus ? 'only' : undefined;
      const run = (): void => selection.checkFound();
      adapter.test({ title: 'SPECIFY_ROW', mode, location: () => undefined, run });
    }
    return [chosen ?? new Map(), selection];
  }

  /**
   * Checks that the runner can do what the table asks, and calls `declare` for each row. `onStart`
   * tells `specify-each run` that a chosen row has started.
   */
  function eachRow(
    batch: Batch,
    declare: (item: Declared, declaration: Declaration, onStart?: () => void) => void,
  ): void {
    const {
      table,
      options: { retries, timeout },
    } = batch;
    const mismatch = wrongEntry(facts);
    if (mismatch) throw mismatch;
    if (!isChecked) adapter.checkVersion?.();
    isChecked = true;
    if (retries && facts.lacksRetries) {
      const problem = `${facts.name} cannot retry one test, so the option "retries" would be ignored`;
      throw unsupported(problem, 'Remove the option, or retry inside the callback.');
    }
    const scope = table.rows.length > 0 && adapter.snapshotScope?.();
    if (scope) warnOfSharedTitles(batch, scope);
    const { specFile } = adapter.style();
    const [chosen, selection] = chooseRows(batch, specFile);
    // The chosen row may be inside a group. Then `only`, or the name filter of `run`, keeps the
    // group's other tests from running.
    const searchesGroups = selection?.sought !== undefined && (facts.canFocus ?? isUnderRun());
    const locationOf = locationsIn(batch, specFile);
    for (const item of batch.items) {
      const { title, marks, index } = item;
      const isChosen = isInChosenGroup || chosen?.has(item);
      const skip = marks.skip || (isChosen === false && !(searchesGroups && 'fill' in batch));
      const only = chosen ? facts.canFocus && isChosen : marks.only;
      const declaration: Declaration = {
        title,
        note: marks.note,
        mode: skip ? 'skip' : only ? 'only' : undefined,
        timeout: timeout === undefined ? undefined : toMilliseconds(timeout),
        retries,
        fails: marks.fails && !skip,
        row: { table, index, onFailure: batch.onFailure },
        location: () => locationOf(index),
      };
      declare(item, declaration, chosen?.get(item));
    }
  }

  return {
    ...facts,
    ...adapter,
    tests: (batch, test) =>
      eachRow(batch, (item, declaration, onStart) => {
        const run: Run = (context, extra) => {
          onStart?.();
          return batch.run(item, context, extra);
        };
        adapter.test(Object.assign(declaration, { run, callback: batch.callback, test }));
      }),
    groups: (batch, test) =>
      eachRow(batch, (item, declaration, onStart) => {
        const { location } = declaration;
        const standIn: StandIn = (title, run) =>
          adapter.test({
            title,
            mode: run ? undefined : 'skip',
            location,
            run: run ?? (() => {}),
            test,
          });
        adapter.group(declaration, () => {
          if (onStart) adapter.beforeEach(() => onStart());
          const wasInside = isInChosenGroup;
          isInChosenGroup ||= onStart !== undefined;
          batch.fill(item, standIn, {});
          isInChosenGroup = wasInside;
        });
      }),
  };
}
