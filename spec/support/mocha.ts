// Runs declarations in a Mocha of their own, inside this process.

import Mocha from 'mocha';
import { specifyEach } from '../../src';

const GLOBALS = ['it', 'describe', 'before', 'beforeEach', 'after', 'afterEach'];

/** A Mocha with the tests that `declare` declares. */
export function load(declare, options = {}) {
  const mocha = new Mocha({ reporter: class {}, forbidOnly: false, ...options });
  const saved = Object.fromEntries(GLOBALS.map((name) => [name, globalThis[name]]));
  const inner = {};
  mocha.suite.emit('pre-require', inner, __filename, mocha);
  for (const name of GLOBALS) globalThis[name] = inner[name];
  // Many of these tables are doubtful on purpose. `warningsOf` hears what they are told.
  const heard = Object.hasOwn(process.stderr, 'write');
  if (!heard) process.stderr.write = () => true;
  try {
    declare();
  } finally {
    if (!heard) delete process.stderr.write;
    Object.assign(globalThis, saved);
  }
  return mocha;
}

/** The full titles of the tests that `declare` declares. */
export function titlesOf(declare) {
  const titles = [];
  load(declare).suite.eachTest((test) => titles.push(test.fullTitle()));
  return titles;
}

/**
 * `{ title, state, error }` for each test that ran, and each hook that failed. Mocha's own object is
 * in `test`, which comparisons pass over.
 */
export function run(declare) {
  const results = [];
  const record = (state) => (test, error) =>
    results.push(
      Object.defineProperty({ title: test.fullTitle(), state, error }, 'test', { value: test }),
    );
  return new Promise((resolve) => {
    const mocha = load(declare);
    mocha
      .run(() => {
        mocha.dispose();
        resolve(results);
      })
      .on('pass', record('passed'))
      .on('pending', record('pending'))
      .on('fail', (test, error) => {
        // Mocha's reporters store the error on the test, and print it from there.
        test.err = error;
        record('failed')(test, test.err);
      });
  });
}

export async function statesOf(declare) {
  return (await run(declare)).map(({ state }) => state);
}

/** What each row passes to a callback, or the error of a row that fails. */
export async function cellsOf(table, options = {}, declare = specifyEach) {
  const calls = [];
  const results = await run(() => declare(table, options, (...cells) => void calls.push(cells)));
  return results.map(({ error }) => error ?? calls.shift());
}

export async function rowsOf(table, options = {}, declare = specifyEach.named) {
  const rows = await cellsOf(table, options, declare);
  return rows.map((row) => (row instanceof Error ? row : row[0]));
}
