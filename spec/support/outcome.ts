// Runs a few lines of a user's spec, which no compiler has touched.

import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { runInThisContext } from 'node:vm';
import * as library from '../../src';
import { warningsOf } from './errors';
import { fileWith, folderWith } from './files';
import { run } from './mocha';

const NAMES = {
  ...library,
  assert,
  join,
  readdirSync,
  folderWith,
  each: library.specifyEach,
  named: library.specifyEach.named,
  yields: library.specifyEach.yields,
  f: () => {},
  up: (text) => text.toUpperCase(),
  file: (name, content, options) => library.tableFile(fileWith(name, content), options),
};

export async function withStrict(value, work) {
  process.env.SPECIFY_STRICT = value;
  try {
    return await work();
  } finally {
    delete process.env.SPECIFY_STRICT;
  }
}

/** The warnings, the errors at load and of rows, and the states of the tests. */
export async function outcomeOf(code) {
  const declare = runInThisContext(`({ ${Object.keys(NAMES)} }) => { ${code} }`);
  const errors = [];
  let states;
  const warnings = await warningsOf(async () => {
    const results = await run(() => {
      try {
        declare(NAMES);
      } catch (error) {
        errors.push(error);
      }
    });
    errors.push(...results.flatMap(({ error }) => error ?? []));
    states = results.map(({ state }) => state);
  });
  return { warnings, errors, states };
}
