import type { Done } from '../../cases/case';
import { isBrokenCell } from '../../cases/error-flags';
import { runnerFrom, type TestDeclaration } from '../adapter';
import { catching, reporting } from '../body';
import { checkVersion } from '../detect';
import { BUN } from '../list';
import { declareAt } from '../location';
import { failRows } from '../failure';
import { inMessage, styleOf, type Style } from '../report/row';
import { noFailingGroups, unsupported, variantOf, type Runner, type TestFunction } from '../runner';

export interface BunApi {
  readonly test: TestFunction;
  readonly describe: TestFunction;
  readonly beforeEach: TestFunction;
}

function style(): Style {
  return styleOf(BUN, (Reflect.get(globalThis, 'Bun') as { main: string }).main, inMessage);
}

/** `test.failing` excuses every error, so a broken cell can fail its row only by not throwing. */
function runFailing({ run, row }: TestDeclaration, done?: Done): unknown {
  return catching(
    () => run({}, done),
    (thrown) => {
      if (!isBrokenCell(thrown)) throw thrown;
      console.error(failRows(thrown, [row!], style()));
      done?.();
    },
  );
}

function bodyOf(declaration: TestDeclaration): (done: Done) => unknown {
  const start = (done?: Done): unknown =>
    declaration.fails ? runFailing(declaration, done) : reporting(declaration, style, {}, done);
  return declaration.callback?.takesDone ? (done) => start(done) : () => start();
}

export function bunRunner(load: () => BunApi): Runner {
  return runnerFrom({
    facts: BUN,
    checkVersion: () => checkVersion(BUN, process.versions.bun),
    style,
    beforeEach: (hook) => load().beforeEach(hook),
    test(declaration) {
      const { title, mode, fails, timeout, retries: retry, location } = declaration;
      const declare = variantOf(declaration.test ?? load().test, mode, fails && 'failing');
      declareAt(location(), declare, title, bodyOf(declaration), { timeout, retry });
    },
    group({ title, mode, fails, timeout, retries, location }, fill) {
      if (fails) throw noFailingGroups('Bun');
      if (timeout ?? retries) {
        throw unsupported(
          'Bun has no "timeout" and no "retries" for a describe, so the option would be ignored',
          'Set it on the tests in the group, or give the outline a title.',
        );
      }
      declareAt(location(), variantOf(load().describe, mode), title, fill);
    },
  });
}
