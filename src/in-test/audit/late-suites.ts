// Adds suites to one that is running. Mocha takes a suite's children one by one, after its tests and
// before its `after` hooks, so it also runs those that are added on the way.

import { findInterface } from '../../runners/mocha/interface';

let isDeclaring = false;

export function isDeclaringTrial(): boolean {
  return isDeclaring;
}

/**
 * Declares a last suite in `parent`, whose tests run as if they were the parent's own. `fill` must
 * not throw.
 */
export function appendSuite(parent: Mocha.Suite, fill: (suite: Mocha.Suite) => void): Mocha.Suite {
  return findInterface().describe('trial', function () {
    // Once the files have loaded, `describe` adds to the root.
    this.parent!.suites.pop();
    parent.addSuite(this);
    this.ctx = parent.ctx;
    this.file = parent.file;
    this.titlePath = () => parent.titlePath();
    this.bail(false);
    isDeclaring = true;
    fill(this);
    isDeclaring = false;
  });
}

/**
 * Calls `step` once Mocha has run all that `parent` has so far. Mocha enters a suite only if it has
 * a test that `--grep` chooses, so this one has a test with such a title until it is entered.
 */
export function whenReached(parent: Mocha.Suite, fullTitle: () => string, step: () => void): void {
  appendSuite(parent, (suite) => {
    const test = findInterface().it('trials', () => {});
    test.fullTitle = fullTitle;
    suite.beforeAll(function () {
      this.timeout(0);
      suite.tests = [];
      step();
    });
  });
}
