// The entry for `require`, which gives CommonJS projects their types. Vitest itself runs
// vitest.mts.

import type { TestContext } from 'vitest' with { 'resolution-mode': 'import' };
import { makeOutline, makeSpecifyEach } from './api/each';
import { makeTruthTest } from './api/truth-test';
import { vitestRunner, type VitestApi } from './runners/vitest/adapter';

export * from './api/tables';

const runner = vitestRunner(() => require('vitest') as VitestApi);

/** Declares one Vitest test for each row of a table, and passes it the row's cells. */
export const specifyEach = makeSpecifyEach<TestContext, TestContext>(runner);

/** With a title, declares one test for each row. Without one, declares one `describe` for each. */
export const outline = makeOutline<TestContext, unknown, TestContext>(runner);

export const truthTest = makeTruthTest<TestContext>(runner);
