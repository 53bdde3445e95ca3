// Mocha's `spec` reporter, but for the rows of a table, which it prints as a table.

import type Mocha from 'mocha';
import { messageOf } from '../../base/text/inspect';
import { viewOf } from '../../runners/mocha/reporter-feed';
import type { RowView } from '../../runners/mocha/view/row';
import { printEpilogue } from './epilogue';
import { toFailedRow, type Entry, type FailedTable } from './failed-table';
import { guarded, withGuardedListeners } from './guard';
import { Base, print, safeLine } from './output';
import { Page } from './page/page';
import { Progress, type State } from './progress';

/** The width of a log, which has no edge. */
const LOG_WIDTH = 200;

/** What is known of a table so far. */
interface Tally {
  readonly ended: Set<number>;
  failed?: FailedTable;
}

/**
 * Prints the rows of a table as a table, and all else as Mocha's `spec` reporter does.
 * @example
 * // .mocharc.json
 * { "reporter": "specify-each/reporter", "reporter-option": ["markdown=reports/tests.md"] }
 */
export class TableReporter extends Base {
  private readonly width = process.stdout.columns || Number(process.env.COLUMNS) || LOG_WIDTH;
  private readonly progress = new Progress(this.width);
  private readonly page?: Page;
  /** The failures in the order of their numbers. */
  private readonly entries: Entry[] = [];
  private readonly tallies = new Map<string, Tally>();

  constructor(runner: Mocha.Runner, options: Mocha.MochaOptions = {}) {
    const events = withGuardedListeners(runner);
    super(events, options);
    this.runner = runner;
    const { markdown } = (options.reporterOptions ?? {}) as { markdown?: unknown };
    if (markdown !== undefined) this.page = new Page(markdown);

    events.on('start', () => print());
    events.on('suite', (suite) => this.onSuite(suite));
    events.on('suite end', () => this.progress.closeSuite());
    events.on('pass', (test) => this.onEnd('passed', test));
    events.on('pending', (test) => this.onEnd('pending', test));
    events.on('fail', (test, error: Error) => this.onFail(test, error));
    events.on('end', () => this.onRunEnd());
  }

  /** Unlike the reporter's options, the runner is the same under a wrapper of several reporters. */
  private get fullTrace(): boolean {
    return Boolean(this.runner.fullStackTrace);
  }

  private onSuite({ title }: Mocha.Suite): void {
    const { depth } = this.progress;
    this.progress.openSuite(title);
    if (title) this.page?.overview.heading(title, depth);
  }

  private showRow(state: State, test: Mocha.Test, view: RowView, comment: string): Tally {
    const { id } = view.table;
    if (!this.tallies.has(id)) this.tallies.set(id, { ended: new Set() });
    const tally = this.tallies.get(id)!;
    tally.ended.add(view.index);
    this.page?.overview.row(state, test.title, view, comment);
    this.progress.row(state, test, view, comment);
    return tally;
  }

  private showTest(state: State, test: Mocha.Test): void {
    this.progress.test(state, test);
    this.page?.overview.test(state, test.title);
  }

  private onEnd(state: State, test: Mocha.Test): void {
    try {
      const view = viewOf(test);
      if (view) {
        this.showRow(state, test, view, view.remark);
        return;
      }
    } catch {
      // The row is shown by its title.
    }
    this.showTest(state, test);
  }

  private addFailedRow(test: Mocha.Test, error: Error, view: RowView): void {
    const row = toFailedRow(test, error, view);
    const comment = `${safeLine(row.failure.summary)}  ${view.remark}`.trimEnd();
    const tally = this.showRow('failed', test, view, comment);
    if (!tally.failed) {
      tally.failed = { kind: 'table', rows: [], ended: tally.ended };
      this.entries.push(tally.failed);
    }
    tally.failed.rows.push(row);
  }

  private onFail(test: Mocha.Test, error: Error): void {
    let fault: string | undefined;
    try {
      const view = viewOf(test);
      if (view) return this.addFailedRow(test, error, view);
    } catch (thrown) {
      fault = messageOf(thrown);
    }
    this.entries.push({ kind: 'test', test, error, fault });
    this.progress.failure(test, this.entries.length);
    this.page?.overview.test('failed', test.title);
  }

  private onRunEnd(): void {
    const options = { width: this.width, fullTrace: this.fullTrace };
    guarded(
      () => printEpilogue(this.stats, this.entries, options),
      () => this.epilogue(),
    );
  }

  /** Mocha calls this last, and exits with the number that it is given. */
  override done(failures: number, exit?: (failures: number) => void): void {
    const { stats, entries, fullTrace } = this;
    guarded(() => this.page?.write({ stats, entries, fullTrace }));
    exit?.(failures);
  }
}
