import { TableError } from '../../errors';

interface Interface {
  readonly it: Mocha.TestFunction;
  readonly describe: Mocha.SuiteFunction;
}

/** Mocha makes these globals anew for each file and each run, so they are never kept. */
export function findInterface(): Interface {
  const globals = globalThis as unknown as Partial<Interface> & {
    test?: Interface['it'];
    suite?: Interface['describe'];
  };
  const [it, describe] =
    typeof globals.it === 'function'
      ? [globals.it, globals.describe]
      : [globals.test, globals.suite];
  if (typeof it === 'function' && typeof describe === 'function') return { it, describe };
  throw new TableError({
    code: 'NO_MOCHA',
    problem: 'Mocha is not running: there is no global it() or test()',
    remedy:
      "Run this file with mocha and its bdd or tdd interface. In a browser, call mocha.setup('bdd') first.",
  });
}
