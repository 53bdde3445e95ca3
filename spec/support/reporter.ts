// Runs a few lines of a user's spec through a reporter, inside this process.

import { expect } from 'chai';
import Mocha from 'mocha';
import assert from 'node:assert/strict';
import { format } from 'node:util';
import { runInThisContext } from 'node:vm';
import sinon from 'sinon';
import * as library from '../../src';
import { TableReporter } from '../../src/tools/reporter/reporter';
import { fileWith } from './files';
import { load } from './mocha';

const { Base } = Mocha.reporters;
const SETTINGS = ['consoleLog', 'useColors', 'inlineDiffs', 'hideDiff', 'maxDiffSize', 'symbols'];
const NAMES = {
  ...library,
  assert,
  expect,
  sinon,
  yields: library.specifyEach.yields,
  file: (name, content, options) => library.tableFile(fileWith(name, content), options),
};

/** A function that runs the code of a spec. */
export function declarationsOf(code) {
  const declare = runInThisContext(`({ ${Object.keys(NAMES)} }) => { ${code} }`);
  return () => declare(NAMES);
}

/** The text without the temporary folders that `fileWith` makes. */
export function withoutFolders(text) {
  return text.replace(/(?<!\S)\S+\/case-\w+\//g, '');
}

/**
 * What is printed, and the number of failures that Mocha would exit with. `spec` is code, or a
 * function that declares tests. The other options are Mocha's own.
 */
export async function reported(spec, { columns = 80, ...options } = {}) {
  const declare = typeof spec === 'function' ? spec : declarationsOf(spec);
  const settings = Object.fromEntries(SETTINGS.map((name) => [name, Base[name]]));
  const realColumns = process.stdout.columns;
  let output = '';
  Base.consoleLog = (...args) => (output += `${format(...args)}\n`);
  // Mocha picks the shape and colour of its mark from the environment, whatever the options say.
  Base.symbols = { ...Base.symbols, ok: '✔' };
  process.stdout.columns = columns;
  try {
    const defaults = { reporter: TableReporter, color: false, diff: true };
    const mocha = load(declare, { ...defaults, ...options });
    const failures = await new Promise((done) => mocha.run(done));
    mocha.dispose();
    const shown = withoutFolders(output.replace(/(?<=passing) \(\d+m?s\)/, ''));
    const [running, list = ''] = shown.split(/^ {2}\d+ failing\n/m);
    return { failures, output: shown, running, list };
  } finally {
    Object.assign(Base, settings);
    process.stdout.columns = realColumns;
  }
}
