import type * as Vitest from 'vitest' with { 'resolution-mode': 'import' };
import { portable, type Watch } from './portable';
import { addRows, inMessage, withRows, type RowOf, type Style } from './report/row';
import type { Runner } from './runner';

export function vitestRunner({
  afterAll,
  afterEach,
  describe,
  expect,
  test,
}: typeof Vitest): Runner {
  function style(): Style {
    const valueFlags = /^(?:-c|--config)$/;
    const launch = { command: ['vitest', 'run'], valueFlags, specFile: expect.getState().testPath };
    return { launch, layout: inMessage, absolute: true };
  }

  /** Vitest has copied these errors already. */
  function reportOn({ result }: Vitest.RunnerTask, row: RowOf): void {
    for (const error of result?.errors ?? []) addRows(error, [row], style());
  }

  /** Under `test.extend`, Vitest demands that a function's parameter is destructured. */
  function taking(body: (context: Vitest.TestContext) => unknown): () => unknown {
    return function () {
      // eslint-disable-next-line prefer-rest-params
      return body(arguments[0] as Vitest.TestContext);
    };
  }

  /** `chosen` are the tests that the group means to run. A filter may skip some of them later. */
  function watchGroup(
    { row, expectation }: Watch,
    chosen: () => readonly { mode: string }[],
  ): void {
    afterEach(
      taking(({ task, skip, onTestFailed }) => {
        if (task.result?.state === 'skip') return;
        const errors = task.result?.state === 'fail' ? task.result.errors! : [];
        if (!expectation?.excuses(errors)) return onTestFailed(() => reportOn(task, row));
        task.result!.errors = undefined;
        skip();
      }),
    );
    if (!expectation) return;
    afterAll(() => {
      const error = chosen().some(({ mode }) => mode === 'skip')
        ? undefined
        : expectation.verdict();
      if (error) throw withRows(error, [row], style());
    });
  }

  return portable<Vitest.TestContext>({
    name: 'Vitest',
    retries: true,
    focuses: true,
    style,
    test(title, { mode, timeout, retries }, body) {
      const declare = mode === 'run' ? test : test[mode];
      // A key that is there overrides the suite's setting, even with no value.
      const options = {
        ...(timeout && { timeout }),
        ...(retries !== undefined && { retry: retries }),
      };
      declare(title, options, taking(body));
    },
    group(title, { mode, timeout, retries }, fill, watch) {
      const options = {
        ...(timeout && { timeout }),
        ...(retries !== undefined && { retry: retries }),
      };
      const collector = (mode === 'run' ? describe : describe[mode])(title, options, () => {
        let chosen: { mode: string }[] = [];
        // The first afterEach runs last.
        watchGroup(watch, () => chosen);
        fill();
        chosen = collector.tasks.filter((task) => task.mode === 'run');
      });
    },
    skip: (context) => context.skip(),
    isSkip: (thrown) => (thrown as { code?: unknown } | null)?.code === 'VITEST_PENDING',
    onWait({ task, onTestFailed }, row) {
      onTestFailed(() => {
        if (task.result?.errors?.every(({ message }) => /^Test timed out/.test(message)))
          reportOn(task, row);
      });
    },
  });
}
