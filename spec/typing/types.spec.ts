import { expect } from 'chai';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { specifyEach } from '../../src';
import { attempt } from '../../src/base/errors';
import { compile } from '../support/compiler';
import { cellsOf, rowsOf, titlesOf } from '../support/mocha';
import { projectWith } from '../support/project';
import { samplesOf } from '../support/property';

const TYPED = '[number, string]';
const HOVERS = [
  ['#| a: number | b |\n| 1 | x |', '{}', TYPED, '{ a: number; b: string; }'],
  ['# note\n\n# | a: number | b | # why\n| 1 | x | # c', '{}', TYPED, '{ a: number; b: string; }'],
  ['| a: number | b |\n|---|:-:|\n| 1 | x |', '{}', TYPED, '{ a: number; b: string; }'],
  ['| a: number | b |\n| --- | --- |\n| 1 | x |', '{}', TYPED, '{ a: number; b: string; }'],
  ['+---+---+\n| a: number | b |\n+---+---+\n| 1 | x |', '{}', TYPED, '{ a: number; b: string; }'],
  ['a: number | b\n---+---\n1 | x', '{}', TYPED, '{ a: number; b: string; }'],
  ['a: number | b\n1 | x', '{ header: true }', TYPED, '{ a: number; b: string; }'],
  ['| a: number | b |\n| 1 | x |', '{}', '[any, string]', '{ a: number; b: string; }'],
  ['#| a: number |\n| b | c |\n| x | y |', '{}', '[string, string]', '{ b: string; c: string; }'],
  ['#| a: number | b |\n| 1 | `1` |', '{}', '[number, any]', '{ a: number; b: any; }'],
  ['#| a: number | b |\n| 1 | `1` |', '{ literals: false }', TYPED, '{ a: number; b: string; }'],
  ['#| a | b |\n| 1 | x |', "{ types: { a: 'number' } }", TYPED, '{ a: number; b: string; }'],
  [
    '#|\ta: number\u00a0 |          b          |\n| 1 | x |',
    '{}',
    TYPED,
    '{ a: number; b: string; }',
  ],
  [
    '#| a | b | c | d | e: number |\n||||| 1 | # note',
    '{}',
    '[string, string, string, string, number]',
    '{ a: string; b: string; c: string; d: string; e: number; }',
  ],
  [
    'a | b | c | d | e | f: date?\n---\n| 1 | 2 | 3 | 4 | 5 ||',
    '{ header: true }',
    '[string, string, string, string, string, Date | null]',
    '{ a: string; b: string; c: string; d: string; e: string; f: Date | null; }',
  ],
  [
    '#| a: number= | b |\n| | x |',
    "{ types: { b: 'date=' } }",
    '[number | undefined, Date | undefined]',
    '{ a: number | undefined; b: Date | undefined; }',
  ],
  ['#| a: number | b |\n| 1 | x |', '{ header: false }', '[string, string]', 'Record<string, any>'],
  [
    '#| a\\|b: date? | at: noon |\n| | x |',
    '{}',
    '[Date | null, string]',
    '{ "a|b": Date | null; "at: noon": string; }',
  ],
];

const SENTENCES = [
  [
    "specifyEach.yields('#| text | n: number |\\n| a | 1 |', (n: number) => n)",
    '{ column: "text"; columnType: string; parameterType: number; }',
  ],
  [
    "specifyEach.yields('#| why | a: date= | n |\\n| a | | 1 |', { label: 'why' }, (a: Date) => 1)",
    '{ column: "a"; columnType: Date | undefined; parameterType: Date; }',
  ],
  [
    "specifyEach('#| a | n: number |\\n| a | 1 |', (a: string, n: string) => {})",
    '{ column: "n"; columnType: number; parameterType: string; }',
  ],
  ['specifyEach.yields([[1, 2]], (n: string) => 1)', '{ column: "at index 0"; columnType: '],
  [
    "specifyEach.yields('#| a | n: number |\\n| a | 1 |', (a) => a)",
    '{ column: "n"; columnType: number; resultType: string; }',
  ],
  [
    "specifyEach('#| why | a |\\n| x | y |', { label: 'wyh' }, () => {})",
    "names the column 'wyh', which the table does not have.",
  ],
  [
    "specifyEach.yields('#| a | status |\\n| x | y |', { outputs: ['staus'] }, () => ({}))",
    "names the column 'staus', which the table does not have.",
  ],
  [
    "specifyEach('#| n: numbr |\\n| 1 |', () => {})",
    "Column 'n' has the unknown type 'numbr'. Did you mean 'number'?",
  ],
  [
    "specifyEach.named('n: Date? | m\\n1 | 2', () => {})",
    "Column 'n' has the unknown type 'Date?'. Did you mean 'date'?",
  ],
  ["specifyEach('a', { types: { n: 'int' } }, () => {})", "Column 'n' has the unknown type 'int'."],
  [
    "specifyEach.named('a\\n1', { types: { b: 'number' } }, () => {})",
    "The types option names the column 'b', which the table does not have.",
  ],
  [
    "specifyEach.named('#| n: number |\\n| 1 |', ({ m }) => m)",
    "Property 'm' does not exist on type '{ n: number; }'.",
  ],
  [
    "specifyEach('#| n: number |\\n| 1 |', (n) => n.trim())",
    "Property 'trim' does not exist on type 'number'.",
  ],
];

// Lines in any order, so that the header forms meet each other in every way.
const HEADS = [
  '#| a: number | b |',
  '# | a | b: boolean |',
  '#| a: bigint |',
  '#| a: number | b | # c |',
  '#|---|---|',
  '# prose',
  '',
];
const ROWS = [
  '| a: number | b |',
  'a | b: number',
  '| a: bigint | b | # note',
  '| 1 | 2 |',
  '1 | 2',
  '| 1 | yes |',
  '| 3 |',
  '4',
  '| `5` | 6 |',
  '| 1 | #2 |',
  '| 1 | 2 | #3 |',
  '| 7 | `1 | 2` |',
  'a: number',
];
const RULES = [
  '|---|---|',
  '| --- | --- |',
  '| - | - |',
  '---+---',
  '+---+',
  '---',
  '|-|-|',
  '| --- |',
];
const linesOf = (lines, maxLength, minLength = 0) =>
  fc.array(fc.constantFrom(...lines), { minLength, maxLength });
const TABLES = fc.tuple(
  fc
    .tuple(
      linesOf([...HEADS, ...HEADS, ...RULES], 2),
      linesOf(ROWS, 1, 1),
      linesOf([...RULES, ...HEADS], 1),
      linesOf(ROWS.slice(3), 2, 1),
    )
    .map((parts) => parts.flat().join('\n')),
  fc.constantFrom(
    {},
    {},
    {},
    { header: true },
    { header: false },
    { literals: false },
    { types: { b: 'number' } },
  ),
);

// A computed table is not searched for in the source, which would be most of the time here.
const byPosition = (text, options, test) => specifyEach(String(text), { ...options }, test);
const byName = (text, options, test) => specifyEach.named(String(text), { ...options }, test);

function sourceOf(value) {
  return typeof value === 'bigint' ? `${value}n` : JSON.stringify(value);
}

/** Code that compiles only if each value which arrives fits the type that was inferred for it. */
async function agreement([text, options]) {
  const args = `${JSON.stringify(text)}, ${JSON.stringify(options)}`;
  const loads = (declare) =>
    !(attempt(() => titlesOf(() => declare(text, options, () => {}))) instanceof Error);
  const sound = (rows) =>
    rows.filter(
      (row) => !(row instanceof Error) && Array.isArray(attempt(() => Object.values(row))),
    );
  const assign = (rows) =>
    sound(rows)
      .flatMap(Object.entries)
      .map(([key, value]) => `got[${JSON.stringify(key)}] = ${sourceOf(value)};`)
      .join(' ');
  const checks = [];
  if (loads(byPosition))
    checks.push(
      `specifyEach(${args}, (...got) => { ${assign(await cellsOf(text, options, byPosition)).replace(/got\["(\d)"\]/g, 'got[$1]')} });`,
    );
  if (loads(byName))
    checks.push(
      `specifyEach.named(${args}, (got) => { ${assign(await rowsOf(text, options, byName))} });`,
    );
  return checks;
}

describe('the compiler', () => {
  const write = (lines) => [...lines, "import { specifyEach } from 'specify-each';"].join('\n');
  const agreements = [];
  let compiled;

  before(async () => {
    for (const sample of samplesOf(TABLES, 300)) agreements.push(...(await agreement(sample)));
    const columns = Array.from({ length: 50 }, (_, at) => `c${at}: number`);
    const files = {
      'cases.ts': readFileSync(join(__dirname, 'cases.ts'), 'utf8'),
      'hovers.ts': write(
        HOVERS.map(
          ([text, options]) =>
            `specifyEach(${JSON.stringify(text)}, ${options}, (...cells) => {}); specifyEach.named(${JSON.stringify(text)}, ${options}, (row) => {});`,
        ),
      ),
      'sentences.ts': write(SENTENCES.map(([source]) => source)),
      'schemas.mts': write([
        "import { type } from 'arktype'; import * as v from 'valibot'; import { z } from 'zod';",
        'const [a, b] = [z.coerce.date().optional(), v.pipe(v.string(), v.transform((text) => BigInt(text)))];',
        "specifyEach('#| a | b | c |\\n| 1 | 2 | 3 |', { types: { a, b, c: type('string.numeric.parse') } }, (...cells) => {});",
      ]),
      'agreement.ts': write(agreements),
      'large.ts': write([
        `specifyEach(\`#| n: number | word |\n${'| 1 | a |\n'.repeat(2000)}\`, (n, word) => n.toFixed() + word.trim());`,
        `specifyEach.named(\`#| ${columns.join(' | ')} |\n${'| 1 '.repeat(50)}|\`, (row) => row.c49.toFixed());`,
      ]),
    };
    compiled = compile(projectWith(files), Object.keys(files));
  });

  it('accepts and refuses what cases.ts says', () => {
    expect(compiled.errorsIn('cases.ts')).to.deep.equal([]);
  });

  it('gives the output types of real schemas', () => {
    expect(compiled.errorsIn('schemas.mts')).to.deep.equal([]);
    expect(compiled.hoversIn('schemas.mts').at(-1)).to.equal('[Date | undefined, bigint, number]');
  });

  it('reads a table of 2,000 rows and one of 50 columns', () => {
    expect(compiled.errorsIn('large.ts')).to.deep.equal([]);
    expect(compiled.hoversIn('large.ts')[0]).to.equal('number');
    expect(compiled.hoversIn('large.ts')[1]).to.include('c49: number;');
  });

  it('infers types that agree with the values which arrive', () => {
    const wrong = compiled
      .errorsIn('agreement.ts')
      .map((error) => `${agreements[error.split(':')[1] - 1]} ${error}`);
    expect(wrong).to.deep.equal([]);
    const precise = compiled
      .hoversIn('agreement.ts')
      .filter((type) => /number|bigint|boolean/.test(type));
    expect(precise.length).to.be.above(25);
  });

  specifyEach(
    HOVERS.map((row, at) => [...row, at]),
    'shows %{text} with %options as %cells',
    (text, options, cells, row, at) => {
      expect(compiled.hoversIn('hovers.ts').slice(2 * at, 2 * at + 2)).to.deep.equal([cells, row]);
    },
  );

  specifyEach(
    SENTENCES.map(([, sentence], at) => [sentence, at + 1]),
    'says: %sentence',
    (sentence, line) => {
      const errors = compiled
        .errorsIn('sentences.ts')
        .filter((error) => error.startsWith(`sentences.ts:${line}:`));
      expect(errors).to.have.length(1);
      expect(errors[0]).to.include(sentence);
    },
  );
});

describe("the runner's context", () => {
  it('is typed from the entry and from with()', () => {
    const cwd = projectWith({ 'a.mts': readFileSync(join(__dirname, 'contexts.mts'), 'utf8') });
    expect(compile(cwd, ['a.mts']).errorsIn('a.mts')).to.deep.equal([]);
  });
});
