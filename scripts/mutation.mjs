// npm run mutation [-- PART…]
// Stryker's runner needs Mocha 11, so all of it happens in a copy of the project. A second run of a
// part tries only what has changed; remove reports/ for a fresh one.

import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const TOOLS = ['@stryker-mutator/core@9', '@stryker-mutator/mocha-runner@9', 'mocha@11'];
const SET_UP = './scripts/mutation-setup.cjs';
const GOAL = 90;

/** Each part's sources in src/, and the specs that run in its process. Slow specs come last. */
const PARTS = {
  parser: [
    ['table/text/*', 'table/parse-table'],
    ['table/!(type*)', 'cases/sets/sets', 'api/specify-each', 'files/readings', 'base/limits'],
  ],
  evaluator: [['table/literals/*'], ['table/literals/*', 'base/limits']],
  titles: [
    ['cases/title/*'],
    ['cases/title/*', 'cases/sets/sets', 'api/{outline,specify-each,marks,slips}'],
  ],
  files: [
    ['files/**/*'],
    ['files/!(planted-row|row-limit)', 'api/{truth-test,remedies}', 'cases/checks/*'],
  ],
  cases: [
    ['cases/*', 'cases/!(title)/*'],
    ['{api,cases,runners}/**/*', 'table/sources', 'tools/update/*'],
  ],
  // The other adapters run only in their runners' own processes.
  runners: [
    ['runners/{mocha,report}/*', 'runners/{expected-failure,runner,selection}'],
    ['runners/**/*', 'api/{marks,outline,specify-each,yields}', 'cases/sets/sets'],
  ],
  reporter: [
    ['tools/reporter/**/*', 'runners/mocha/view/*'],
    ['tools/reporter/*', 'runners/mocha/view'],
  ],
  update: [['tools/update/*'], ['tools/{update,suggest}/*']],
  // These three are pieces of the parts above.
  yaml: [
    ['tools/update/yaml*', 'files/formats/yaml-marks'],
    ['tools/update/yaml', 'tools/suggest/write', 'files/yaml-marks'],
  ],
  matchers: [
    ['cases/yields/{matchers,unordered,pairing,error-properties}'],
    ['cases/yields/{matchers,expected,failure,equal}'],
  ],
  edits: [
    [
      'in-test/update/{revision,align-items,code-edits}',
      'in-test/cells/list-edits',
      'tools/update/yaml-edits',
    ],
    ['in-test/update/align-items', 'tools/update/{small-edits,strength}'],
  ],
  fence: [['in-test/fence/{build,files,guard,modules,network,processes}'], ['in-test/fence/*']],
  audit: [['in-test/audit/*', 'tools/audit/findings'], ['tools/audit/*']],
  changes: [['in-test/suggest/{changes,instrument,switchboard}/*'], ['in-test/suggest/*']],
};
const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = asked.find((name) => !PARTS[name]);
if (unknown)
  throw new Error(`There is no part "${unknown}". Try ${Object.keys(PARTS).join(', ')}.`);

// A mutant that survives runs every property that covers it, so those get a fifth of their cases.
process.env.PROPERTY_FACTOR ??= '0.2';

const cwd = mkdtempSync(join(tmpdir(), 'specify-each-mutation-'));
process.on('exit', () => rmSync(cwd, { recursive: true }));
const run = (command, ...args) => execFileSync(command, args, { cwd, stdio: 'inherit' });

/** Runs Stryker. Each mutant comes back with its place, and a key that is the same in any run. */
function stryker(name, specs, options) {
  const report = resolve('reports', name);
  const config = {
    testRunner: 'mocha',
    mochaOptions: {
      require: [SET_UP],
      // Mocha does not take braces alone for a pattern, so each name gets a part that is one.
      spec: specs.map((spec) => `spec/${spec}.spec.@(ts)`),
    },
    concurrency: 2,
    timeoutMS: 2000,
    disableTypeChecks: false,
    incremental: true,
    incrementalFile: `${report}.json`,
    reporters: ['progress-append-only', 'html', 'json'],
    jsonReporter: { fileName: `${report}.result.json` },
    htmlReporter: { fileName: `${report}.html` },
  };
  writeFileSync(join(cwd, 'stryker.conf.json'), JSON.stringify({ ...config, ...options }));
  run('npx', 'stryker', 'run');
  const { files } = JSON.parse(readFileSync(`${report}.result.json`, 'utf8'));
  return Object.entries(files).flatMap(([file, { mutants }]) =>
    mutants.map(({ location: { start, end }, replacement, status }) => {
      const range = `${file}:${start.line}:${start.column - 1}-${end.line}:${end.column - 1}`;
      return { range, key: `${range} ${replacement}`, status };
    }),
  );
}

const names = 'scripts src spec package.json package-lock.json tsconfig.json .mocharc.json';
for (const name of names.split(' ')) cpSync(name, join(cwd, name), { recursive: true });
run('npm', 'install', '--save-dev', '--ignore-scripts', '--no-audit', '--prefer-offline', ...TOOLS);

/** Mutants start after the specs have loaded, but for those in constants, which get a run of their own. */
function inSharedProcesses(part, specs, mutate) {
  const mutants = stryker(part, specs, { mutate, ignoreStatic: true });
  const ignored = mutants.filter(({ status }) => status === 'Ignored');
  const ranges = [...new Set(ignored.map(({ range }) => range))];
  const constants =
    ranges.length > 0 ? stryker(`${part}-constants`, specs, { mutate: ranges }) : [];
  for (const mutant of ignored)
    mutant.status = constants.find(({ key }) => key === mutant.key)?.status;
  return mutants;
}

/** The fence is built once in a process, so each of its mutants needs a new one. */
function inOwnProcesses(part, specs, mutate) {
  const files = specs.map((spec) => `spec/${spec}.spec.ts`).join(' ');
  const command = `node_modules/.bin/mocha --no-config --bail --exit -r ${SET_UP} ${files}`;
  const options = { testRunner: 'command', commandRunner: { command }, incremental: false };
  return stryker(part, specs, { mutate, ...options });
}

for (const part of asked) {
  const [sources, specs] = PARTS[part];
  const mutate = sources.map((source) => `src/${source}.ts`);
  const mutants = (part === 'fence' ? inOwnProcesses : inSharedProcesses)(part, specs, mutate);
  const caught = mutants.filter(({ status }) => status === 'Killed' || status === 'Timeout');
  const score = (100 * caught.length) / mutants.length;
  console.log(`${part}: ${caught.length} of ${mutants.length} caught, ${score.toFixed(1)}%`);
  if (score < GOAL) process.exitCode = 1;
}
