import type { TestContext } from 'node:test';
import { makeOutline, makeSpecifyEach } from './api/each';
import { makeTruthTest } from './api/truth-test';
import { nodeRunner } from './runners/node/adapter';
import { denoRunner } from './runners/node/deno';

export * from './api/tables';

const runner = 'Deno' in globalThis ? denoRunner : nodeRunner;

/** Declares one node:test test for each row of a table, and passes it the row's cells. */
export const specifyEach = makeSpecifyEach<TestContext, TestContext>(runner);

/** With a title, declares one test for each row. Without one, declares one `describe` for each. */
export const outline = makeOutline<TestContext, unknown, TestContext>(runner);

export const truthTest = makeTruthTest<TestContext>(runner);
