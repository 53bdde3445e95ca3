import { expect } from 'chai';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mocha, projectWith, shell } from '../support/project';
import { samplesOf, textOf } from '../support/property';

// prettier-ignore
const text = textOf([
  'a', '1', ' ', '|', '\\', '`', '${', '$', '{', '}', '#', '# ', '@only', '"', "'", '\n', '\r', '\t', ',', ';', '?',
  'throws', '-', '---', '=', '//', '*/', '\\u', '\\1', 'é', '東', '\ue000', '\u2028', '\0', '\ud800', '<!--', ': number',
  '//# sourceMappingURL=x', '*a*', '__', '_', '[a]', '&amp;', '~~', '  ', '<b>', '!', '+',
], 4);
const number = fc.oneof(
  fc.double(),
  fc.integer(),
  fc.constantFrom(-0, NaN, -Infinity, 1e21, 1.234),
);
const date = fc.oneof(fc.date(), fc.constant(new Date(0)));
const quoted = (value) =>
  JSON.stringify(value).replace(
    /[^ -~]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
const code = (arbitrary) =>
  arbitrary.map((value) => (typeof value === 'string' ? quoted(value) : fc.stringify(value)));

/** The JavaScript that makes any value which a literal can. */
const { value: anything } = fc.letrec<{ value: string }>((tie) => {
  const some = (item) => fc.array(item, { maxLength: 3 });
  return {
    value: fc.oneof(
      { maxDepth: 2 },
      code(
        fc.oneof(
          text,
          text,
          number,
          fc.bigInt(),
          fc.boolean(),
          date,
          fc.constantFrom(null, undefined),
        ),
      ),
      fc.constantFrom(
        '/a\\|[`/]\\$\\{/gi',
        '/\\d+é/',
        'Symbol.for("a b")',
        '[, 1, ,]',
        'Buffer.from("a")',
        'new URL("a:b")',
        'new RangeError("`")',
      ),
      some(tie('value')).map((items) => `[${items}]`),
      some(tie('value')).map((items) => `new Set([${items}])`),
      some(fc.tuple(tie('value'), tie('value'))).map(
        (pairs) => `new Map([${pairs.map((pair) => `[${pair}]`)}])`,
      ),
      some(fc.tuple(code(text), tie('value'))).map(
        (pairs) => `({${pairs.map((pair) => pair.join(':'))}})`,
      ),
    ),
  };
});
const thrown = fc
  .tuple(fc.constantFrom('new TypeError', 'new Odd', 'String'), code(text))
  .map(([make, message]) => `raise(${make}(${message}))`);

const TYPES = {
  '': anything,
  ': expr': anything,
  ': string': code(text),
  ': string?': code(fc.option(text)),
  ': number': code(number),
  ': bigint': code(fc.bigInt()),
  ': boolean': code(fc.boolean()),
  ': date': code(fc.date({ noInvalidDate: true })),
  ': json': code(fc.oneof(text, fc.integer())).map((item) => `({ a: [${item}, null] })`),
};

const piped = (type, keys, start = '') =>
  [
    `| key | out${type} |`,
    '|---|---|',
    ...keys.map((key) => `|${key}| ? |${key % 3 ? '' : ' # note'}`),
  ]
    .map((line) => start + line)
    .join('\n');
const separated = (delimiter) => (type, keys) =>
  [['key', `out${type}`], ...keys.map((key) => [key, '?'])]
    .map((row) => row.join(delimiter))
    .join('\r\n');
const PLACES = {
  plain: (type, keys) => `\`\n${piped(type, keys, '  ')}\n\``,
  tag: (type, keys) => `table\`\n${piped(type, keys)}\``,
  bare: (type, keys) =>
    `\`key | out${type}\n---|---\n${keys.map((key) => `${key} | ?`).join('\n')}\``,
  table: piped,
  md: (type, keys) => `Before | it\n\n${piped(type, keys, '> ')}\n\nAfter.\n`,
  csv: separated(','),
  'x.csv': separated(';'),
  tsv: separated('\t'),
};

describe('update, with generated results in every place and type of column', () => {
  const files = {};
  const results = [];
  const calls = Object.entries(PLACES).flatMap(([place, draw], p) =>
    Object.entries(TYPES).map(([type, arbitrary], t) => {
      const samples = samplesOf(
        fc.oneof({ arbitrary, weight: 5 }, { arbitrary: thrown, weight: 1 }),
        160,
      );
      const keys = samples
        .filter((_, at) => at % 8 === p)
        .map((sample) => results.push(`() => ${sample}`) - 1);
      const name = `${p}${t}.${place}`;
      if (p > 2) files[name] = draw(type, keys);
      return `specifyEach.yields(${p > 2 ? `tableFile('${name}')` : draw(type, keys)}, '${place} %key', result); // ${name}`;
    }),
  );
  files['results.js'] = `const raise = (error) => { throw error; };
    class Odd extends Error { name = 'Not found'; }
    const results = [${results.join(',\n')}];
    exports.result = (key) => results[key]();`;
  files['results.d.ts'] = 'export function result(key: string): any;';
  files['a.ts'] =
    `import { specifyEach, table, tableFile } from 'specify-each';\nimport { result } from './results';\n${calls.join('\n')}\n`;
  files['tsconfig.json'] =
    '{ "compilerOptions": { "module": "nodenext", "target": "es2022", "types": ["mocha"], "skipLibCheck": true } }';

  let cwd, first, filled;
  const read = () =>
    Object.fromEntries(
      Object.keys(files).map((name) => [name, readFileSync(join(cwd, name), 'utf8')]),
    );
  const leftIn = ({ output }) => output.match(/^.* is left: .*/gm) ?? [];
  before(async () => {
    cwd = projectWith(files);
    first = await shell(cwd, 'specify-each update -- mocha -R min -r tsx/cjs a.ts');
    filled = read();
  });

  it('leaves only what CSV and TSV cannot hold', () => {
    const excuse = /^\S+sv:\d+ {2}\? is left: (?:it needs a literal|a spreadsheet would)/;
    expect(leftIn(first).filter((line) => !excuse.test(line))).to.deep.equal([]);
    expect(first.output).to.include(`\n${results.length - leftIn(first).length} cells written`);
    expect(leftIn(first).length).to.be.below(results.length / 8);
  });

  it('makes the other rows pass, under a compiler that checks types', async () => {
    const { failed, errors, output } = await mocha(cwd, '-r ts-node/register a.ts');
    expect(failed, output).to.have.length(leftIn(first).length);
    for (const { message } of errors) expect(message).to.include('its cell is still ?');
    expect(output).to.not.include('specify-each: warning');
  });

  it('changes nothing the second time, and nor does fmt', async () => {
    const { output } = await shell(
      cwd,
      'specify-each update --all -- mocha -R min -r tsx/cjs a.ts; specify-each fmt .',
    );
    expect(output).to.include('\n0 cells written').and.include(' 0 aligned.');
    expect(read()).to.deep.equal(filled);
  });

  it('has rows that still pass after Prettier', async () => {
    const copy = projectWith(filled);
    await shell(copy, `node '${require.resolve('prettier/bin/prettier.cjs')}' --write a.ts '*.md'`);
    expect(readFileSync(join(copy, '40.md'), 'utf8')).to.not.equal(filled['40.md']);
    expect((await mocha(copy, '-r tsx/cjs a.ts')).failed).to.have.length(leftIn(first).length);
  });

  it('changes nothing outside the last cells but padding', () => {
    const outside = (name, text) =>
      name.endsWith('sv')
        ? text.replace(/(?<=^\d+[,;\t])(?:"(?:[^"]|"")*"|[^\r\n]*)/gm, '')
        : text
            .replace(/(?<=^[> |]*\d+ *\|).*?(?=(?:\| # note)?(?:`, '\w+ %key.*)?$)/gm, '')
            .replace(/^.*\|.*?(?=`, '|$)/gm, (line) => line.replace(/ +|(-)-*/g, '$1'));
    for (const name of Object.keys(files))
      expect(outside(name, filled[name]), name).to.equal(outside(name, files[name]));
  });
});
