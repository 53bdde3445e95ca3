// The entry for `require`, which gives CommonJS projects their types. Vitest itself runs
// vitest.mts.

import type { TestContext } from 'vitest' with { 'resolution-mode': 'import' };
import { makeOutline, makeSpecifyEach } from './api/each';
import { makeTruthTest } from './api/truth-test';
import { vitestRunner, type VitestApi } from './runners/vitest/adapter';

export * from './api/tables';

const runner = vitestRunner(() => require('vitest') as VitestApi);

/**
 * Declares one Vitest test for each row of a table, and passes it the row's cells.
 * @example specifyEach('| a | A |', (word, upper) => assert.equal(word.toUpperCase(), upper));
 */
export const specifyEach = makeSpecifyEach<TestContext, TestContext>(runner);

/**
 * With a title, declares one test for each row. Without one, declares one `describe` for each.
 * @example outline('shouts :word', ROWS, ({ word, upper }) => assert.equal(shout(word), upper));
 */
export const outline = makeOutline<TestContext, unknown, TestContext>(runner);

/**
 * Checks what a method returns, and the state that it leaves, against YAML cases.
 * @example truthTest(Cat, 'pet'); // reads truths/cat/pet_truths.yaml
 */
export const truthTest = makeTruthTest<TestContext>(runner);
