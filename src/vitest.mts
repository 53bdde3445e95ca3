import type { TestContext } from 'vitest';
import { makeOutline, makeSpecifyEach } from './api/each.js';
import { makeTruthTest } from './api/truth-test.js';
import { vitestRunner, type VitestApi } from './runners/vitest/adapter.js';

export * from './api/tables.js';

async function importVitest(): Promise<VitestApi> {
  const vitest = await import('vitest');
  // Before Vitest 4.1, `getCurrentSuite` has an entry of its own. No bundler must see its name.
  const older = ['vitest', 'suite'].join('/');
  const { getCurrentSuite } =
    vitest.TestRunner ?? ((await import(/* @vite-ignore */ older).catch(() => ({}))) as VitestApi);
  return { ...vitest, getCurrentSuite };
}

// Under another runner, loading Vitest may fail and hide the error that names the right entry.
const vitest = '__vitest_worker__' in globalThis ? await importVitest() : undefined;
const runner = vitestRunner(() => vitest!);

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
