/// <reference types="mocha" preserve="true" />

import { makeOutline, makeSpecifyEach } from './api/each';
import { makeTruthTest } from './api/truth-test';
import { mochaRunner } from './runners/mocha/runner';

export * from './api/tables';

/**
 * Declares one Mocha test for each row of a table, and passes it the row's cells.
 * @example
 * specifyEach(`
 *   #| a: number | b: number | sum: number |
 *    | 1         | 2         | 3           |
 * `, (a, b, sum) => expect(a + b).to.equal(sum));
 */
export const specifyEach = makeSpecifyEach<Mocha.Context>(mochaRunner);

/**
 * With a title, declares one test for each row. Without one, declares one `describe` for each.
 * @example
 * outline(':a doubled is :b', fields('a', 'b').values(1, 2), ({ a, b }) => {
 *   expect(a * 2).to.equal(b);
 * });
 */
export const outline = makeOutline<Mocha.Context, Mocha.Suite>(mochaRunner);

/**
 * Checks what a method returns, and the state that it leaves, against YAML cases.
 * @example truthTest(Cat, 'pet'); // reads truths/cat/pet_truths.yaml
 */
export const truthTest = makeTruthTest<Mocha.Context>(mochaRunner);
