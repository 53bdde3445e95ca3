// What all runners but Mocha have in common. An adapter only declares a test or a group in its
// runner's words. The runner then runs the body, so timeouts, `done` and snapshots are its own.

import { quote } from '../base/text/printable';
import { warn } from '../base/warn';
import type { Batch, CallbackShape, Case, Declared, RunnerTraits, StandIn } from '../cases/case';
import { findCall } from '../source/locate';
import type { Frame } from '../source/stack';
import { pointAtCell } from '../table/point';
import { wrongEntry } from './detect';
import type { RunnerFacts } from './list';
import { locationsIn } from './location';
import type { RowOf, Style } from './report/row';
import { unsupported, type Runner, type TestFunction } from './runner';
import { announcing, isUnderRun, rowChooser } from './selection';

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
  readonly row?: RowOf;
  /** The line that editors should show. Finding it reads the source, so it is done on demand. */
  readonly location: () => Frame | undefined;
  /** Tells `specify-each run` that the row has started. */
  readonly onStart?: () => void;
}

export interface TestDeclaration extends Declaration {
  readonly run: Case['run'];
  readonly callback?: CallbackShape;
  /** The function given to `.with`. */
  readonly test?: TestFunction;
}

export interface Adapter extends RunnerTraits {
  readonly facts: RunnerFacts;
  readonly canRetry: boolean;
  /** Whether `only` works with no flag, and so can narrow a file to the rows of SPECIFY_ROW. */
  readonly canFocus: boolean;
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

function warnOfSharedTitles({ table, items, site }: Batch<Declared>, scope: object): void {
  const titles = titlesByScope.get(scope) ?? new Set();
  titlesByScope.set(scope, titles);
  const shared = items.find(({ title }) => titles.has(title));
  for (const { title } of items) titles.add(title);
  if (!shared) return;
  const { location, excerpt } = pointAtCell(table, shared.index);
  warn({
    problem: `another table in this group also has the title ${quote(shared.title)}, so the keys of their snapshots depend on their order`,
    remedy: 'Put each table in a describe of its own, or give one of them a title.',
    location: location?.file ? location : findCall(site),
    excerpt,
  });
}

export function runnerFrom(adapter: Adapter): Runner {
  let [isChecked, isInChosenGroup] = [false, false];
  const chooseRows = rowChooser((run) =>
    adapter.test({
      title: 'SPECIFY_ROW',
      mode: adapter.canFocus ? 'only' : undefined,
      location: () => undefined,
      run,
    }),
  );

  /** Checks that the runner can do what the table asks, and gives the declaration of each row. */
  function prepare(batch: Batch<Declared>): (item: Declared) => Declaration {
    const { table, options } = batch;
    const { retries } = options;
    const mismatch = wrongEntry(adapter.facts);
    if (mismatch) throw mismatch;
    if (!isChecked) adapter.checkVersion?.();
    isChecked = true;
    if (retries && !adapter.canRetry) {
      throw unsupported(
        `${adapter.facts.name} cannot retry one test, so the option "retries" would be ignored`,
        'Remove the option, or retry inside the callback.',
      );
    }
    const scope = table.rows.length > 0 && adapter.snapshotScope?.();
    if (scope) warnOfSharedTitles(batch, scope);
    const { specFile } = adapter.style().launch;
    const timeout = options.timeout === undefined ? undefined : toMilliseconds(options.timeout);
    const { chosen, isSought } = chooseRows(batch, specFile);
    const locationOf = locationsIn(batch, specFile);
    return (item) => {
      const { title, marks, index } = item;
      const isChosen = isInChosenGroup || chosen?.has(item);
      // The chosen row may be inside this group. Then `only`, or the name filter of `run`, keeps
      // the group's other tests from running.
      const mayHoldRow = 'fill' in item && isSought && (adapter.canFocus || isUnderRun());
      const skip = marks.skip || (isChosen === false && !mayHoldRow);
      const only = chosen ? adapter.canFocus && isChosen : marks.only;
      return {
        title,
        note: marks.note,
        mode: skip ? 'skip' : only ? 'only' : undefined,
        timeout,
        retries,
        fails: marks.fails && !skip,
        row: { table, index },
        location: () => locationOf(index),
        onStart: chosen?.get(item),
      };
    };
  }

  return {
    ...adapter.facts,
    ...adapter,
    tests(batch, test) {
      const declarationOf = prepare(batch);
      const { callback } = batch;
      for (const item of batch.items) {
        const declaration = declarationOf(item);
        adapter.test(
          Object.assign(declaration, {
            run: announcing(item, declaration.onStart),
            callback,
            test,
          }),
        );
      }
    },
    groups(batch, test) {
      const declarationOf = prepare(batch);
      for (const item of batch.items) {
        const declaration = declarationOf(item);
        const { location, onStart } = declaration;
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
          item.fill(standIn, {});
          isInChosenGroup = wasInside;
        });
      }
    },
  };
}
