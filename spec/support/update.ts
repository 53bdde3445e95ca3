// What `specify-each update` does, with the tests run inside this process.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readRecords } from '../../src/base/records';
import { fillIn } from '../../src/tools/update/fill-in';
import { warningsOf } from './errors';
import { folderWith } from './files';
import { run } from './mocha';

export const HEAD = `const { specifyEach, table, tableFile } = require(${JSON.stringify(join(__dirname, '../../src'))});\n`;

/** Runs the spec a.js. `between` is given the folder once the tests are over. */
export async function updated(files, { all = false, between = (folder) => {} } = {}) {
  const [folder, records, cwd] = [folderWith(files), folderWith(), process.cwd()];
  let results;
  await warningsOf(async () => {
    Object.assign(process.env, { SPECIFY_EACH_RESULTS: records, SPECIFY_EACH_ALL: all ? '1' : '' });
    process.chdir(folder);
    try {
      results = run(() => require(join(folder, 'a.js')));
    } finally {
      process.chdir(cwd);
      delete process.env.SPECIFY_EACH_RESULTS;
      delete process.env.SPECIFY_EACH_ALL;
    }
    results = await results;
  });
  between(folder);
  const { lines, ...filled } = fillIn(readRecords(records));
  return {
    ...filled,
    lines: lines.map((line) => line.replace(`${folder}/`, '')),
    states: results.map(({ state }) => state).join(' '),
    read: (name, encoding = 'utf8') => readFileSync(join(folder, name), encoding as 'utf8'),
  };
}
