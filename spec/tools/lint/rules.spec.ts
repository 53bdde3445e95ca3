import { expect } from 'chai';
import { Linter, RuleTester } from 'eslint';
import fc from 'fast-check';
import * as prettier from 'prettier';
import ts from 'typescript-eslint';
import { outline } from '../../../src';
import { readCall } from '../../../src/cases/call/arguments';
import { makePlan } from '../../../src/cases/plan';
import { NO_SOURCE } from '../../../src/table/source';
import { attempt } from '../../../src/base/errors';
import { formatText } from '../../../src/tools/format/format-text';
import { holds } from '../../support/property';

const plugin = require('../../../src/eslint');

const HEAD = "import { outline, specifyEach, table } from 'specify-each';\n";

/** In `code`, « and » stand around what is reported. A suggestion or a fix gives `output`. */
function invalid(marked, says, output?, fixes = false) {
  const code = HEAD + marked.replace(/[«»]/g, '');
  const at = (mark) => (HEAD + marked.slice(0, marked.indexOf(mark)).replace('«', '')).split('\n');
  const [start, end] = [at('«'), at('»')];
  const error = {
    message: says,
    line: start.length,
    column: start.at(-1).length + 1,
    endLine: end.length,
    endColumn: end.at(-1).length + 1,
    ...(output && !fixes && { suggestions: [{ desc: output[0], output: HEAD + output[1] }] }),
  };
  return { code, errors: [error], ...(fixes && { output: HEAD + output }) };
}

const valid = (...codes) => codes.map((code) => (/^import|^\/\//.test(code) ? code : HEAD + code));

const RULES = {
  'valid-table': {
    valid: valid(
      'specifyEach(`#| n: number | m |\n| 1 | \\`nope(1)\\` |\n| x | \\`(\\` | # @skip`, (n, m) => {})',
      'specifyEach(`| a | b |\n${more}\n| 1 |`, () => {})',
      'specifyEach(table`#| n: number |\n| ${a} |\n| 1${b} |`, (n) => {})',
      "specifyEach(table`#| user | name |\n| ${a} | b |`, '%<user.home.city>', (it) => it.name)",
      'specifyEach.named(table`#| ${a} | b${c} |\n| 1 | 2 |`, ({ x }) => {})',
      'specifyEach.named(table`#| ${a} |\n| 1 |`, (row) => row.x)',
      'specifyEach.yields(table`| throws ${a} ${b} |`, f)',
      'specifyEach.yields(`#| a | n: number |\n| a | \\`any(String)\\` |\n| b | throws { a: any() } |`, f)',
      "specifyEach.yields(`#| a | n: number | b |\n| a | ? | c |`, { result: 'n' }, (a) => {})",
      'specifyEach.yields(`#| a | n: number |\n| a | ? |\n| b | throws Error |`, (a, b, c) => {})',
      "specifyEach('#| n: number |\\n| {1, 2} |', { sets: 'all', timeout: SLOW, desc }, (n) => {})",
      "specifyEach('#| n: number |\\n| x |', { types: { n: read } }, (n) => {})",
      "specifyEach('#| n |\\n| {} |', { sets: 'all', types: { n: JSON_TYPE } }, (n) => {})",
      "specifyEach('| `(` |', { literals: false }, (n) => {})",
      "specifyEach.yields('#| why | a | n: number | m: number |\\n| x | a | throws | |\\n| y | b | 1 | ? |', { label: 'why', outputs: ['n', 'm'] }, (a) => parseInt(a))",
      "specifyEach.yields('#| why | a | b |\\n| x | a | b |', { label }, (a) => a)",
      "specifyEach.skip('#| a |', f); specifyEach('#| a |', { allowEmpty: true }, f)",
      "specifyEach('| 1 |', { allowEffects: true }, f)",
      "import { specifyEach } from 'specify-each/vitest'; specifyEach.with(test)('| a |', (a, { page }) => {})",
      ...['options', '{ ...options }', '{ [key]: 1 }', '{ types }', '{ literals }', '...rest'].map(
        (options) => `specifyEach('#| n: number | m |\\n| x | \`(\` |', ${options}, (n, m) => {})`,
      ),
      "specifyEach('| n: number | m |\\n| 1 | 2 |', check)",
      "specifyEach('| 1 | 2 |', { desc: '%<a>', types: { b: 'date' } }, check)",
      "outline(title, '| a |\\n| 1 |', ({ a }) => {})",
      "import { outline, table } from 'other'; import 'specify-each'; outline('|a|\\n|b|c|', table`|a|\n|b|c|`)",
      '// no import\noutline(`|a|\n|b|c|`, () => {})',
    ),
    invalid: [
      invalid(
        "specifyEach(`«#| a | b |»\n| 1 | 2 |`, { unchecked: ['c'] }, (a, b) => {})",
        /"unchecked" option asks for "c"/,
      ),
      invalid(
        'specifyEach.yields(`| a | «throws Error { a: }» |`, f)',
        /not a JavaScript expression/,
      ),
      invalid(
        "specifyEach.yields(`#| n: number | a |\n| «x» | b |`, { result: 'n' }, f)",
        /is not a number/,
      ),
      invalid(
        'specifyEach(`\n  | a |\n  | b «| c |»\n`, options, check)',
        /^This row has 2 cells, but the first row has 1\. To keep a pipe/,
      ),
      invalid('export const T = /* table */ `\r\n  | a |\r\n  | \\t «| c |»\r\n`', /has 2 cells/),
      invalid(
        "import dedent from 'dedent'; specifyEach(dedent`\n  | a\\|b |\n  | b «| c |»\n`, f)",
        /has 2 cells/,
      ),
      invalid('table`\n| ${long.name} |\n| ${a} «| ${b} |»\n`', /has 2 cells/),
      invalid(
        'const T = `#| a | n: number |\n| \\`1\\` | «x» |`; specifyEach(T, (a, n) => {}); outline(T, f)',
        /^In column "n", "x" is not a number/,
      ),
      invalid(
        "specifyEach.named('| n |\\n| «lwo» |', { types: { n: ['low'] } }, f)",
        /Did you mean "low"/,
      ),
      invalid(
        "specifyEach('#| n: number |\\n| «{1, x}» |', { sets: 'pairs' }, f)",
        /"x" is not a number/,
      ),
      invalid("specifyEach('#| n: number |\\n| «`true`» |', f)", /true is not a number/),
      invalid('specifyEach(table`| ${a} | \\`[1 «2]»\\` |`, f)', /not a JavaScript expression/),
      invalid("specifyEach('#| e: expr |\\n| «() => 1» |', f)", /function definitions/),
      invalid(
        "specifyEach.yields.skip('| x | «throws an error» |', f)",
        /not a way to expect a throw/,
      ),
      invalid(
        "specifyEach.yields('| x | «throws» |', (a) => prase(a))",
        /calls prase\(\), which is not declared/,
      ),
      invalid(
        "specifyEach.yields('#| a | «b» | c |\\n| 1 | 2 | 3 |', (a) => a)",
        /never gets the column "b"/,
      ),
      invalid("specifyEach('| «{1,000, 2}» |', { sets: 'all' }, (n) => {})", /grouped digits/),
      invalid(
        "specifyEach.yields('«#| a | b |»\\n| 1 | 2 |', { outputs: ['c'] }, (a) => a)",
        /"outputs" option asks for "c"/,
      ),
      invalid(
        "«specifyEach.yields»('| 1 | 2 |', { tolerance: -1 }, f)",
        /"tolerance" cannot be -1/,
      ),
      invalid(
        "const each = specifyEach.with(it); each('«| a |»', (a, { page }) => {})",
        /takes 2 cells/,
      ),
      invalid("specifyEach('#| «n: int» |\\n| 1 |', f)", /names no type/),
      invalid("specifyEach('#| a | b |\\n| x | «?» |', (a) => a)", /use specifyEach\.yields/),
      invalid("specifyEach.named('«| input |»\\n| x |', (row) => row.inptu)", /nearest is "input"/),
      invalid("specifyEach('#| a | b |\\n«| a | b |»', f)", /repeats the header/),
      invalid(
        "specifyEach.yields('«| text | b |»\\n| x | X |', (text) => text)",
        /names of the function's parameters/,
      ),
      invalid("specifyEach('«# @skip»\\n| a |', f)", /marks no row/),
      invalid("specifyEach.yields('| x | «throws Error» |', (a) => prase(a))", /calls prase/),
      invalid(
        "const T = '#| a |\\n| 1 |'; specifyEach(T, (a) => {}); «specifyEach»(T, (a, b) => {})",
        /takes 2 cells/,
      ),
      invalid("specifyEach('«| a | # @skp»', f)", /not the mark @skip/),
      invalid("specifyEach('«| a |»', function (a, b = 1, done) {})", /takes 2 cells/),
      invalid(
        "outline(':a', '«| a |»\\n| 1 |', ({ a, 'b': b, c = 1, ...rest }) => {})",
        /asks for "b"/,
      ),
      invalid("«specifyEach.named»('| a |\\n| 1 |', { timeot }, f)", /no option "timeot"/),
      invalid("«specifyEach»('| a |', `%<b>`, (a) => {})", /title asks for "b"/),
    ],
  },
  aligned: {
    valid: valid(
      'table`\n| a |   |\n| b | c |\n`',
      'table`|a|`',
      'table`\n|a|\n|b|c|\n`',
      'other`\n|a|\n|bb|\n`',
    ),
    invalid: [
      invalid(
        'table`\n| ${a} | b |\n| c «|»|\n`',
        /not aligned/,
        'table`\n| ${a} | b |\n| c    |   |\n`',
        true,
      ),
      invalid(
        'f(/* table */ `\n|«a»|\n|bb|\n`)',
        /not aligned/,
        'f(/* table */ `\n| a  |\n| bb |\n`)',
        true,
      ),
    ],
  },
  'no-lost-backslash': {
    valid: valid(
      "specifyEach(`| \\\\d \\` \\n \\x41 \\u{41} \\${a} $\\{a} |`, f); specifyEach('| \\' |', f)",
      'specifyEach(table`\\d`, f); specifyEach(String.raw`\\d`, f); specifyEach(dedent`\\d`, f); f(`\\d`)',
    ),
    invalid: [
      ...['\\d', '\\|', '\\,', '\\b', "\\'", '\\$'].map((escape) =>
        invalid(`specifyEach(\`\${a} | «${escape}» |\`, f)`, /takes this backslash away/, [
          `Write \\${escape}.`,
          `specifyEach(\`\${a} | \\${escape} |\`, f)`,
        ]),
      ),
      invalid("import { dedent } from 'ts-dedent'; outline(dedent`«\\d»`, f)", /never sees \\d/, [
        'Write \\\\d.',
        "import { dedent } from 'ts-dedent'; outline(dedent`\\\\d`, f)",
      ]),
    ],
  },
  'no-only': {
    valid: valid(
      "specifyEach.skip('| @only | # not @only\\n# @only', f); it.only('a', f)",
      "specifyEach('| a |\\n| b | c | # @only', f)",
    ),
    invalid: [
      invalid(
        'specifyEach.yields.«only»(rows, f)',
        '.only keeps the other tests from running. Remove it.',
      ),
      invalid("import * as all from 'specify-each/jest'; all.outline.«only»(rows, f)", /^\.only/),
      invalid('specifyEach(`| ${a} |\n| @only | # @slow «@only» why`, options, f)', /^@only/),
      invalid('table`${a} | ${b} # «@only»`', /^@only/),
    ],
  },
};

const NUMBER = 'Write "n: number" in the header.';
const ANNOTATIONS = {
  valid: valid(
    "specifyEach('#| n: number | m |\\n| 1 | `2` |', (n: number, m: number) => {})",
    "specifyEach('| 1 | 2 | 3 |', { types: { n: Number } } as const, (n: number, m: number | string, k: Id) => {})",
    'specifyEach(table`| ${1} |`, (n: number) => {})',
    "specifyEach('| 1 |', options, (n: number) => {})",
    "specifyEach.yields('| a | 1 |', (a, n?: number) => {})",
    "specifyEach.named('| n |\\n| 1 |', (row: { m?: number; (): void }) => {})",
  ),
  invalid: [
    invalid(
      "specifyEach('#| n |\\n| `1` |\\n| 2 |', function (this: Mocha.Context, «n: number» = 1) {})",
      /^The column "n" gives text/,
      [
        NUMBER,
        "specifyEach('#| n: number |\\n| `1` |\\n| 2 |', function (this: Mocha.Context, n: number = 1) {})",
      ],
    ),
    invalid('outline(table`| n |\n| 1 |`, ({ n }: { «n: number» }) => {})', /"n: number"/, [
      NUMBER,
      'outline(table`| n: number |\n| 1 |`, ({ n }: { n: number }) => {})',
    ]),
    invalid("specifyEach('| 1 |', («d: Date | null») => {})", /"d: date\?"/),
    invalid("specifyEach.yields('| 1 | 1 |', («n?: bigint») => {})", /"col1: bigint"/),
    invalid(
      "specifyEach('#| b: string |\\n| 1 |', («b: boolean | undefined») => {})",
      /"b: boolean="/,
    ),
  ],
};

outline(['espree', 'typescript-eslint'], { desc: 'under :col1' }, ({ col1: parser }) => {
  const typed = parser !== 'espree';
  const tester = new RuleTester(typed ? { languageOptions: { parser: ts.parser } } : {});
  for (const [name, cases] of Object.entries(RULES)) tester.run(name, plugin.rules[name], cases);
  if (typed) tester.run('matching-annotations', plugin.rules['matching-annotations'], ANNOTATIONS);
});

describe('the plugin', () => {
  const linter = new Linter();
  const only = (rule) => ({ plugins: { plugin }, rules: { [`plugin/${rule}`]: 'error' as const } });
  const cell = fc.constantFrom('a', 'b', '1', '', '---', '# x', 'a: int', '東', '`1|2`', 'x\\|y');
  const line = fc.tuple(
    fc.constantFrom('|', '|', '#|', ''),
    fc.array(cell, { minLength: 2, maxLength: 3 }),
    fc.constantFrom('|', '|', '| # @skp', ''),
  );
  const texts = fc
    .array(line, { minLength: 1, maxLength: 4 })
    .map((lines) =>
      lines
        .map(
          ([start, cells, end]) => start + cells.slice(0, lines.length > 3 ? 3 : 2).join('|') + end,
        )
        .join('\n'),
    );
  const call = (text, rest) =>
    `${HEAD}specifyEach(\`\n${text.replace(/[\\`]/g, '\\$&')}\n\`, ${rest});\n`;

  it('reports what loading does, and no more when the call shows less', () => {
    holds(
      fc.property(texts, (text) => {
        let doubted = false;
        const host = { ...NO_SOURCE, warn: () => (doubted = true) };
        const plan = attempt(() =>
          makePlan(readCall([text, (a, b) => {}], {}, 'positional'), host),
        );
        const isReported = (rest) =>
          linter.verify(call(text, rest), only('valid-table')).length > 0;
        const faulty = doubted || plan instanceof Error;
        expect(isReported('(a, b) => {}')).to.equal(faulty);
        if (!faulty) expect(['check', 'options, check'].filter(isReported)).to.deep.equal([]);
      }),
    );
  });

  it('fixes as fmt does, and Prettier leaves the table alone', async () => {
    await holds(
      fc.asyncProperty(texts, async (text) => {
        const { output } = linter.verifyAndFix(call(text, 'check'), only('aligned'));
        expect(output).to.equal(formatText(call(text, 'check'), 'a.js').text);
        expect(await prettier.format(output, { parser: 'babel' })).to.include(
          /`[^]*`/.exec(output)[0],
        );
      }),
      100,
    );
  });
});
