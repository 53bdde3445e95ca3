import { AsyncResource } from 'node:async_hooks';
import { after, afterEach, describe, it, type TestContext } from 'node:test';
import { ARGV, EXEC_ARGV } from '../base/system';
import { wrongEntry } from './detect';
import { portable, type Settings, type Watch } from './portable';
import { addRows, inMessage, withRows, type Style } from './report/row';

function style(): Style {
  const launch = { command: ['node', '--test'], nodeFlags: true, specFile: ARGV[1] };
  return { launch, layout: inMessage };
}

function optionsOf({ mode, timeout }: Settings): object {
  return { [mode]: true, timeout };
}

/** Declares a test at the top of the file, from wherever it is called. */
const atTop = AsyncResource.bind((title: string, body: () => void) => void it(title, body));

function watchGroup(title: string, { row, expectation }: Watch): void {
  afterEach((context) => {
    // Node wraps what was thrown.
    const { error } = context as { error?: Error };
    const thrown = error?.cause instanceof Error ? error.cause : error;
    // Only `todo` keeps a failed test from failing the run.
    if (expectation?.excuses(thrown ? [thrown] : []))
      (context as TestContext).todo('expected to fail');
    else for (const shown of new Set([thrown, error])) addRows(shown, [row], style());
  });
  // A test that a filter leaves out might be the one that fails.
  if (!expectation || EXEC_ARGV.some((flag) => /^--test-(?:name|skip)-pattern/.test(flag))) return;
  after(() => {
    const error = expectation.verdict();
    if (!error) return;
    // Node 22 exits with 0 if only a suite's hook has failed.
    atTop(title, () => {
      throw withRows(error, [row], style());
    });
  });
}

export const node = portable<TestContext>({
  name: 'node:test',
  retries: false,
  focuses: false,
  checkRunning() {
    const error = wrongEntry('node:test');
    if (error) throw error;
  },
  style,
  test: (title, settings, body) =>
    void it(title, optionsOf(settings), (context) => body(context) as void),
  group(title, settings, fill, watch) {
    void describe(title, optionsOf(settings), () => {
      fill();
      watchGroup(title, watch);
    });
  },
  skip: (context) => context.skip('expected to fail'),
});
