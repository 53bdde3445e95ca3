import type { TestContext } from 'vitest' with { 'resolution-mode': 'import' };
import { makeOutline, makeSpecifyEach } from './api/each';
import { makeTruthTest } from './api/truth-test';
import { vitest } from './runners/vitest';

export * from './tables';

/** Declares one Vitest test for each row of a table, and passes it the row's cells. */
export const specifyEach = makeSpecifyEach<TestContext>(vitest);

/** With a title, declares one test for each row. Without one, declares one `describe` for each. */
export const outline = makeOutline<TestContext, unknown>(vitest);

export const truthTest = makeTruthTest<TestContext>(vitest);
