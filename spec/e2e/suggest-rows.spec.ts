// What `suggest` finds, and that all it says of the rows is true.

import { expect } from 'chai';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInThisContext } from 'node:vm';
import { specifyEach } from '../../src';
import { readRecords } from '../../src/base/records';
import type { FindingsRecord } from '../../src/in-test/suggest/records';
import { statesOf } from '../support/mocha';
import { projectWith, shell } from '../support/project';
import { samplesOf } from '../support/property';

const specFor = (
  module,
  options = '{}',
) => `const { specifyEach, tableFile } = require('specify-each');
  specifyEach.yields(tableFile('a.table'), ${options}, require('../${module}'));`;

async function suggestIn(table, files, flags = '', options = undefined) {
  const cwd = projectWith({
    'a.table': `${table}\n`,
    'test/a.js': specFor('f.js', options),
    ...files,
  });
  const { output } = await shell(cwd, `specify-each suggest --time 600 ${flags} a.table:1`);
  // With single spaces, a row can be found whatever the widths of the columns are.
  return {
    cwd,
    output: output.replace(/ +/g, ' '),
    table: () => readFileSync(join(cwd, 'a.table'), 'utf8'),
  };
}

describe('suggest finds', () => {
  specifyEach.named(
    [
      {
        case: 'a limit that is computed',
        table: '#| days: number | plan: json | r |\n| 4 | {"rate": 7, "most": 300} | ? |',
        source: "(days, { rate, most }) => (days * rate > most ? 'capped' : 'plain')",
        says: ['f.js:1 > → >='],
      },
      {
        case: "limits as fine as the column's digits",
        table: '#| p: number | r |\n| 0.3 | ? |\n| 0.6 | ? |',
        source: "(p) => (p < 0 || p >= 1 ? 'no' : 'yes')",
        says: ['| -0.1 |', '| 0 |', '| 0.9 |', '| 1 |'],
      },
      {
        case: 'the keys that the code asks for',
        table: '#| text | options: expr | r |\n| a | {} | ? |',
        source:
          '(text, options) => (options.trim ? text.trim() : text) + (options.loud ? "!" : "")',
        says: ['trim: true', 'loud: true'],
      },
      {
        case: 'a key of an object that is copied',
        table: '#| options: expr | r |\n| {} | ? |',
        source: '(given) => { const { loud } = { loud: false, ...given }; return loud ? 1 : 2; }',
        says: ['{ loud: true }'],
      },
      {
        case: 'another type where the code tests it',
        table: "#| x: expr | r |\n| 'a' | ? |",
        source: "(x) => (typeof x === 'number' ? 'number' : 'other')",
        says: ["| 1 | 'number'"],
      },
      {
        case: 'a constant and a regex at the top',
        table: '#| code | r |\n| A1 | ? |',
        before: 'const FORM = /^[A-Z]\\d+$/; const MOST = 2 * 2;',
        source: '(code) => FORM.test(code) && code.length <= MOST',
        says: ["the regex's ^ removed", '<= → <'],
      },
      {
        case: "a throw of the engine's own, first",
        table: '#| n: number | r |\n| 2 | ? |',
        source: "(n) => '-'.repeat(n)",
        says: ['catches\n | -1 | throws RangeError: Invalid count value: -1 | a likely bug'],
      },
      {
        case: 'rows beside inputs that hang',
        table: '#| age: number | r |\n| 30 | ? |',
        source: "(age) => { if (age > 40) for (;;); return age < 16 ? 'child' : 'adult'; }",
        says: ['| 15 |', '| 16 |', 'The function hangs for age: '],
      },
      {
        case: 'that code after a call is not caught',
        table: '#| text | r |\n| { | ? |',
        source: "(text) => { try { JSON.parse(text); return 'ok'; } catch { return 'bad'; } }",
        says: ["'ok' → ''"],
      },
    ],
    '%case',
    async ({ table, before = '', source, says }) => {
      const { output } = await suggestIn(table, {
        'f.js': `${before} module.exports = ${source};`,
      });
      for (const text of says) expect(output).to.include(text);
    },
  );

  it('no other type where the code does not test it, and a label for what differs', async () => {
    const table = '#| case | order: expr | r |\n| one | { lines: [{ qty: 1 }] } | ? |';
    const source = 'module.exports = ({ lines }) => lines.some(({ qty }) => qty >= 10);';
    const written = (
      await suggestIn(table, { 'f.js': source }, '--write', "{ label: 'case' }")
    ).table();
    expect(written).to.include('order.lines[0].qty is 10').and.include('order.lines[0].qty is 9');
    expect(written).to.not.match(/null|true|'x'/);
  });

  it('the limits of a shared helper only with --in', async () => {
    const sums = Array.from({ length: 10 }, (_, at) => `n * ${at + 2}`).join(' + ');
    const files = {
      'f.js': `const check = require('./check.js'); module.exports = (n) => check(n) + ${sums};`,
      'check.js': 'module.exports = (n) => (n > 777 ? 0 : 1);',
    };
    const table = '#| n: number | r |\n| 1 | ? |';
    expect((await suggestIn(table, files)).output).to.not.include('| 777 |');
    const { output } = await suggestIn(table, files, '--in check.js');
    expect(output).to.include('| 777 |').and.include('--in check.js').and.not.include('f.js:');
  });

  it('the lines of a source whose map has an escaped URL', async () => {
    const source = "type A = 1;\n\nmodule.exports = (n) => (n === 7 ? 'a' : 'b');";
    const { code, map } = transformSync(source, {
      loader: 'ts',
      sourcemap: true,
      sourcefile: 'caf%C3%A9.ts',
    });
    const files = { 'f.js': `${code}//# sourceMappingURL=my%20f.map`, 'my f.map': map };
    expect((await suggestIn('#| n: number | r |\n| 1 | ? |', files)).output).to.include(
      'café.ts:3 7 →',
    );
  });
});

/** A function of two numbers with one rule on each line, so that a change can be made from its description. */
const programs = fc
  .array(
    fc.tuple(
      fc.constantFrom('a', 'b', 'a * b', 'a - b'),
      fc.constantFrom('<', '>=', '===', '>'),
      fc.constantFrom(3, 12.5, 40, 'LIMIT'),
    ),
    { minLength: 2, maxLength: 4 },
  )
  .map((rules) => [
    '(() => {',
    'const LIMIT = 25;',
    'return (a, b) => {',
    ...rules.map((rule, at) => `if (${rule.join(' ')}) return '${'xyzw'[at]}';`),
    'return a + b;',
    '}; })()',
  ]);

/** The source with a change that the report has named. */
function withChange(lines, description) {
  const [, line, text] = /^f\.js:(\d+) {2}(.*)/.exec(description);
  const [before, after] = text.split(' → ');
  if (after === undefined) return '() => {}';
  const token = new RegExp(`(?<=[ (])${before.replace(/[*+.]/g, '\\$&')}(?=[ );])`);
  return lines.with(line - 1, lines[line - 1].replace(token, after)).join('\n');
}

specifyEach(
  samplesOf(programs, 4).map((lines) => [lines]),
  'each change that is called caught fails the written table, and no other does: %#',
  async (lines) => {
    const module = ['', lines[1], 'module.exports = (a, b) => {', ...lines.slice(3, -1), '};'].join(
      '\n',
    );
    // This copies the last record of the search, which has all changes. The report shows only some.
    const keepRecords = `after(() => require('fs').cpSync(process.env.SPECIFY_EACH_RESULTS, process.env.SPECIFY_EACH_MODE.split(':')[0], { recursive: true }));`;
    const files = { 'f.js': module, 'test/keep.js': keepRecords };
    const { cwd, table } = await suggestIn(
      '#| a: number | b: number | r: expr |\n| 50 | 2 | ? |',
      files,
      '--write',
    );
    await shell(cwd, 'specify-each update');
    const { rows, notCaught } = readRecords<FindingsRecord>(join(cwd, 'suggest')).findLast(
      ({ type }) => type === 'findings',
    );
    const fails = async (source) =>
      (await statesOf(() => specifyEach.yields(table(), runInThisContext(source)))).includes(
        'failed',
      );
    expect(await fails(lines.join('\n'))).to.equal(false);
    expect(rows).to.not.have.length(0);
    for (const change of rows.flatMap(({ catches }) => catches))
      expect(await fails(withChange(lines, change)), change).to.equal(true);
    for (const change of notCaught)
      expect(await fails(withChange(lines, change)), change).to.equal(false);
  },
);
