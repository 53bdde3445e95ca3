import { makeOutline, makeSpecifyEach } from './api/each';
import { makeTruthTest } from './api/truth-test';
import { bunRunner, type BunApi } from './runners/bun/adapter';

export * from './api/tables';

const runner = bunRunner(() => require('bun:test') as BunApi);

/**
 * Declares one Bun test for each row of a table, and passes it the row's cells.
 * @example specifyEach('| a | A |', (word, upper) => assert.equal(word.toUpperCase(), upper));
 */
export const specifyEach = makeSpecifyEach<unknown>(runner);

/**
 * With a title, declares one test for each row. Without one, declares one `describe` for each.
 * @example outline('shouts :word', ROWS, ({ word, upper }) => assert.equal(shout(word), upper));
 */
export const outline = makeOutline<unknown, unknown>(runner);

/**
 * Checks what a method returns, and the state that it leaves, against YAML cases.
 * @example truthTest(Cat, 'pet'); // reads truths/cat/pet_truths.yaml
 */
export const truthTest = makeTruthTest<unknown>(runner);
