// What all runners but Mocha have in common. An adapter only declares a test or a group in its
// runner's words. The runner then runs the body, so timeouts, `done` and snapshots are its own.

import { quote } from '../base/text/printable';
import type {
  Batch,
  CallbackShape,
  Declared,
  Groups,
  RunnerTraits,
  StandIn,
  Tests,
} from '../cases/case';
import { environmentOf } from '../source/locate';
import type { Frame } from '../source/stack';
import { pointAtCell } from '../table/point';
import { RowChooser, type RowMode } from './chooser';
import { wrongEntry } from './detect';
import type { RunnerFacts } from './list';
import { locationsIn } from './location';
import type { RowRef, Style } from './report/row';
import { unsupported, type Runner, type TestFunction } from './runner';

/** A test or a group to declare. */
export interface Declaration {
  readonly title: string;
  /** What a mark has added to the end of the title. */
  readonly note?: string;
  readonly mode?: RowMode;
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
  const text = String(timeout);
  const unit = /[a-z]*$/.exec(text)![0];
  const milliseconds = parseFloat(text) * (UNITS[unit] ?? 1);
  return milliseconds === 0 ? LONGEST_TIMER : Math.min(milliseconds, LONGEST_TIMER);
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

/** A row that is ready to be declared. */
interface ReadyRow {
  readonly item: Declared;
  readonly declaration: Declaration;
  /** Tells `specify-each run` that a chosen row has started. */
  readonly onStart?: () => void;
}

/** Declares the tests and the groups of tables through an adapter. */
class Declarer {
  private readonly chooser: RowChooser;
  private isVersionChecked = false;

  constructor(private readonly adapter: Adapter) {
    this.chooser = new RowChooser(adapter.facts, (title, mode, run) =>
      adapter.test({ title, mode, location: () => undefined, run }),
    );
  }

  /** Throws if this is the wrong runner, or if it cannot do what the table asks. */
  private checkRunner({ options }: Batch): void {
    const { facts } = this.adapter;
    const mismatch = wrongEntry(facts);
    if (mismatch) throw mismatch;
    if (!this.isVersionChecked) this.adapter.checkVersion?.();
    this.isVersionChecked = true;
    if (options.retries && facts.lacksRetries) {
      const problem = `${facts.name} cannot retry one test, so the option "retries" would be ignored`;
      throw unsupported(problem, 'Remove the option, or retry inside the callback.');
    }
  }

  private prepare(batch: Batch): ReadyRow[] {
    this.checkRunner(batch);
    const { table, options, onFailure } = batch;
    const scope = table.rows.length > 0 && this.adapter.snapshotScope?.();
    if (scope) warnOfSharedTitles(batch, scope);
    const { specFile } = this.adapter.style();
    const choiceFor = this.chooser.choose(batch, specFile);
    const locationOf = locationsIn(batch, specFile);
    const timeout = options.timeout === undefined ? undefined : toMilliseconds(options.timeout);
    return batch.items.map((item) => {
      const { title, marks, index } = item;
      const { mode, onStart } = choiceFor(item);
      const declaration: Declaration = {
        title,
        note: marks.note,
        mode,
        timeout,
        retries: options.retries,
        fails: marks.fails && mode !== 'skip',
        row: { table, index, onFailure },
        location: () => locationOf(index),
      };
      return { item, declaration, onStart };
    });
  }

  tests(batch: Tests, test?: TestFunction): void {
    for (const { item, declaration, onStart } of this.prepare(batch)) {
      const run: Run = (context, extra) => {
        onStart?.();
        return batch.run(item, context, extra);
      };
      this.adapter.test(Object.assign(declaration, { run, callback: batch.callback, test }));
    }
  }

  groups(batch: Groups, test?: TestFunction): void {
    const { adapter } = this;
    for (const { item, declaration, onStart } of this.prepare(batch)) {
      const standIn: StandIn = (title, run) => {
        const mode = run ? undefined : 'skip';
        adapter.test({ title, mode, location: declaration.location, run: run ?? (() => {}), test });
      };
      const fill = (): void => batch.fill(item, standIn, {});
      adapter.group(declaration, () => {
        if (!onStart) return fill();
        adapter.beforeEach(() => onStart());
        this.chooser.inChosenGroup(fill);
      });
    }
  }
}

export function runnerFrom(adapter: Adapter): Runner {
  const declarer = new Declarer(adapter);
  return {
    ...adapter.facts,
    ...adapter,
    tests: (batch, test) => declarer.tests(batch, test),
    groups: (batch, test) => declarer.groups(batch, test),
  };
}
