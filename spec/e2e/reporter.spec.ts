import { expect } from 'chai';
import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import stringWidth from 'string-width';
import { specifyEach } from '../../src';
import { forReporter, projectWith, shell } from '../support/project';
import { samplesOf, textOf } from '../support/property';
import { specFor } from '../support/runners';

const REPORTER = '--reporter specify-each/reporter';

async function report(source, flags = REPORTER, env = {}, files = {}) {
  const cwd = projectWith({ 'a.js': specFor('mocha', source), ...files });
  const { code, output } = await shell(cwd, `mocha a.js ${flags}`, { ...forReporter(cwd), ...env });
  return { cwd, code, output: output.replace(/ \(\d+m?s\)/g, '') };
}

const POSTAGE = `describe('postage', () => {
  specifyEach(\`
    #| kilos: number | express: boolean | price: number |
     | 1             | no               | 4.5           |
     | 1.2           | no               | 4.5           |
     | 2             | yes              | 9             |
     | 30            | no               | 40            | # @skip no price yet
  \`, (kilos, express, price) => {
    assert.equal((kilos > 1 ? 6 : 4.5) * (express ? 2 : 1), price);
  });
  it('is free for an empty parcel', () => {});
});`;

const POSTAGE_REPORT = `

  postage
      | kilos | express | price |
    ✔ | 1     | no      | 4.5   |
    ✘ | 1.2   | no      | 4.5   | got 6
    ✘ | 2     | yes     | 9     | got 12
    - | 30    | no      | 40    | no price yet
    ✔ is free for an empty parcel


  2 passing
  1 pending
  2 failing

  1) postage: 2 of 4 rows fail

         | kilos | express | price |
       6 | 1.2   | no      | 4.5   | got 6
       7 | 2     | yes     | 9     | got 12

      at a.js:6:6
      at Context.<anonymous> (a.js:10:12)
      Run these rows: npx specify-each run a.js:6:7 -- mocha a.js

`;

describe('the reporter under mocha', () => {
  const isOld = () =>
    parseInt(
      JSON.parse(readFileSync(join(projectWith(), '../node_modules/mocha/package.json'), 'utf8'))
        .version,
    ) < 9;

  specifyEach(
    [REPORTER, `${REPORTER} --parallel`, `${REPORTER} --retries 2`, '--config reporter.json'],
    'prints a table as a table, with %flags',
    async function (flags) {
      if (isOld() && flags.includes('--parallel')) this.skip();
      const { code, output } = await report(
        POSTAGE,
        flags,
        {},
        { 'reporter.json': '{ "reporter": "specify-each/reporter" }' },
      );
      const plain = (text) => text.replace(/\n+/g, '\n').replace(' --config=reporter.json', '');
      expect([plain(output), code]).to.deep.equal([plain(POSTAGE_REPORT), 2]);
    },
  );

  it('leaves the blank lines that spec does', async () => {
    expect((await report(POSTAGE)).output).to.equal(POSTAGE_REPORT);
  });

  specifyEach.yields(
    `
      #| flags         | marks |
       | --bail        | ✔✘    |
       | --grep 2      | ✘✘    |
       | --grep '"*30' | -     |
       | --dry-run     | ✔✔✔-  |
    `,
    'shows the rows that %flags leaves',
    async function (flags) {
      if (isOld() && flags === '--dry-run') this.skip();
      return (await report(POSTAGE, `${REPORTER} ${flags}`)).output
        .match(/\S(?= \| \d)(?<=^ {4}.)/gm)
        .join('');
    },
  );

  it('lists 25 wrong numbers in fewer than 40 lines', async () => {
    const rows = Array.from({ length: 25 }, (_, n) => `| ${n} | ${n} |`).join('\n');
    const { output } = await report(
      `specifyEach.yields(\`#| n: number | m: number |\n${rows}\`, (n) => n + 1);`,
    );
    const list = output.slice(output.indexOf('  1) ')).trimEnd().split('\n');
    expect([list.length < 40, list.filter((line) => / got \d/.test(line)).length]).to.deep.equal([
      true,
      25,
    ]);
  });

  // prettier-ignore
  specifyEach([
    ['a space', "specifyEach.yields('| a |', () => 'a ')", '| a    | got "a "'],
    ['a space that does not break', "specifyEach.yields('| a b |', () => 'a\\u00a0b')", 'got "a\\u00a0b"'],
    ['a letter in two parts', "specifyEach.yields('| é |', () => 'e\\u0301')", 'got "e\\u0301"'],
    ['text for a number', "specifyEach.yields([[1]], () => '1')", 'got "1"'],
    ['a number for a text', "specifyEach('| 1 |', (n) => assert.equal(1, n))", 'got 1, not "1"'],
    ['a value of a named row', "specifyEach.named([{ n: 2 }], ({ n }) => assert.equal(1, n))", '| 2 | got 1'],
    ['an expectation of its own', "specifyEach('| a |', (a) => assert.equal(1, 2, 'one\\ntwo'))", '| a | one\n           two'],
    ['a long result', "specifyEach.yields([[[]]], () => 'x'.repeat(300))", 'x'.repeat(300)],
    ['a cause', "specifyEach.yields('| throws TypeError |', () => JSON.parse('{'))", 'Caused by: SyntaxError'],
    ['a timeout', "specifyEach('| a |', { timeout: 5 }, (a, done) => {})", '| a | Timeout of 5ms'],
    ['a ? to fill in', "specifyEach.yields(`| ? |`, () => 1)", 'Fill it in: npx specify-each update'],
    ['control characters', "specifyEach(['a\\x1b[2J\\n'], (a) => assert.fail('b\\x07'))", '| "a\\u001b[2J\\n" | b\\u0007'],
    ['a set', "specifyEach('| {a, b} |', { sets: 'all' }, (x) => assert(x === 'a'))", '✔ | a |\n  ✘ | b |'],
    ['a title', "specifyEach('| a | # @slow', 'is %x', (x) => {})", '✔ | a | is a @slow'],
    ['an expected failure', "specifyEach('| a | # @fails known', (x) => assert.fail())", '- | a | expected to fail: known'],
    ['a table in a group', "outline('g\\n1', { desc: 'group :g' }, () => specifyEach('| a |', (x) => {}))", 'group 1\n      | x |\n    ✔ | a |'],
    ['two places that fail', "specifyEach('a\\nb', (x) => { assert(x === 'a');\nassert.fail(); })", /For 2:|For #?\d+:[^]*For #?\d+:|at .*a\.js:3[^]*a\.js:2/],
  ], 'shows %what', async (what, source, shown) => {
    const { output } = await report(source);
    if (typeof shown === 'string') expect(output).to.include(shown);
    else expect(output).to.match(shown);
  });

  it('lines up wide characters, and cuts long cells only in the first listing', async () => {
    const long = '東京'.repeat(30);
    const { output } = await report(
      `specifyEach('| 東 | a |\\n| ${long} | b |', (x, y) => assert.equal(y, 'a'));`,
      REPORTER,
      { COLUMNS: '60' },
    );
    const [first, second] = output.split('failing');
    const lines = first.match(/.*\|/g);
    expect(new Set(lines.map((line) => stringWidth(line))).size).to.equal(1);
    expect(Math.max(...first.split('\n').map((line) => stringWidth(line)))).to.be.within(45, 60);
    expect([lines.length, first.includes(long), second.includes(long)]).to.deep.equal([
      3,
      false,
      true,
    ]);
  });

  it('has the counts and the exit status of spec, and loses no failure', async () => {
    const ending = fc.constantFrom(
      'passes',
      'passes',
      'throws',
      'differs',
      'rejects a text',
      'skips',
    );
    const mark = fc.constantFrom('', '', '', '# @skip', '# @fails');
    const { part } = fc.letrec((tie) => ({
      part: fc.oneof(
        { maxDepth: 3 },
        fc.record({
          kind: fc.constant('table'),
          rows: fc.array(fc.tuple(ending, mark), { minLength: 1, maxLength: 3 }),
        }),
        fc.record({ kind: fc.constantFrom('it', 'it', 'it', 'before', 'afterEach'), ending }),
        fc.record({
          kind: fc.constantFrom('describe', 'group'),
          mark,
          parts: fc.array(tie('part'), { minLength: 1, maxLength: 4 }),
        }),
      ),
    }));
    let ids = 0;
    const sourceOf = ({ kind, rows, ending, mark, parts }) => {
      if (rows)
        return `specifyEach('${rows.map(([end, own]) => `| ${end} | w${ids++}w | ${own}`).join('\\n')}', end);`;
      if (ending)
        return `${kind}('a', function () { return end.call(this, '${kind !== 'it' && ending === 'skips' ? 'passes' : ending}', 'w${ids++}w'); });`;
      const body = `() => { it('first', () => {}); ${parts.map(sourceOf).join('\n')} }`;
      return kind === 'group'
        ? `outline('| g |\\n| 1 | ${mark}', ${body});`
        : `describe('d', ${body});`;
    };
    const source = `function end(ending, id) {
      if (ending === 'throws') throw new TypeError('first line\\nsaid' + id);
      if (ending === 'differs') assert.equal('gave' + id, id);
      if (ending === 'skips') this.skip();
      if (ending === 'rejects a text') return Promise.reject('said' + id);
    }
    ${samplesOf(part, 120)
      .map((one) => `describe('top', () => { ${sourceOf(one)} });`)
      .join('\n')}`;
    for (const flags of isOld() ? [''] : ['', '--parallel']) {
      const [ours, spec] = await Promise.all(
        [REPORTER, '-R spec'].map((name) => report(source, `${name} ${flags}`)),
      );
      const factsIn = ({ code, output }) => [
        code,
        output.match(/^ {2}\d+ (?:passing|pending|failing)$/gm),
        [
          ...new Set(output.slice(output.indexOf(' failing\n')).match(/(?:said|gave)w\d+w/g)),
        ].sort(),
      ];
      expect(factsIn(ours)).to.deep.equal(factsIn(spec));
      expect(factsIn(spec)[2].length).to.be.above(40);
    }
  });

  it('writes a Markdown page in which all text stays text', async () => {
    const pieces = [
      'a',
      ' ',
      '|',
      '\\',
      '`',
      '```',
      '*',
      '_',
      '<b>',
      '&amp;',
      '[x](y)',
      '![',
      '# ',
      '- ',
      '1. ',
      '~~',
      'www.a.com',
      'http://a.b',
      '$',
      '東',
    ];
    const texts = samplesOf(textOf(pieces, 5), 150).map((text) => text.trim() || 'a');
    const source = `for (const text of ${JSON.stringify(texts)}) describe(text, () => {
      specifyEach([{ [text]: { toString: () => text, [Symbol.for('chai/inspect')]: () => text } }], () => assert.fail(text + '\\n' + text));
      it(text, () => {});
    });`;
    const { cwd } = await report(source, `${REPORTER} --reporter-option markdown=out/page.md`);
    const tokens = new MarkdownIt({ html: true, linkify: true }).parse(
      readFileSync(join(cwd, 'out/page.md'), 'utf8'),
      {},
    );
    const inline = tokens.flatMap(({ children }) => children ?? []);
    expect(inline.filter(({ type }) => type !== 'text')).to.deep.equal([]);
    const inside = (tag) =>
      tokens.flatMap(({ type }, at) =>
        type === tag
          ? (tokens[at + 1].children ?? tokens[at + 2].children)
              .map(({ content }) => content)
              .join('')
          : [],
      );
    expect(inside('heading_open')).to.deep.equal(texts);
    expect(inside('th_open')).to.deep.equal(texts.flatMap((text) => ['', text, '']));
    expect(inside('td_open')).to.deep.equal(texts.flatMap((text) => ['✘', text, text]));
    expect(inside('list_item_open')).to.deep.equal(texts.map((text) => `✔ ${text}`));
    expect(
      tokens.filter(({ type }) => type === 'fence').map(({ content }) => content),
    ).to.deep.equal(texts.map((text) => `${text}\n`));
  });

  it('says so after the results if it cannot write the page', async () => {
    const { code, output } = await report(
      "it('a', () => {});",
      `${REPORTER} --reporter-option markdown=a.js/page.md`,
    );
    expect(output).to.match(/1 passing[^]*this file cannot be written.*\n {2}a\.js\/page\.md/);
    expect(code).to.equal(0);
  });

  it('fails the run for a value that cannot be turned into text', async () => {
    const { code, output } = await report(
      `const { expect } = require('chai');
      specifyEach('| a=1 |', async (query) => expect(require('querystring').parse(query)).to.have.property('b'));
      it('comes later', () => {});`,
      `${REPORTER} --reporter-option markdown=page.md`,
    );
    expect(output).to.match(/1 passing\s+1 failing[^]*to have property 'b'/);
    expect(code).to.equal(1);
  });

  it('is not loaded by the main entry', async () => {
    const { output } = await report(
      "console.log('LOADED', Object.keys(require.cache).filter((path) => /specify-each.dist/.test(path) && require('fs').readFileSync(path, 'utf8').includes('TableReporter')).length);",
      '',
    );
    expect(output).to.include('LOADED 0');
  });
});

describe('a failure under mocha with another reporter', () => {
  it('has one diff, no needless frame, and no needless padding', async () => {
    const { output } = await report(
      "specifyEach.yields(`\n#| a        | b    |\n | x        | y    |\n | longest! | same |`, (a) => 'same');",
      '',
    );
    expect(
      output
        .slice(output.indexOf('AssertionError'))
        .replace(/\n\s*/g, '\n')
        .replace(/at Object.*/, 'at the call'),
    ).to.equal(
      [
        'AssertionError: the result is "same", but the cell is "y"',
        '+ expected - actual',
        '-same',
        '+y',
        '#| a | b |',
        '| x | y |',
        'at row 1 (a.js:4:2)',
        'at the call',
        'Run this row alone: npx specify-each run a.js:4 -- mocha a.js',
        '',
      ].join('\n'),
    );
  });

  it('sets the rows of nested tables apart, with one command', async () => {
    const { output } = await report(
      'outline(`| g |\n| 1 |`, () => specifyEach(`#| x |\n | a |`, (x) => assert.fail()));',
      '',
    );
    expect(output).to.match(/#\| x \|\n +\| a \|\n *\n +\| g \|\n +\| 1 \|\n/);
    expect(output.match(/Run this row alone: .*/g)).to.deep.equal([
      'Run this row alone: npx specify-each run a.js:4 -- mocha a.js',
    ]);
  });
});
