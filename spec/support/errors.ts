import { expect } from 'chai';
import { TableError } from '../../src';
import { printedWarnings } from '../../src/base/warn';
import { run, titlesOf } from './mocha';

/** The `TableError` that `work` throws. */
export function errorOf(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof TableError) return error;
    throw error;
  }
  throw new Error('expected a TableError, but nothing was thrown');
}

/** The `TableError` that a declaration throws as its spec file loads. */
export function loadError(declare) {
  return errorOf(() => titlesOf(declare));
}

/** Pins a whole message. `<spec>` stands for a line of a spec file. */
export function expectError(error, code, ...lines) {
  expect(error).to.be.instanceOf(TableError);
  expect(error.message.replace(/spec\/\S+\.spec\.ts:\d+/, '<spec>')).to.equal(lines.join('\n  '));
  expect(error.code).to.equal(code);
}

export function firstLine(error) {
  return error.message.split('\n')[0];
}

/** The warnings that are printed while `work` runs. */
export async function warningsOf(work) {
  const warnings = [];
  printedWarnings.clear();
  process.stderr.write = (text) => warnings.push(text) > 0;
  try {
    await work();
  } finally {
    delete process.stderr.write;
  }
  return warnings;
}

/** The messages of the `TableError`s that a declaration throws as it loads, or with which its rows fail. */
export async function refusalsOf(declare) {
  const errors = [];
  const results = await run(() => {
    try {
      declare();
    } catch (error) {
      errors.push(error);
    }
  });
  errors.push(...results.map(({ error }) => error));
  return errors.filter((error) => error instanceof TableError).map(({ message }) => message);
}
