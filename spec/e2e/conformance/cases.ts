// Generated cases, each written both as a row and as its runner's plain test.

import fc from 'fast-check';
import { samplesOf } from '../../support/property';
import { BODIES, type Body } from './bodies';

export interface Case {
  readonly id: string;
  readonly body: Body;
  readonly mark: '' | 'skip' | 'fails';
  readonly retries: number;
  /** How many plain `describe`s are around it. */
  readonly depth: number;
  /** Whether the row is a group of `outline` with one plain test in it. */
  readonly group: boolean;
  readonly concurrent: boolean;
  readonly brokenHook: '' | 'beforeEach' | 'afterEach';
}

const SETTINGS = fc.record({
  mark: fc.constantFrom('', '', '', 'skip', 'fails'),
  retries: fc.constantFrom(0, 0, 1),
  depth: fc.nat(2),
  group: fc.constantFrom(false, false, false, true),
  concurrent: fc.constantFrom(false, false, true),
  brokenHook: fc.constantFrom('', '', '', '', '', 'beforeEach', 'afterEach'),
});
const PLAIN = { mark: '', retries: 0, depth: 0, group: false, concurrent: false, brokenHook: '' };

export const isOneOf = (runner, names) => names.split(' ').includes(runner);
export const hasExpectedFailure = (runner) => isOneOf(runner, 'vitest jest playwright bun');
export const hasDone = (runner) => !isOneOf(runner, 'vitest playwright');

/** Every body with no settings, every body under `@fails`, and then bodies with random settings. */
export function casesFor(runner): Case[] {
  const bodies = BODIES.filter(({ runners = runner }) => isOneOf(runner, runners))
    // In Playwright the hooks count against a test's timeout.
    .map((body) => (runner === 'playwright' && body.timeout ? { ...body, timeout: 250 } : body));
  // A generator that is never run fails only as a row, so its retries and hooks would differ too.
  const alike = bodies.filter(({ name }) => !name.includes('generator'));
  const random = samplesOf(fc.tuple(fc.constantFrom(...alike), SETTINGS), 70);
  const all = [
    ...bodies.flatMap((body) => [
      { ...PLAIN, body },
      { ...PLAIN, body, mark: 'fails' },
    ]),
    ...random.map(([body, settings]) => ({ ...settings, body })),
  ];
  return (
    all
      .map((one, at) => {
        // groups.spec.ts has the groups that are marked @fails.
        const group =
          one.group &&
          one.mark !== 'fails' &&
          !one.body.timeout &&
          !one.body.kind?.includes('done');
        // Jest 29 gives a concurrent test no `done`, and blames any test for the late throw.
        const isSerial = one.body.serial || (runner === 'jest' && one.body.kind?.includes('done'));
        const isInverted = one.mark === 'fails' && !hasExpectedFailure(runner);
        return {
          ...one,
          id: `c${String(at).padStart(3, '0')}x`,
          group,
          // node:test drops the error of an afterEach once a test has failed in a way that it
          // raises itself. Deno always drops it.
          brokenHook:
            isInverted &&
            one.brokenHook === 'afterEach' &&
            (runner === 'deno' || (runner === 'node' && (one.body.timeout || one.body.runners)))
              ? ''
              : one.brokenHook,
          retries:
            isOneOf(runner, 'mocha vitest playwright bun') && !isInverted && !group
              ? one.retries
              : 0,
          concurrent: one.concurrent && !isSerial && isOneOf(runner, 'vitest jest node'),
        } as Case;
      })
      // Mocha reports a second done() apart from the test's own ending, which is what @fails
      // covers.
      .filter(
        ({ mark, body }) => !(runner === 'mocha' && mark === 'fails' && /twice/.test(body.name)),
      )
  );
}

const CONTEXT = { vitest: 't', node: 't', deno: 't', playwright: '{}, t' };

/** The function of a test. `cells` are the parameters that a row's callback has first. */
function functionOf(runner, { id, body: { kind, code, returnsValue } }: Case, cells?: string) {
  const start = `const log = logger('${id}'); const attempt = log('body');`;
  const head =
    { async: 'async function', 'async done': 'async function', generator: 'function*' }[kind] ??
    'function';
  const done = kind?.includes('done') ? ['done'] : [];
  if (cells) return `${head} (${[cells, ...done]}) { const t = this; ${start} ${code} }`;
  const context = CONTEXT[runner];
  const own = `${context ? '' : 'const t = this;'} ${start}`;
  if (done.length > 0 && !hasDone(runner)) {
    const promised = `let calls = 0; const done = (error) => { assert(++calls < 2); queueMicrotask(() => error ? no(error) : ok()); };`;
    return `function (${context}) { ${own} return new Promise((ok, no) => { ${promised} ${code} }); }`;
  }
  const plain = returnsValue && runner === 'jest' ? code.replace('return', 'void') : code;
  return `${head} (${[...(context ? [context] : []), ...done]}) { ${own} ${plain} }`;
}

function testFunctionOf(runner, { concurrent }: Case) {
  return concurrent && runner !== 'node' ? 'it.concurrent' : 'it';
}

function plainTest(runner, one: Case, mark = one.mark) {
  const { retries, body } = one;
  const { timeout } = body;
  const fails =
    { vitest: '.fails', jest: '.failing', bun: '.failing', playwright: '.fail' }[runner] ?? '';
  const test = testFunctionOf(runner, one) + { '': '', skip: '.skip', fails }[mark];
  const fn = functionOf(runner, one);
  const options = (more) => JSON.stringify({ timeout, ...more });
  const retry = options({ retry: retries || undefined });
  return {
    mocha: `${test}('it', ${fn}).timeout(${timeout ?? 20_000}).retries(${retries});`,
    vitest: `${test}('it', ${retry}, ${fn});`,
    jest: `${test}('it', ${fn}, ${timeout});`,
    node: `${test}('it', ${options({})}, ${fn});`,
    deno: `${test}('it', ${options({})}, ${fn});`,
    bun: `${test}('it', ${fn}, ${retry});`,
    playwright: `describe.configure(${options({ retries })}); ${test}('it', ${fn});`,
  }[runner];
}

function rowTest(runner, one: Case) {
  const { mark, retries, group, body, concurrent } = one;
  const comment = mark && ` # @${mark}`;
  if (group)
    return `outline('| n |\\n| 1 |${comment}', { desc: 'group :n' }, () => { ${plainTest(runner, one, '')} });`;
  const each = concurrent ? `specifyEach.with(${testFunctionOf(runner, one)})` : 'specifyEach';
  const options = JSON.stringify({
    desc: '%n',
    timeout: body.timeout,
    retries: retries || undefined,
  });
  return `${each}('| it |${comment}', ${options}, ${functionOf(runner, one, 'n')});`;
}

function plainForm(runner, one: Case) {
  if (!one.group) return plainTest(runner, one);
  return `describe${one.mark && '.skip'}('group 1', () => { ${plainTest(runner, one, '')} });`;
}

export const LOGGER = `const counts = {};
const logger = (id) => (event) => {
  fs.appendFileSync(process.env.LOG, id + ' ' + event + '\\n');
  return (counts[id + event] = (counts[id + event] ?? 0) + 1);
};
const wait = (ms) => new Promise((done) => setTimeout(done, ms));`;

/** A spec with one line for each case, after the lines of `LOGGER`. */
export function sourceOf(runner, cases: readonly Case[], form: 'row' | 'plain') {
  const lines = cases.map((one) => {
    const { id, depth, concurrent, brokenHook } = one;
    const hooks = ['beforeEach', 'afterEach'].map(
      (hook) =>
        `${hook}(() => { logger('${id}')('${hook}'); ${hook === brokenHook ? 'throw new Error("hook");' : ''} });`,
    );
    let test = (form === 'row' ? rowTest : plainForm)(runner, one);
    for (let level = 0; level < depth; level++) test = `describe('nested', () => { ${test} });`;
    const options = concurrent && runner === 'node' ? '{ concurrency: true }, ' : '';
    return `describe('${id}', ${options}() => { ${hooks.join(' ')} ${test} });`;
  });
  return [LOGGER, ...lines].join('\n');
}
