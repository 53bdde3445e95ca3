// The bodies of the generated tests. Each is the same text in a row and in a plain test. `t` is the
// runner's context, `log` notes an event, and `attempt` counts the runs of this test from 1.

export interface Body {
  readonly name: string;
  readonly code: string;
  readonly kind?: 'async' | 'generator' | 'done' | 'async done';
  /** It outlasts this timeout. */
  readonly timeout?: number;
  /** The runners that have what it uses. By default, all. */
  readonly runners?: string;
  /** Whether it uses state that concurrent tests share. */
  readonly serial?: boolean;
  readonly returnsValue?: boolean;
}

const THROWN = {
  'an error': "new TypeError('no')",
  'a frozen error': "Object.freeze(new Error('no'))",
  'a string': "'text'",
  'an object': '{ code: 7 }',
  'an object with a message': "{ message: 'like an error' }",
  'a number': '7',
};
const EXPECT = 'vitest jest bun';

export const BODIES: readonly Body[] = [
  { name: 'passes', code: '' },
  { name: 'resolves', kind: 'async', code: 'await wait(1); log("resumed")' },
  { name: 'fails an assertion', code: 'assert.deepEqual([1], [2])' },
  { name: 'passes on a retry', code: 'assert(attempt > 1)' },
  ...Object.entries(THROWN).flatMap(([name, value]): Body[] => [
    { name: `throws ${name}`, code: `throw ${value}` },
    { name: `rejects with ${name}`, kind: 'async', code: `await wait(1); throw ${value}` },
  ]),
  { name: 'rejects with nothing', code: 'return Promise.reject()' },
  { name: 'returns an object', code: 'return { a: 1 }', returnsValue: true },
  { name: 'returns a thenable', code: 'return { then(ok) { log("then"); setTimeout(ok, 5); } }' },
  {
    name: 'returns a failing thenable',
    code: 'return { then(ok, no) { setTimeout(no, 5, new Error("no")); } }',
  },
  { name: 'is a generator', kind: 'generator', code: 'yield wait(1); log("resumed")' },
  {
    name: 'is a failing generator',
    kind: 'generator',
    code: 'yield wait(1); throw new Error("no")',
  },
  { name: 'returns a generator', code: 'return (async function* () { throw new Error("no"); })()' },
  { name: 'calls done', kind: 'done', code: 'done()' },
  {
    name: 'calls done later',
    kind: 'done',
    code: 'setTimeout(() => { log("later"); done(); }, 5)',
  },
  { name: 'gives done an error', kind: 'done', code: 'setTimeout(done, 5, new Error("no"))' },
  { name: 'gives done a string', kind: 'done', code: 'done("no")' },
  {
    name: 'calls done twice',
    kind: 'done',
    code: 'done(); done()',
    runners: 'mocha vitest jest playwright',
  },
  { name: 'throws before done', kind: 'done', code: 'throw new Error("no")' },
  { name: 'calls done too late', kind: 'done', timeout: 30, code: 'setTimeout(done, 400)' },
  { name: 'never calls done', kind: 'done', timeout: 30, code: 'setTimeout(() => {}, 400)' },
  {
    name: 'takes done and is async',
    kind: 'async done',
    code: 'done()',
    runners: 'mocha jest node',
  },
  { name: 'waits too long', kind: 'async', timeout: 30, code: 'await wait(400)' },
  {
    name: 'works too long',
    timeout: 20,
    serial: true,
    code: 'for (const end = Date.now() + 60; Date.now() < end; );',
    runners: 'mocha vitest jest node',
  },
  {
    name: 'waits on its signal',
    kind: 'async',
    timeout: 30,
    runners: 'vitest node',
    code: 't.signal?.addEventListener("abort", () => log("aborted")); await wait(400)',
  },
  { name: 'skips itself', code: 't.skip()', runners: 'mocha vitest node playwright' },
  {
    name: 'skips itself later',
    kind: 'async',
    code: 'await wait(1); t.skip()',
    runners: 'mocha vitest node playwright',
  },
  {
    name: 'meets its count',
    serial: true,
    runners: EXPECT,
    code: 'expect.assertions(1); expect(1).toBe(1)',
  },
  { name: 'misses its count', serial: true, runners: EXPECT, code: 'expect.assertions(1)' },
  { name: 'has no assertions', serial: true, runners: EXPECT, code: 'expect.hasAssertions()' },
  {
    name: 'fails softly',
    serial: true,
    runners: 'vitest playwright',
    code: 'expect.soft(1).toBe(2); log("went on")',
  },
  {
    name: 'matches a snapshot',
    serial: true,
    runners: EXPECT,
    code: 'expect(1).toMatchInlineSnapshot(`1`)',
  },
  {
    name: 'misses a snapshot',
    serial: true,
    runners: EXPECT,
    code: 'expect(1).toMatchInlineSnapshot(`2`)',
  },
  { name: 'meets its plan', runners: 'node', code: 't.plan(1); t.assert.ok(true)' },
  { name: 'misses its plan', runners: 'node', code: 't.plan(1)' },
];
