import { makeOutline, makeSpecifyEach } from './api/each';
import { makeTruthTest } from './api/truth-test';
import type { Loose } from './base/values';
import { jestRunner } from './runners/jest';

export * from './api/tables';

/** Declares one Jest test for each row of a table, and passes it the row's cells. */
export const specifyEach = makeSpecifyEach<Record<string, Loose>>(jestRunner);

/** With a title, declares one test for each row. Without one, declares one `describe` for each. */
export const outline = makeOutline<Record<string, Loose>, unknown>(jestRunner);

export const truthTest = makeTruthTest<Record<string, Loose>>(jestRunner);
