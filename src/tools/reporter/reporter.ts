// Mocha's `spec` reporter, but for the rows of a table, which it prints as a table.

import Mocha from 'mocha';
import { render } from '../../base/errors';
import { printWarning } from '../../base/system';
import { messageOf } from '../../base/text/inspect';
import { fileProblem } from '../../files/read';
import { viewOf } from '../../runners/mocha/outcome';
import type { RowView } from '../../runners/mocha/view';
import { describeTable, detailOf, summaryOf, type FailedTable } from './failures';
import { cut, drawRow, fitWidths, lineWidth } from './grid';
import { guarded, withGuardedListeners } from './guard';
import { MarkdownPage } from './markdown';

const { Base } = Mocha.reporters;
const { color } = Base;

/** The width of a log, which has no edge. */
const LOG_WIDTH = 200;

function print(line: string = ''): void {
  // Mocha keeps the `console.log` from before any test could stub it.
  (Base as unknown as { consoleLog: typeof console.log }).consoleLog('%s', line);
}

function showTime(ms: number): string {
  const [unit, size] = ms >= 60_000 ? ['m', 60_000] : ms >= 1000 ? ['s', 1000] : ['ms', 1];
  return `${Math.round(ms / size)}${unit}`;
}

export class TableReporter extends Base {
  private readonly room = process.stdout.columns || Number(process.env.COLUMNS) || LOG_WIDTH;
  private readonly page?: MarkdownPage;
  private readonly pagePath?: unknown;
  /** The failures in the order of their numbers: plain tests and hooks, and whole tables. */
  private readonly listed: (Mocha.Test | FailedTable)[] = [];
  private readonly tables = new Map<string, { count: number; failed?: FailedTable }>();
  /** The table whose rows were printed last, and its widths on this screen. */
  private current?: { id: string; widths: number[] };
  private depth = 0;

  constructor(real: Mocha.Runner, options: Mocha.MochaOptions = {}) {
    const runner = withGuardedListeners(real);
    super(runner, options);
    this.runner = real;
    this.pagePath = (options.reporterOptions as { markdown?: unknown } | undefined)?.markdown;
    if (this.pagePath !== undefined) this.page = new MarkdownPage();
    runner.on('start', () => print());
    runner.on('suite', ({ title }) => {
      this.printPlain(color('suite', title), this.depth++);
      if (title) this.page?.heading(title, this.depth - 1);
    });
    runner.on('suite end', () => {
      this.current = undefined;
      if (--this.depth === 1) print();
    });
    runner.on('pass', (test) => this.passed(test));
    runner.on('pending', (test) => this.skipped(test));
    runner.on('fail', (test, error: Error) =>
      guarded(
        () => this.failed(test, error),
        () => this.listed.push(test),
      ),
    );
    runner.on('end', () =>
      guarded(
        () => this.finish(options.fullTrace === true),
        () => this.epilogue(),
      ),
    );
  }

  private printPlain(text: string, depth: number = this.depth): void {
    this.current = undefined;
    print('  '.repeat(depth) + text);
  }

  private printRow(mark: string, tone: string, view: RowView, result: string): void {
    const { id, header, widths: wanted } = view.table;
    const indent = '  '.repeat(this.depth);
    const room = this.room - indent.length - '✔ '.length;
    const isFirst = this.current?.id !== id;
    const { widths } = isFirst
      ? (this.current = { id, widths: fitWidths(wanted, room) })
      : this.current!;
    const draw = (cells: readonly string[]): string => drawRow(cells, widths, cut);
    if (isFirst) print(color('light', `${indent}  ${draw(header)}`));
    const text = [result, view.remark].filter(Boolean).join('  ');
    const beside = text && ` ${cut(text, Math.max(room - 1 - lineWidth(widths), 8))}`;
    const sign = color(tone === 'pass' ? 'checkmark' : tone, mark);
    print(`${indent}${sign} ${color(tone, draw(view.cells) + beside)}`);
    this.page?.row(mark, view, text);
    if (!this.tables.has(id)) this.tables.set(id, { count: 0 });
    this.tables.get(id)!.count++;
  }

  private passed(test: Mocha.Test): void {
    const { title, speed = 'fast', duration } = test;
    const [view, mark, time] = [viewOf(test), '✔', speed === 'fast' ? '' : `(${duration}ms)`];
    if (view) return this.printRow(mark, 'pass', view, time);
    this.printPlain(
      `${color('checkmark', mark)} ${color('pass', title)}${time && color(speed, ` ${time}`)}`,
    );
    this.page?.test(mark, title);
  }

  private skipped(test: Mocha.Test): void {
    const view = viewOf(test);
    if (view) return this.printRow('-', 'pending', view, '');
    this.printPlain(color('pending', `- ${test.title}`));
    this.page?.test('-', test.title);
  }

  private failed(test: Mocha.Test, error: Error): void {
    const view = viewOf(test);
    if (!view) {
      this.printPlain(color('fail', `${this.listed.push(test)}) ${test.title}`));
      return this.page?.test('✘', test.title, messageOf(error));
    }
    const row = { view, error };
    this.printRow('✘', 'fail', view, summaryOf(row));
    this.page?.detail(test.title, detailOf(row));
    const tally = this.tables.get(view.table.id)!;
    if (!tally.failed) this.listed.push((tally.failed = { test, rows: [], tally }));
    tally.failed.rows.push(row);
  }

  /** The lines that count the tests, each with its colour. */
  private counts(): (readonly [tone: string, text: string])[] {
    const { passes, pending, failures } = this.stats;
    const all = [
      ['green', passes, 'passing'],
      ['pending', pending, 'pending'],
      ['fail', failures, 'failing'],
    ] as const;
    return all
      .filter(([, amount], at) => at === 0 || amount > 0)
      .map(([tone, amount, word]) => [tone, `${amount} ${word}`]);
  }

  private finish(isFull: boolean): void {
    const time = color('light', ` (${showTime(this.stats.duration ?? 0)})`);
    const counts = this.counts().map(
      ([tone, text], at) => `  ${color(tone, text)}${at === 0 ? time : ''}`,
    );
    print(['', ...counts].join('\n'));
    // Mocha numbers a failure by its index, and passes over the holes of a list.
    let plain: Mocha.Test[] = [];
    this.listed.forEach((entry, at) => {
      if (!('rows' in entry)) plain[at] = entry;
      else print(['', ...describeTable(entry, at + 1, this.room, isFull)].join('\n'));
      const next = this.listed[at + 1];
      if (plain.length === 0 || (next && !('rows' in next))) return;
      Base.list(plain);
      plain = [];
    });
    print();
  }

  /** Mocha calls this last, and exits with the number that it is given. */
  override done(failures: number, exit?: (failures: number) => void): void {
    try {
      const counts = this.counts().map(([, text]) => text);
      this.page?.write(this.pagePath as string, counts.join(', '));
    } catch (cause) {
      const isNamed = typeof this.pagePath === 'string';
      const problem = isNamed
        ? { ...fileProblem('written', cause), location: { file: this.pagePath } }
        : { problem: 'the option "markdown" names no file', remedy: 'Write markdown=FILE.' };
      guarded(() => printWarning(`specify-each: ${render(problem)}`));
    }
    exit?.(failures);
  }
}
