// Rows that fail in real assertions over awkward values, and the check that a reporter shows all
// that Mocha's `spec` does of them.

import { expect } from 'chai';
import fc from 'fast-check';
import { stripVTControlCharacters } from 'node:util';
import { printable } from '../../src/base/text/printable';
import { samplesOf } from './property';

const VALUE = fc.constantFrom(
  '1',
  '-0',
  'true',
  'null',
  'undefined',
  '10n',
  "Symbol('s')",
  "'text'",
  "'one\\ntwo\\n'",
  "'one\\ntwo'",
  "'tab\\t%s | `'",
  "'x'.repeat(300)",
  '[1, [2, 3n]]',
  "({ a: 1, b: { c: 'deep' } })",
  'Object.assign(Object.create(null), { a: 1 })',
  '({ toString: 1, valueOf: 1 })',
  "({ [Symbol('key')]: 1 })",
  '((loop) => (loop.self = loop))({})',
  'new Proxy({ a: 1 }, {})',
  'new Map([[1, new Set([2])]])',
  'new Date(0)',
  "Buffer.from('bytes')",
  '(() => 1)',
);

/** Mocha's `spec` throws as it turns one of these into text, so it cannot be their oracle. */
const TRAP = fc.constantFrom(
  "new Proxy({}, { get() { throw new Error('trap'); } })",
  "new Proxy({}, { ownKeys() { throw new Error('trap'); } })",
  "({ get a() { throw new Error('getter'); } })",
);

const MESSAGE = fc.constantFrom(undefined, "'no database'", "'first line\\nsecond line'");

/** In each, A and B stand for values, and M for the message. */
const ASSERTION = fc.constantFrom(
  'expect(A, M).to.equal(B)',
  'expect(A, M).to.deep.equal(B)',
  "expect(A, M).to.have.property('absent')",
  'expect([A], M).to.have.lengthOf(0)',
  'expect([A], M).to.have.deep.members([B])',
  'expect(A, M).to.be.false',
  'assert.equal(A, B, M)',
  'assert.deepEqual(A, B, M)',
  'assert.notDeepEqual(A, A, M)',
  'assert.ok(!A, M)',
  "assert.match('text', /absent/, M)",
  'assert.throws(() => A, Error, M)',
  'sinon.assert.match(A, B)',
  '((spy) => (spy(A), sinon.assert.calledWithExactly(spy, B)))(sinon.spy())',
  'throw Object.assign(new RangeError(M), { actual: A, expected: B })',
);

const CAUSE = fc.constantFrom("new TypeError('typed')", "new Error('two\\nlines')", 'new Error()');

const FAILURE = {
  assertion: ASSERTION,
  a: VALUE,
  b: VALUE,
  message: MESSAGE,
  causes: fc.array(CAUSE, { maxLength: 3 }),
  isAsync: fc.boolean(),
};

function tableOf({ assertion, a, b, message, causes, isAsync }, index) {
  const parts = { A: `(${a})`, B: `(${b})`, M: String(message) };
  const body = assertion.replace(/\b[ABM]\b/g, (name) => parts[name]);
  return `describe('suite${index}', () => specifyEach([[true, 0, 'text']], ${isAsync ? 'async ' : ''}(x, y, z) => {
    try { ${body}; } catch (error) {
      [${causes}].reduce((effect, cause) => (effect.cause = cause), error);
      throw error;
    }
  }));`;
}

/** The code of a spec with one table in each suite. It uses `expect`, `assert` and `sinon`. */
export const FAILING_TABLES = samplesOf(fc.record(FAILURE), 400).map(tableOf).join('\n');

/** The same, over values that throw when they are read. */
export const TRAPPED_TABLES = samplesOf(fc.record({ ...FAILURE, a: TRAP }), 100)
  .map(tableOf)
  .join('\n');

function failuresIn(output) {
  const entries = output.slice(output.indexOf(' failing\n')).split(/^ {2}\d+\) (?=suite\d)/m);
  return new Map(entries.slice(1).map((entry) => [/^suite\d+/.exec(entry)[0], entry]));
}

/** Frames, and what the library adds to the stack of a row. */
const NOT_OF_THE_ERROR = /^at |^\| true \||^This is row 1/;
/** A class that tells nothing. */
const PLAIN_CLASS = /^(Caused by: )?(?:Assert(?:ion)?)?Error(?: \[ERR_ASSERTION\])?(?:: |:?$)/;

function linesShownBySpec(entry) {
  // In a terminal, node:assert colours its messages. A reporter without colours drops them.
  const uncolored = stripVTControlCharacters(entry);
  const [, , ...lines] = uncolored.split('\n').map((line) => line.trim());
  const ofTheError = lines.filter((line) => !NOT_OF_THE_ERROR.test(line));
  return ofTheError.map((line) => printable(line.replace(PLAIN_CLASS, '$1')));
}

export function expectNothingLost(ours, spec) {
  const countsIn = (output) => output.match(/^ {2}\d+ (?:passing|pending|failing)/gm);
  expect(countsIn(ours)).to.deep.equal(countsIn(spec));
  const drawn = failuresIn(ours);
  const expected = failuresIn(spec);
  expect(expected.size).to.be.above(60);
  expect([...drawn.keys()]).to.deep.equal([...expected.keys()]);
  for (const [suite, entry] of expected) {
    // Mocha prints the legend even above a diff that is empty.
    const hasEmptyDiff = !/^ {6}[-+](?! expected - actual)/m.test(entry);
    const isLost = (line) =>
      !drawn.get(suite).includes(line) && !(hasEmptyDiff && line === '+ expected - actual');
    expect(linesShownBySpec(entry).filter(isLost), entry + drawn.get(suite)).to.deep.equal([]);
  }
  expect(ours).to.not.include('could not draw');
}
