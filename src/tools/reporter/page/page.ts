// A run as a Markdown page: the counts, the failures, and then every test.

import type Mocha from 'mocha';
import { render, type Diagnostic } from '../../../base/errors';
import { absolutePath } from '../../../base/paths';
import { fs, nodePath, printWarning, readVariable, withoutStubs } from '../../../base/system';
import { fileProblem } from '../../../files/read';
import { countsOf } from '../epilogue';
import type { Entry } from '../failed-table';
import type { State } from '../progress';
import { drawFailures } from './failures';
import { Overview } from './overview';

/** GitHub refuses a summary of more than 1 MiB. */
const MAX_BYTES = 1_000_000;
/** Enough for the blank lines between the parts, and for `NO_OVERVIEW`. */
const SPARE_BYTES = 100;
/** About what a code block shows on GitHub without scrolling. */
const PAGE_WIDTH = 120;

/** The states whose tests are counted in place of being listed, as the page gets too long. */
const SHORTENINGS: readonly (readonly State[])[] = [
  [],
  ['passed'],
  ['passed', 'pending'],
  ['passed', 'pending', 'failed'],
];
const NO_OVERVIEW = 'There are too many suites to list.';

export interface RunResults {
  readonly stats: Mocha.Stats;
  readonly entries: readonly Entry[];
  readonly fullTrace: boolean;
}

export class Page {
  readonly overview = new Overview();
  /** A test may change the variable, so it is read as the run begins. */
  private readonly summaryPath = readVariable('GITHUB_STEP_SUMMARY');

  /** `file` is the value of the option `markdown`, which is `true` if it was given none. */
  constructor(private readonly file: unknown) {}

  private drawOverview(maxBytes: number): string {
    for (const counted of SHORTENINGS) {
      const text = this.overview.draw(counted);
      if (Buffer.byteLength(text) <= maxBytes) return text;
    }
    return NO_OVERVIEW;
  }

  private draw({ stats, entries, fullTrace }: RunResults, maxBytes: number): string {
    const counts = countsOf(stats).map(({ text }) => text);
    const headline = counts.join(', ');
    const room = maxBytes - SPARE_BYTES - headline.length;
    const failures = drawFailures(entries, { width: PAGE_WIDTH, fullTrace }, room).join('\n\n');
    const overview = this.drawOverview(room - Buffer.byteLength(failures));
    return `${[headline, failures, overview].filter((part) => part !== '').join('\n\n')}\n`;
  }

  private writeTo(path: string, results: RunResults): void {
    fs.mkdirSync(nodePath.dirname(path), { recursive: true });
    const isSummary = !!this.summaryPath && absolutePath(this.summaryPath) === path;
    if (!isSummary) return fs.writeFileSync(path, this.draw(results, MAX_BYTES));
    // Other commands of the same step write to this file too.
    const usedBytes = fs.statSync(path, { throwIfNoEntry: false })?.size ?? 0;
    const gap = usedBytes > 0 ? '\n\n' : '';
    fs.appendFileSync(path, gap + this.draw(results, MAX_BYTES - usedBytes));
  }

  /** If the file cannot be written, it prints why. */
  write(results: RunResults): void {
    const { file } = this;
    const complain = (problem: Diagnostic): void =>
      printWarning(`specify-each: ${render(problem)}`);
    if (typeof file !== 'string' || file === '') {
      complain({ problem: 'the option "markdown" names no file', remedy: 'Write markdown=FILE.' });
      return;
    }
    try {
      withoutStubs(() => this.writeTo(absolutePath(file), results));
    } catch (cause) {
      complain({ ...fileProblem('written', cause), location: { file } });
    }
  }
}
