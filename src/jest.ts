import type { Loose } from './typing/column';
import { makeOutline, makeSpecifyEach } from './api/each';
import { makeTruthTest } from './api/truth-test';
import { jest } from './runners/jest';

export * from './tables';

/** Declares one Jest test for each row of a table, and passes it the row's cells. */
export const specifyEach = makeSpecifyEach<Record<string, Loose>>(jest);

/** With a title, declares one test for each row. Without one, declares one `describe` for each. */
export const outline = makeOutline<Record<string, Loose>, unknown>(jest);

export const truthTest = makeTruthTest<Record<string, Loose>>(jest);
