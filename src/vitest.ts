import type * as Vitest from 'vitest' with { 'resolution-mode': 'import' };
import { makeOutline, makeSpecifyEach } from './api/each';
import { makeTruthTest } from './api/truth-test';
import { vitestRunner } from './runners/vitest';

export * from './api/tables';

const vitest = vitestRunner(require('vitest') as typeof Vitest);

/** Declares one Vitest test for each row of a table, and passes it the row's cells. */
export const specifyEach = makeSpecifyEach<Vitest.TestContext>(vitest);

/** With a title, declares one test for each row. Without one, declares one `describe` for each. */
export const outline = makeOutline<Vitest.TestContext, unknown>(vitest);

export const truthTest = makeTruthTest<Vitest.TestContext>(vitest);
