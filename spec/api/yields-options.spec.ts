// `outputs`, `label` and `tolerance`, and the warnings of `yields` and of sets.

import { expect } from 'chai';
import sinon from 'sinon';
import { outline, specifyEach, table, tableFile } from '../../src';
import { firstLine, loadError, warningsOf } from '../support/errors';
import { fileWith } from '../support/files';
import { cellsOf, rowsOf, run, titlesOf } from '../support/mocha';

const { yields } = specifyEach;
const get = (url) => {
  if (!url) throw new TypeError('no path');
  return { status: 200, body: { name: 'Ada' }, 'a.b': 1, time: Math.random() };
};
const HEAD = '#| case | url | status: number | body.name |\n';
const OPTIONS = { label: 'case', outputs: ['status', 'body.name'] };

async function verdictOf(row, options = {}) {
  const [{ state, error }] = await run(() => yields(HEAD + row, { ...OPTIONS, ...options }, get));
  return error?.message.split('\n+ actual')[0] ?? state;
}

describe('outputs', () => {
  // prettier-ignore
  yields([
    ['| x | /1 | 200 | Ada |', 'passed'],
    ['| x | | throws TypeError | |', 'passed'],
    ['| x | /1 | 404 | Ada |', 'in column "status", the result is 200, but the cell is 404'],
    ['| x | /1 | 404 | Bo |', 'in column "status", the result is 200, but the cell is 404; in column "body.name", the result is "Ada", but the cell is "Bo"'],
    ['| x | /1 | ? | Bo |', 'in column "body.name", the result is "Ada", but the cell is "Bo"'],
    ['| x | /1 | 200 | ? |', 'this row yields body.name: "Ada", and its cell is still ?'],
    ['| x | | ? | ? |', 'this row throws TypeError: no path, and its cells are still ?'],
    ['| x | | 200 | ? |', 'no path'],
    ['| x | /1 | 201 | Ada |', { tolerance: 1 }, 'passed'],
    ['| x | /1 | 203 | Ada |', { tolerance: '1%' }, 'in column "status", 200 is 3 away from 203, but the tolerance is 1%'],
  ], '%#: %col1', verdictOf);

  it('are named in the default title, unless a label is the title', () => {
    const ROWS = `${HEAD}| known | /1 | 200 | Ada |\n| known | /2 | ? | ? |\n| | | throws TypeError | |`;
    expect(titlesOf(() => yields(ROWS, OPTIONS, get))).to.deep.equal([
      'known',
      'known (2)',
      'url: "" throws TypeError',
    ]);
    expect(
      titlesOf(() =>
        yields(ROWS, { outputs: ['body.name', 'status'] }, (_, url) => get(url)),
      ).slice(0, 2),
    ).to.deep.equal([
      'case: "known", url: "/1" yields status: 200, body.name: "Ada"',
      'case: "known", url: "/2" yields status: ?, body.name: ?',
    ]);
    expect(titlesOf(() => yields(ROWS, { ...OPTIONS, desc: '%url is %<case>' }, get))[0]).to.equal(
      '/1 is known',
    );
  });

  it('work with every kind of table, with sets and with marks', async () => {
    const outputs = ['status'];
    const results = await run(() => {
      yields('status: number | url\n200 | {/1, /2}', { outputs, sets: 'all' }, get);
      yields(
        table`#| url | a.b  |
               | /1  | ${1} |`,
        { outputs: ['a.b'] },
        get,
      );
      yields(
        [
          { url: '/1', status: 200, 'body.name': 'Ada' },
          { url: '', status: 'throws' },
        ],
        { outputs: OPTIONS.outputs },
        get,
      );
      yields(
        tableFile(fileWith('a.csv', 'Case,Url,Status\nx,/1,200')),
        { label: 'case', outputs, types: { status: 'number' } },
        get,
      );
      yields('#| url | status: number |\n| /1 | 1 | # @fails', { outputs }, get);
      yields('#| url | gone.away |\n| /1 | x |', { outputs: ['gone.away'] }, get);
    });
    expect(results.map(({ state }) => state).join(' ')).to.equal(
      `${'passed '.repeat(6)}pending failed`,
    );
  });

  // prettier-ignore
  yields([
    [{ outputs: [] }, 'the option "outputs" cannot be []'],
    [{ outputs: 'status' }, 'the option "outputs" cannot be "status"'],
    [{ outputs: ['staus'] }, 'the "outputs" option asks for "staus", but there is no such column'],
    [{ outputs: ['status', 'status'] }, 'the column "status" is in "outputs" twice'],
    [{ outputs: ['case'] }, 'the column "case" is both the label and an output'],
    [{ label: 'name' }, 'the "label" option asks for "name", but there is no such column'],
    [{ label: 1 }, 'the option "label" cannot be 1'],
    ...[-1, NaN, Infinity].map((tolerance) => [{ tolerance }, `the option "tolerance" cannot be ${tolerance}`]),
    [{ tolerance: '0.1' }, 'the option "tolerance" cannot be "0.1"'],
    [{}, '| x | | throws | Ada |', 'this row expects a throw, so it can have no other output'],
    [{}, '| x | | throws | ? |', 'this row expects a throw, so it can have no other output'],
    [{}, '| x | | | throws |', 'a throw must stand in the first output column'],
    [{ sets: 'all' }, '| x | /1 | {1, 2} | Ada |', 'this column is an output, so it cannot hold a set'],
  ], 'refuse case %# as the file loads', (options, row = '| x | /1 | 200 | Ada |') =>
    firstLine(loadError(() => yields(HEAD + row, { ...OPTIONS, ...options }, get))),
  );

  specifyEach(['outputs', 'tolerance'], 'refuse %name outside yields', (name) => {
    const options = { outputs: { outputs: ['a'] }, tolerance: { tolerance: 1 } }[name];
    expect(firstLine(loadError(() => specifyEach('#| a |\n| 1 |', options, () => {})))).to.include(
      'is only for specifyEach.yields',
    );
  });
});

describe('label', () => {
  const ROWS = '#| a | why | b |\n| 1 | {x, y} | 2 |';
  const label = 'why';

  it('is no positional cell and no set, and stays a key of a named row', async () => {
    expect(await cellsOf(ROWS, { label, sets: 'all' })).to.deep.equal([['1', '2']]);
    expect(await rowsOf(ROWS, { label })).to.deep.equal([{ a: '1', why: '{x, y}', b: '2' }]);
  });

  it('is the title in every form, and leaves done its place', async () => {
    const results = await run(() => {
      specifyEach(ROWS, { label }, (a, b, done) => done(a + b !== '12'));
      specifyEach(ROWS, { label, desc: '%second' }, (first, second) => {});
      outline(ROWS, { label }, () => void it('inner', () => {}));
      yields('in | out | why\na | A | last', { label }, (text) => text.toUpperCase());
    });
    expect(results.map(({ title, state }) => `${title}: ${state}`)).to.have.members([
      '{x, y}: passed',
      '2: passed',
      '{x, y} inner: passed',
      'last: passed',
    ]);
    expect(loadError(() => specifyEach(ROWS, { label }, (a, why, b) => {})).code).to.equal(
      'PARAMETERS',
    );
    expect(firstLine(loadError(() => yields('#| why |\n| x |', { label }, String)))).to.include(
      'there is no result',
    );
  });
});

describe('the hint for a result that is no text', () => {
  // prettier-ignore
  yields([
    [['yes', 'no', '?', 'throws'], 'Write "out: boolean" in the header.'],
    [['true', '', '`null`'], 'Write "out: boolean?" in the header.'],
    [['true', 'unknown'], 'No one type fits all cells of this column, so write this one as a literal, in backticks.'],
    [['true', '`1`'], 'No one type fits all cells of this column, so write this one as a literal, in backticks.'],
  ], 'is true for all of %col1', async (cells) => {
    const [{ error }] = await run(() => yields(['#| out |', ...cells.map((cell) => `| ${cell} |`)].join('\n'), () => true));
    return firstLine(error).split('". ')[1];
  });
});

describe('the warnings', () => {
  const warned = async (declare) =>
    (await warningsOf(() => run(declare))).map((text) => /warning: (.*)/.exec(text)[1]).join('\n');
  const raise = (error) => {
    throw error;
  };

  // prettier-ignore
  yields([
    ['throws', new Function('prase()'), true],
    ['throws', () => (undefined as string).length, true],
    ['throws', () => ({} as { run }).run(), true],
    ['throws', () => (({ a }) => a)(null), true],
    ['throws ReferenceError', new Function('prase()'), false],
    ['throws', () => raise(new TypeError('not a duration')), false],
    ['throws', () => raise(new Error('x is not a function')), false],
    ['throws', () => raise(Object.assign(new TypeError('x is not a function'), { code: 'OWN' })), false],
    ['throws', () => raise(undefined), false],
  ], 'tell of a slip behind a bare throws in case %#', async (cell, fn) => /may be a slip in the test/.test(await warned(() => yields(`| ${cell} |`, fn))));

  // prettier-ignore
  yields([
    [(text) => text, 'the function takes 1 parameter, so it never gets the column "locale"'],
    [{ method(text) {} }.method, 'the function takes 1 parameter, so it never gets the column "locale"'],
    [(text) => text, { label: 'locale' }, ''],
    [(text, locale = 'en') => text, ''],
    [(...cells) => cells, ''],
    [new Function('return arguments[1]'), ''],
    [((text) => text).bind(null), ''],
    [sinon.stub(), ''],
    [String, ''],
  ], 'tell of an input that the function cannot take in case %#', (fn, options = {}) => warned(() => yields('#| text | locale | upper |\n| i | tr | I |', options, fn)));

  // prettier-ignore
  yields([
    ['{[1,2], [3]}', 'brackets'],
    ['{f(a, b), c}', 'brackets'],
    ['{"a, b", "c"}', 'quotes'],
    ["{'a, b'}", 'quotes'],
    ['{1,000, 2}', 'a number with grouped digits'],
    ['{1,500}', 'a number with grouped digits'],
    ['{$1,250.75, free}', 'a number with grouped digits'],
    ...['{1, 000}', '{1,2,3}', '{200,404,500}', '{[1\\,2], [3]}', '{1\\,000, 2}', '{`[1,2]`, `[3]`}', '{(, )}', "{it's, dogs'}", '{"a", "b"}', '{5", 6"}'].map((set) => [set, undefined]),
  ], 'tell where %col1 was split', async (set) => /inside (.*), which/.exec(await warned(() => specifyEach(`| ${set} |`, { sets: 'all' }, (item) => {})))?.[1]);
});
