// What `specify-each audit` and `suggest` learn from tests that run inside this process.

import { readRecords, writeRecord } from '../../src/base/records';
import { warningsOf } from './errors';
import { folderWith } from './files';
import { run } from './mocha';

/** Runs the tables that `declare` declares as the command would, and gives their records. */
export async function recordsOf(mode, declare, target = {}) {
  const folder = folderWith();
  writeRecord(folder, { type: 'target', ...target });
  const variables = {
    SPECIFY_EACH_RESULTS: folder,
    SPECIFY_EACH_UPDATE: `${mode}:${process.pid}`,
    SPECIFY_EACH_TEST_PROCESS: '',
  };
  // A trial is declared while the tests run, with the globals of the Mocha that runs them.
  const outer = { describe, it };
  try {
    await warningsOf(() =>
      run(() => {
        Object.assign(process.env, variables);
        const inner = { describe, it, specify: it };
        before(() => void Object.assign(globalThis, inner));
        declare();
      }),
    );
  } finally {
    Object.assign(globalThis, outer, { specify: outer.it });
    for (const name of Object.keys(variables)) delete process.env[name];
  }
  return readRecords<never>(folder);
}
