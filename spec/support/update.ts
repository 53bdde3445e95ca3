// What `specify-each update` does, with the tests run inside this process.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readRecords } from '../../src/base/records';
import { Filling } from '../../src/tools/update/fill-in';
import { warningsOf } from './errors';
import { folderWith } from './files';
import { run } from './mocha';

export const HEAD = `const { specifyEach, table, tableFile } = require(${JSON.stringify(join(__dirname, '../../src'))});\n`;

/** Runs the spec a.js. `between` is given the folder once the tests are over. */
export async function updated(files, { all = false, between = (folder) => {} } = {}) {
  const [folder, records, cwd] = [folderWith(files), folderWith(), process.cwd()];
  let results;
  await warningsOf(async () => {
    const variables = {
      SPECIFY_EACH_RESULTS: records,
      SPECIFY_EACH_UPDATE: `${all ? 'all' : 'fill'}:${process.pid}`,
    };
    Object.assign(process.env, variables);
    process.chdir(folder);
    try {
      results = run(() => require(join(folder, 'a.js')));
    } finally {
      process.chdir(cwd);
      for (const name of [...Object.keys(variables), 'SPECIFY_EACH_TEST_PROCESS'])
        delete process.env[name];
    }
    results = await results;
  });
  between(folder);
  const filling = new Filling(readRecords(records));
  return {
    written: filling.written.length,
    failing: filling.isFailing,
    lines: filling.describe().map((line) => line.replace(`${folder}/`, '')),
    states: results.map(({ state }) => state).join(' '),
    read: (name, encoding = 'utf8') => readFileSync(join(folder, name), encoding as 'utf8'),
  };
}
