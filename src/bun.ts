import { makeOutline, makeSpecifyEach } from './api/each';
import { makeTruthTest } from './api/truth-test';
import { bunRunner, type BunApi } from './runners/bun/adapter';

export * from './api/tables';

const runner = bunRunner(() => require('bun:test') as BunApi);

/** Declares one Bun test for each row of a table, and passes it the row's cells. */
export const specifyEach = makeSpecifyEach<unknown>(runner);

/** With a title, declares one test for each row. Without one, declares one `describe` for each. */
export const outline = makeOutline<unknown, unknown>(runner);

export const truthTest = makeTruthTest<unknown>(runner);
