// What `specify-each audit` learns from tests that run inside this process.

import { readRecords, writeRecord } from '../../src/base/records';
import { buildFence } from '../../src/in-test/fence/build';
import { findingsIn } from '../../src/tools/audit/findings';
import { warningsOf } from './errors';
import { folderWith } from './files';
import { run } from './mocha';

/** Runs the tables that `declare` declares as the command would, and gives their records. */
export async function recordsOf(mode, declare, target = {}) {
  buildFence([]);
  const folder = folderWith();
  writeRecord(folder, { type: 'target', ...target });
  const variables = {
    SPECIFY_EACH_RESULTS: folder,
    SPECIFY_EACH_MODE: `${mode}:${process.pid}`,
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

/** The result of an audit, with its findings in words, such as "column b" and "row 2". */
export async function audit(declare) {
  const result = findingsIn(await recordsOf('audit', declare));
  const inWords = ({ kind, column, example }) =>
    ({ table: 'table', row: `row ${example?.row + 1}`, column: `column ${column.name}` })[kind];
  return { ...result, findings: result.findings.map(inWords) };
}
