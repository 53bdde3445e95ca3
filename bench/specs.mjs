// The specs that the benchmarks run: the same rows, titles and assertion, written in several ways.

import { REPORTER, write } from './measure.mjs';

export const BODY = '{ strictEqual(first + " " + last, expected); }';
export const CELLS = 'first, last, expected';
export const TITLE = '`first: "${first}", last: "${last}" yields "${expected}"`';
const FORMAT = `'first: "%s", last: "%s" yields "%s"'`;

const rowsOf = (count) =>
  Array.from({ length: count }, (_, n) => [`Foo${n}`, `Bar${n}`, `Foo${n} Bar${n}`]);
const asArray = (rows) => `[\n${rows.map((row) => JSON.stringify(row)).join(',\n')}\n]`;
export const asText = (rows) =>
  `\`\n#| first | last | expected |\n${rows.map((row) => `| ${row.join(' | ')} |\n`).join('')}\``;
export const asObjects = (rows) =>
  rows.map(([first, last, expected]) => ({ first, last, expected }));

const MOCHA = ['node_modules/mocha/bin/mocha.js'];
/** How each runner starts, how it says that all passed, and what its specs import. */
const RUNNERS = {
  mocha: { start: [...MOCHA, '--reporter=dot'], says: 'N passing', entry: '', ending: 'cjs' },
  'mocha with a reporter': { start: MOCHA, says: 'N passing', entry: '', ending: 'cjs' },
  'ts-node': {
    start: [...MOCHA, '--reporter=dot', '-r', 'ts-node/register'],
    says: 'N passing',
    entry: '',
    ending: 'ts',
  },
  vitest: {
    start: ['node_modules/vitest/vitest.mjs', 'run'],
    says: 'N passed',
    entry: '/vitest',
    ending: 'mjs',
    it: 'vitest',
  },
  jest: {
    start: ['node_modules/jest/bin/jest.js', '--verbose=false'],
    says: 'N passed',
    entry: '/jest',
    ending: 'js',
    it: '@jest/globals',
  },
  node: {
    start: ['--test', '--test-reporter=tap'],
    says: 'pass N',
    entry: '/node',
    ending: 'cjs',
    it: 'node:test',
  },
  playwright: {
    start: ['node_modules/@playwright/test/cli.js', 'test', '--reporter=dot'],
    says: 'N passed',
    entry: '/playwright',
    ending: 'js',
    prelude: "const { test: it } = require('@playwright/test'), { describe } = it;",
  },
  bun: {
    program: 'bun',
    start: ['test', '--dots'],
    says: 'N pass',
    entry: '/bun',
    ending: 'js',
    it: 'bun:test',
  },
};

export const OURS = "import { specifyEach, tableFile } from 'specify-each';";
export const ours = {
  head: OURS,
  table: (rows) => `specifyEach(${asText(rows)}, (${CELLS}) => ${BODY});`,
};
export const loop = {
  name: 'a loop',
  table: (rows) => `for (const [${CELLS}] of ${asArray(rows)}) it(${TITLE}, () => ${BODY});`,
};
export const ownEach = {
  name: 'its it.each',
  table: (rows) => `it.each(${asArray(rows)})(${FORMAT}, (${CELLS}) => ${BODY});`,
};
export const mochaEach = {
  name: 'mocha-each',
  head: "const forEach = require('mocha-each');",
  table: (rows, typed) =>
    `forEach(${asArray(rows)}).it(${FORMAT}, (${typed ? CELLS.replace(/\w+/g, '$&: string') : CELLS}) => ${BODY});`,
};
export const jestEach = {
  name: 'jest-each',
  head: "import { bind } from 'jest-each';",
  table: (rows) => `bind(it)(${asArray(rows)})(${FORMAT}, (${CELLS}) => ${BODY});`,
};

export const THROUGH_REPORTER = {
  name: '10,000 rows through the reporter',
  runner: 'mocha with a reporter',
  ours: { ...ours, flags: ['--reporter', REPORTER] },
  rival: { ...ours, name: 'the spec reporter', flags: ['--reporter', 'spec'] },
  rounds: 41,
  goal: 1.1,
};

/** A data file, against a loop over what its own parser gives. */
export function fromFile(name, textOf, parser, parse) {
  return {
    name: `10,000 rows of ${name.toUpperCase()}`,
    ours: {
      head: OURS,
      table: (rows) =>
        `specifyEach.named(tableFile('${write(`rows.${name}`, textOf(rows))}'), ({ ${CELLS} }) => ${BODY});`,
    },
    rival: {
      name: `a loop over ${parser}`,
      table: () =>
        `for (const { ${CELLS} } of ${parse.replace('TEXT', `require('fs').readFileSync('rows.${name}', 'utf8')`)}) it(${TITLE}, () => ${BODY});`,
    },
    goal: 1.1,
    memory: 1.1,
  };
}

export const FROM_CSV = fromFile(
  'csv',
  (rows) => [CELLS.replaceAll(' ', ''), ...rows].join('\n'),
  'csv-parse',
  "require('csv-parse/sync').parse(TEXT, { columns: true })",
);

export const FROM_JSON = fromFile(
  'json',
  (rows) => JSON.stringify(asObjects(rows), null, 2),
  'JSON.parse',
  'JSON.parse(TEXT)',
);

/** Writes a spec. Gives the arguments that run it, and what its runner prints if all rows pass. */
export function writeSpec(
  side,
  { head = '', table, flags: own = [] },
  { rows = 10_000, tables = 1, runner = 'mocha', flags = [] },
) {
  const { start, says, entry, ending, it, prelude = '', program } = RUNNERS[runner];
  const declared = table(rowsOf(rows), ending === 'ts');
  const source = [
    "import { deepStrictEqual, strictEqual } from 'node:assert';",
    it ? `import { describe, it } from '${it}';` : prelude,
    head.replace("'specify-each'", `'specify-each${entry}'`),
    ...Array.from({ length: tables }, (_, n) => `describe('${n}', () => { ${declared} });`),
  ].join('\n');
  const required = source.replace(/import (.*?) from (.*?);/g, 'const $1 = require($2);');
  const file = write(`${side}.test.${ending}`, /ts|mjs/.test(ending) ? source : required);
  return {
    args: [...start, ...flags, ...own, file],
    says: RegExp(says.replace('N', rows * tables)),
    program,
  };
}
