// How many of Stryker's mutants a table catches, before and after specify-each suggest.
// It installs Stryker's instrumenter and the packages, so it needs the npm registry.
// SHOW=1 also prints the rows, and the mutants that survive.

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { folder, isAsked, measure, printHeader, printRow, write } from './measure.mjs';
import { PACKAGES } from './suggest-packages.mjs';

const BIN = 'node_modules/specify-each/dist/bin.js';
const MOCHA = ['--', process.execPath, 'node_modules/mocha/bin/mocha.js', 'searched.cjs'];
const DOWNLOADS = join(folder, 'downloads');
const STRYKER = '@stryker-mutator/instrumenter';
const QUIET = { debug() {}, info() {}, warn() {}, isDebugEnabled: () => false };

const packages = PACKAGES.filter(({ name }) => isAsked(name));
const wanted = packages.map(({ name, version }) => `${name}@${version}`);
execFileSync('npm', [
  'install',
  '--prefix',
  DOWNLOADS,
  '--prefer-offline',
  `${STRYKER}@9`,
  ...wanted,
]);
const { resolve } = createRequire(join(DOWNLOADS, 'index.js'));
const { Instrumenter } = await import(pathToFileURL(resolve(STRYKER)));
process.env.NODE_PATH = join(DOWNLOADS, 'node_modules');
fs.cpSync('bench/surviving-mutants.cjs', join(folder, 'surviving-mutants.cjs'));

/** Puts a package's code where suggest looks, and a copy with Stryker's mutants beside it. */
async function copyPackage(name) {
  const content = fs.readFileSync(resolve(name), 'utf8');
  const options = { plugins: null, excludedMutations: [], ignorers: [] };
  const file = { name: 'subject.js', content, mutate: true };
  const { files, mutants } = await new Instrumenter(QUIET).instrument([file], options);
  write('subject.js', content);
  write('mutated.js', files[0].content);
  return mutants;
}

function writeSpec({ columns, rows, call = 'subject' }) {
  const lines = [`#| ${columns} | result: expr |`, ...rows.map((row) => ` | ${row} | ? |`)];
  write('searched.table', `${lines.join('\n')}\n`);
  write(
    'searched.cjs',
    `const { specifyEach, tableFile } = require('specify-each');
    const subject = globalThis.__stryker__ ? withTimeout(require('./mutated.js')) : require('./subject.js');
    specifyEach.yields(tableFile('searched.table'), ${call});`,
  );
}

/** Records the table's results, and runs it under each mutant. A row that cannot be recorded is skipped. */
function survivorsOf(mutants) {
  measure([BIN, 'update', ...MOCHA], /cells? written/);
  const text = fs.readFileSync(join(folder, 'searched.table'), 'utf8');
  write('searched.table', text.replace(/\| \? +\|$/gm, '$& # @skip'));
  const { match } = measure(['surviving-mutants.cjs', mutants.length], /survivors (.*)/, 60_000);
  return JSON.parse(match[1]).map((id) => mutants[id]);
}

printHeader('Mutants caught:', 'Package', 'Mutants', 'Two rows', 'With suggest', 'Rows', 'Seconds');
const total = { mutants: 0, before: 0, after: 0, rows: 0 };
for (const one of packages) {
  const mutants = await copyPackage(one.name);
  writeSpec(one);
  const before = mutants.length - survivorsOf(mutants).length;
  const suggest = [BIN, 'suggest', '--write', 'searched.table:1', ...MOCHA];
  const { time, match } = measure(suggest, /[^]*?(\d+) rows? added/);
  const rows = one.rows.length + Number(match[1]);
  const survivors = survivorsOf(mutants);
  const after = mutants.length - survivors.length;
  printRow(
    `${one.name} ${one.version}`,
    mutants.length,
    before,
    after,
    rows,
    (time / 1000).toFixed(1),
  );
  for (const [key, count] of Object.entries({ mutants: mutants.length, before, after, rows }))
    total[key] += count;
  if (!process.env.SHOW) continue;
  console.log(match[0]);
  for (const { location, replacement } of survivors)
    console.log(
      `  line ${location.start.line + 1}:${location.start.column}  ${replacement.replace(/\s+/g, ' ')}`,
    );
}
const share = `${total.after} (${((100 * total.after) / total.mutants).toFixed(1)}%)`;
printRow('All', total.mutants, total.before, share, total.rows, '');
