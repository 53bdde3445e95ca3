import type { test as baseTest, TestInfo } from '@playwright/test';
import { readVariable } from '../../base/system';
import { isBrokenCell } from '../../cases/error-flags';
import { runnerFrom, type Declaration, type TestDeclaration } from '../adapter';
import { catching, runWithContext, withFixturesOf } from '../body';
import { checkVersion, versionOf } from '../detect';
import { unexpectedPass } from '../expected-failure';
import { PLAYWRIGHT } from '../list';
import { declareAt } from '../location';
import { isErrorLike } from '../report/copy-error';
import { failRows, failRowsInPlace } from '../failure';
import { inMessage, styleOf, type RowRef, type Style } from '../report/row';
import { noFailingGroups, variantOf, type Runner } from '../runner';

function style(info?: TestInfo): Style {
  return styleOf(PLAYWRIGHT, info?.file, inMessage);
}

/** The row whose body has put it into the error that it threw, and that error's message. */
const reportedIn = new WeakMap<TestInfo, { row: RowRef; message: string }>();

/** Adds the row to a test's errors. They are Playwright's copies, so editing them is safe. */
function report(info: TestInfo, row: RowRef, isMarkedRow?: boolean): void {
  if (info.status === info.expectedStatus) return;
  if (isMarkedRow && info.status === 'passed') {
    const error = Object.assign(unexpectedPass(row), { stack: '' });
    const { message, stack } = failRows(error, [row], style(info)) as Error;
    info.errors.push({ message, stack });
    return;
  }
  const reported = reportedIn.get(info);
  for (const error of info.errors) {
    if (reported?.row === row && error.message?.endsWith(reported.message)) continue;
    error.message ??= error.value ?? '';
    failRowsInPlace(error, [row], style(info));
  }
}

function bodyOf(declaration: TestDeclaration): (fixtures: object, info: TestInfo) => unknown {
  const { row, fails } = declaration;
  return withFixturesOf(declaration, (fixtures, info) => {
    if (fails && ['all', 'changed'].includes(info.config.updateSnapshots))
      info.skip(true, 'A row marked @fails must not rewrite its snapshots.');
    return catching(
      () => runWithContext(declaration, info, fixtures),
      (thrown) => {
        if (isBrokenCell(thrown)) info.expectedStatus = 'passed';
        if (!row || info.expectedStatus !== 'passed') throw thrown;
        const error = failRows(thrown, [row], style(info));
        if (isErrorLike(error)) reportedIn.set(info, { row, message: error.message });
        throw error;
      },
    );
  });
}

export function playwrightRunner(load: () => typeof baseTest): Runner {
  /** Applies a row's options to the `describe` that is being declared, and watches its tests. */
  function configure({ timeout, retries, row, fails }: Declaration): void {
    load().describe.configure({ timeout, retries });
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the fixtures from the pattern
    if (row) load().afterEach(({}, info) => report(info, row, fails));
  }

  function test(declaration: TestDeclaration): void {
    const { title, mode, fails, location } = declaration;
    const declare = variantOf(declaration.test ?? load(), fails && 'fail', mode);
    // Only a `describe` takes these options and hooks. One with no title shows in no report.
    load().describe(() => {
      configure(declaration);
      declareAt(location(), declare, title, bodyOf(declaration));
    });
  }

  return runnerFrom({
    facts: PLAYWRIGHT,
    onlyListsTests: readVariable('TEST_WORKER_INDEX') === undefined,
    // Each attempt is in a new process, so only Playwright has counted them.
    isLastAttempt(context, _, retries) {
      const { retry, project } = context as TestInfo;
      return retry >= (retries ?? project.retries);
    },
    isSkip: (_, context) => (context as TestInfo).expectedStatus === 'skipped',
    checkVersion: () => checkVersion(PLAYWRIGHT, versionOf('@playwright/test', __filename)),
    style,
    beforeEach: (hook) => load().beforeEach(hook),
    test,
    group(declaration, fill) {
      const { title, mode, fails, location } = declaration;
      if (fails) throw noFailingGroups('Playwright');
      declareAt(location(), variantOf(load().describe, mode), title, () => {
        configure(declaration);
        fill();
      });
    },
  });
}
