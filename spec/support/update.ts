// What `specify-each update` does, with the tests run inside this process.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readRecords } from '../../src/base/records';
import type { UpdateRecord } from '../../src/in-test/update/records';
import { planChanges } from '../../src/tools/update/plan';
import { describeChanges } from '../../src/tools/update/report';
import { update } from '../../src/tools/update/update';
import { writeChanges } from '../../src/tools/update/write';
import { warningsOf } from './errors';
import { folderWith } from './files';
import { run } from './mocha';

export const HEAD = `const { specifyEach, table, tableFile } = require(${JSON.stringify(join(__dirname, '../../src'))});\n`;

/** Runs the spec a.js of a folder, as one of the command's runs. */
export async function recorded(folder, mode) {
  const [records, cwd, spec] = [folderWith(), process.cwd(), join(folder, 'a.js')];
  let results;
  await warningsOf(async () => {
    const variables = {
      SPECIFY_EACH_RESULTS: records,
      SPECIFY_EACH_MODE: `${mode}:${process.pid}`,
    };
    Object.assign(process.env, variables);
    process.chdir(folder);
    delete require.cache[spec];
    try {
      results = run(() => require(spec));
    } finally {
      process.chdir(cwd);
      for (const name of [...Object.keys(variables), 'SPECIFY_EACH_TEST_PROCESS'])
        delete process.env[name];
    }
    results = await results;
  });
  const states = results.map(({ state }) => state).join(' ');
  return {
    states,
    code: Number(states.includes('failed')),
    records: readRecords<UpdateRecord>(records),
  };
}

/** Runs the spec a.js, and writes its cells. `between` is given the folder once the tests are over. */
export async function updated(files, { all = false, between = (folder) => {} } = {}) {
  const folder = folderWith(files);
  const { states, records } = await recorded(folder, all ? 'all' : 'fill');
  between(folder);
  const tables = planChanges(records);
  const outcomes = new Map(writeChanges(tables).flatMap((file) => [...file.outcomes]));
  const left = [...outcomes].filter(([, outcome]) => outcome.kind === 'left');
  return {
    written: outcomes.size - left.length,
    failing: left.some(([{ records }]) => !records[0].marked),
    lines: describeChanges({ tables, outcomes, rejected: new Map() })
      .slice(0, -1)
      .map((line) => line.replace(`${folder}/`, '')),
    states,
    read: (name, encoding = 'utf8') => readFileSync(join(folder, name), encoding as 'utf8'),
  };
}

/** The first line of a spec for `commandIn`. In it, `again` says whether this is the second run. */
export const PRELUDE = `${HEAD.trim()} const again = process.env.SPECIFY_EACH_MODE?.startsWith('prove'); const { yields } = specifyEach, fail = () => { throw new Error('no'); };\n`;

/** The whole command, on the spec a.js. `afterRun` may give what is to differ in a run's result. */
export async function commandIn(folder, flags, afterRun, onLog = () => {}) {
  const runTests = async (mode) => {
    const run = { ...(await recorded(folder, mode)), interrupted: false, output: '' };
    return Object.assign(run, afterRun(mode, run));
  };
  const lines = [];
  const say = (text) => {
    lines.push(...text.replaceAll(`${folder}/`, '').split('\n'));
    onLog();
  };
  return { code: await update(runTests, flags, { log: say, error: say }), lines };
}
