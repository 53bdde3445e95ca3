import { TableError } from '../../base/errors';
import { wrongEntry } from '../detect';
import { MOCHA } from '../list';

interface Interface {
  readonly it: Mocha.TestFunction;
  readonly describe: Mocha.SuiteFunction;
}

/**
 * Whether this `it` is Mocha's. A plug-in may have wrapped it, so a trial test is declared and
 * removed again.
 */
function isMochaIt(it: Mocha.TestFunction): boolean {
  if (it === (globalThis as { specify?: unknown }).specify) return true;
  const probe = it('specify-each', () => {}) as Mocha.Test | undefined;
  const tests = probe?.parent?.tests;
  return tests?.at(-1) === probe && tests?.pop() !== undefined;
}

/** Mocha makes these globals anew for each file and each run, so they are never kept. */
export function findInterface(): Interface {
  const globals = globalThis as Partial<Mocha.MochaGlobals>;
  const isBdd = typeof globals.it === 'function';
  const [it, describe] = isBdd ? [globals.it, globals.describe] : [globals.test, globals.suite];
  if (typeof it === 'function' && typeof describe === 'function' && isMochaIt(it))
    return { it, describe };
  throw (
    wrongEntry(MOCHA) ??
    new TableError({
      code: 'NO_MOCHA',
      problem: `Mocha is not running: ${it ? 'the global it() is not its own' : 'there is no global it() or test()'}`,
      remedy:
        "Run this file with mocha and its bdd or tdd interface. In a browser, call mocha.setup('bdd') first. For node:test, import from 'specify-each/node'.",
    })
  );
}
