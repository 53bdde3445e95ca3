import * as Vitest from 'vitest';
import { makeOutline, makeSpecifyEach } from './api/each.js';
import { makeTruthTest } from './api/truth-test.js';
import { vitestRunner } from './runners/vitest.js';

export * from './api/tables.js';

const vitest = vitestRunner(Vitest);

/** Declares one Vitest test for each row of a table, and passes it the row's cells. */
export const specifyEach = makeSpecifyEach<Vitest.TestContext>(vitest);

/** With a title, declares one test for each row. Without one, declares one `describe` for each. */
export const outline = makeOutline<Vitest.TestContext, unknown>(vitest);

export const truthTest = makeTruthTest<Vitest.TestContext>(vitest);
