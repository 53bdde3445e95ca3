// The branches that two rows reach before and after specify-each suggest, as Istanbul counts them.
// SHOW=1 also prints the rows.

import { createInstrumenter } from 'istanbul-lib-instrument';
import fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { folder, isAsked, measure, printHeader, printRow, write } from './measure.mjs';

const MODULES = fileURLToPath(new URL('../node_modules', import.meta.url));
const MOCHA = ['node_modules/mocha/bin/mocha.js', '--reporter=dot', 'searched.cjs'];
const SUGGEST = ['node_modules/specify-each/dist/bin.js', 'suggest', '--write', 'searched.cjs:3'];

/** A package, the function in it, the headings of the inputs, and two rows. */
const FUNCTIONS = [
  ['ms', '', 'text', '2 days', '1h'],
  ['color-string', '.get', 'text', '#fff', 'rgb(1, 2, 3)'],
  ['semver', '.inc', 'version | release', '1.2.3 | major', '1.2.3 | patch'],
  [
    'bytes',
    '.format',
    'size: number | options: expr',
    "1024 | { unit: '', decimalPlaces: 2 }",
    "1 | { unit: 'KB', decimalPlaces: 2 }",
  ],
  ['camelcase', '', 'text', 'foo-bar', 'foo bar'],
  ['content-type', '.parse', 'header', 'text/html', 'text/html; charset=utf-8'],
  ['cookie', '.parse', 'header', 'a=1', 'a=1; b=2'],
  ['range-parser', '', 'size: number | header', '1000 | bytes=0-499', '1000 | bytes=500-999'],
];

const COUNT_BRANCHES = `process.on('exit', () => {
  const counts = Object.values(globalThis.__coverage__ ?? {}).flatMap(({ b }) => Object.values(b).flat());
  console.log('branches', counts.filter(Boolean).length);
});`;

/** Copies a package out of node_modules, where suggest does not look. */
function copyPackage(name, to, convert) {
  const source = join(MODULES, name);
  fs.cpSync(source, join(folder, to, name), { recursive: true });
  const scripts = fs
    .readdirSync(source, { recursive: true })
    .filter((path) => /(?<!bin.*)\.js$/.test(path));
  for (const path of scripts.filter((one) => !one.includes('node_modules')))
    write(join(to, name, path), convert(fs.readFileSync(join(source, path), 'utf8'), path));
}

function branchesReached() {
  process.env.COPY = 'counted';
  const { match } = measure(MOCHA, /branches (\d+)/);
  process.env.COPY = 'plain';
  return match[1];
}

process.env.NODE_PATH = MODULES;
printHeader('Branches reached:', 'Function', 'Before', 'After', 'New rows', 'Seconds');
for (const [name, member, headings, ...rows] of FUNCTIONS.filter(([one]) => isAsked(one))) {
  copyPackage(name, 'plain', (code) => code);
  copyPackage(name, 'counted', (code, path) =>
    createInstrumenter({ esModules: false }).instrumentSync(code, path),
  );
  const table = [`#| ${headings} | result |`, ...rows.map((row) => ` | ${row} | ? |`)].join('\n');
  write(
    'searched.cjs',
    `const fn = require(\`./\${process.env.COPY}/${name}\`)${member};
    require('specify-each').specifyEach.yields(\`\n${table}\n\`, fn);\n${COUNT_BRANCHES}`,
  );
  const before = branchesReached();
  const { time, match } = measure(
    [...SUGGEST, '--', process.execPath, ...MOCHA],
    /[^]*?(\d+) rows? added/,
  );
  printRow(name + member, before, branchesReached(), match[1], (time / 1000).toFixed(1));
  if (process.env.SHOW) console.log(match[0]);
}
