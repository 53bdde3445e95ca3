import type * as Jest from '@jest/globals';
import { makeOutline, makeSpecifyEach } from './api/each';
import { makeTruthTest } from './api/truth-test';
import { loadLazyModules } from './base/lazy';
import type { Loose } from './base/values';
import { jestRunner } from './runners/jest/adapter';

export * from './api/tables';

// Under automock, Jest loads this file only to copy its exports as mocks, which declare no tests.
if (typeof makeSpecifyEach !== 'function' || '_isMockFunction' in makeSpecifyEach) {
  throw new Error(
    "Jest's automock has replaced specify-each, so no row would run. Call jest.unmock('specify-each/jest'), or add 'specify-each' to unmockedModulePathPatterns.",
  );
}

// After `jest.resetModules()`, a lazy module would get a second copy of the library.
loadLazyModules();

const runner = jestRunner(() => require('@jest/globals') as typeof Jest);

/**
 * Declares one Jest test for each row of a table, and passes it the row's cells.
 * @example specifyEach('| a | A |', (word, upper) => assert.equal(word.toUpperCase(), upper));
 */
export const specifyEach = makeSpecifyEach<Record<string, Loose>>(runner);

/**
 * With a title, declares one test for each row. Without one, declares one `describe` for each.
 * @example outline('shouts :word', ROWS, ({ word, upper }) => assert.equal(shout(word), upper));
 */
export const outline = makeOutline<Record<string, Loose>, unknown>(runner);

/**
 * Checks what a method returns, and the state that it leaves, against YAML cases.
 * @example truthTest(Cat, 'pet'); // reads truths/cat/pet_truths.yaml
 */
export const truthTest = makeTruthTest<Record<string, Loose>>(runner);
