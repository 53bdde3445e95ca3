import type * as Playwright from '@playwright/test';
import { makeOutline, makeSpecifyEach } from './api/each';
import { makeTruthTest } from './api/truth-test';
import { playwrightRunner } from './runners/playwright/adapter';

export * from './api/tables';

type Fixtures = Playwright.PlaywrightTestArgs &
  Playwright.PlaywrightTestOptions &
  Playwright.PlaywrightWorkerArgs &
  Playwright.PlaywrightWorkerOptions;

const runner = playwrightRunner(() => (require('@playwright/test') as typeof Playwright).test);

/**
 * Declares one Playwright test for each row of a table, and passes it the row's cells.
 * @example specifyEach('| a | A |', (word, upper) => assert.equal(word.toUpperCase(), upper));
 */
export const specifyEach = makeSpecifyEach<Playwright.TestInfo, Fixtures>(runner);

/**
 * With a title, declares one test for each row. Without one, declares one `describe` for each.
 * @example outline('shouts :word', ROWS, ({ word, upper }) => assert.equal(shout(word), upper));
 */
export const outline = makeOutline<Playwright.TestInfo, unknown, Fixtures>(runner);

/**
 * Checks what a method returns, and the state that it leaves, against YAML cases.
 * @example truthTest(Cat, 'pet'); // reads truths/cat/pet_truths.yaml
 */
export const truthTest = makeTruthTest<Playwright.TestInfo>(runner);
