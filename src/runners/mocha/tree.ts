// Mocha's tree of suites.

export const HOOKS = ['beforeAll', 'beforeEach', 'afterEach', 'afterAll'];

export function rootOf(suite: Mocha.Suite): Mocha.Suite {
  return suite.parent ? rootOf(suite.parent) : suite;
}

/** A suite and those inside it, in the order in which Mocha runs their tests. */
export function suitesIn(suite: Mocha.Suite): Mocha.Suite[] {
  return [suite, ...suite.suites.flatMap(suitesIn)];
}

/** A suite and those around it. */
export function suitesAround(suite: Mocha.Suite): Mocha.Suite[] {
  return suite.parent ? [suite, ...suitesAround(suite.parent)] : [suite];
}

export function hooksOf(suite: Mocha.Suite, kind: string): Mocha.Runnable[] {
  return (suite as unknown as { getHooks(kind: string): Mocha.Hook[] }).getHooks(kind);
}
