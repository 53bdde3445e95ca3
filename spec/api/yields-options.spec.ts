// `outputs`, `label` and `tolerance`, and the warnings of `yields` and of sets.

import { expect } from 'chai';
import sinon from 'sinon';
import { outline, specifyEach, table, tableFile } from '../../src';
import { firstLine, loadError, refusalsOf } from '../support/errors';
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
  yields(
    [
      { case: 'right outputs', row: '| x | /1 | 200 | Ada |', verdict: 'passed' },
      { case: 'a right throw', row: '| x | | throws TypeError | |', verdict: 'passed' },
      {
        case: 'one wrong output',
        row: '| x | /1 | 404 | Ada |',
        verdict: 'in column "status", the result is 200, but the cell is 404',
      },
      {
        case: 'two wrong outputs',
        row: '| x | /1 | 404 | Bo |',
        verdict:
          'in column "status", the result is 200, but the cell is 404; in column "body.name", the result is "Ada", but the cell is "Bo"',
      },
      {
        case: 'a wrong output beside a ?',
        row: '| x | /1 | ? | Bo |',
        verdict: 'in column "body.name", the result is "Ada", but the cell is "Bo"',
      },
      {
        case: 'a right output beside a ?',
        row: '| x | /1 | 200 | ? |',
        verdict: 'this row yields body.name: "Ada", and its cell is still ?',
      },
      {
        case: 'a throw where both are ?',
        row: '| x | | ? | ? |',
        verdict: 'this row throws TypeError: no path, and its cells are still ?',
      },
      { case: 'a throw where one has a value', row: '| x | | 200 | ? |', verdict: 'no path' },
      {
        case: 'a number within the tolerance',
        row: '| x | /1 | 201 | Ada |',
        options: { tolerance: 1 },
        verdict: 'passed',
      },
      {
        case: 'a number beyond the tolerance',
        row: '| x | /1 | 203 | Ada |',
        options: { tolerance: '1%' },
        verdict: 'in column "status", 200 is 3 away from 203, but the tolerance is 1%',
      },
    ],
    { label: 'case', result: 'verdict' },
    verdictOf,
  );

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

  yields(
    [
      { case: 'no outputs', options: { outputs: [] }, error: 'the option "outputs" cannot be []' },
      {
        case: 'outputs that are no list',
        options: { outputs: 'status' },
        error: 'the option "outputs" cannot be "status"',
      },
      {
        case: 'a misspelt output',
        options: { outputs: ['staus'] },
        error: 'the "outputs" option asks for "staus", but there is no such column',
      },
      {
        case: 'an output twice',
        options: { outputs: ['status', 'status'] },
        error: 'the column "status" is in "outputs" twice',
      },
      {
        case: 'the label as an output',
        options: { outputs: ['case'] },
        error: 'the column "case" is both the label and an output',
      },
      {
        case: 'a label that is no column',
        options: { label: 'name' },
        error: 'the "label" option asks for "name", but there is no such column',
      },
      {
        case: 'a label that is no text',
        options: { label: 1 },
        error: 'the option "label" cannot be 1',
      },
      ...[-1, NaN, Infinity].map((tolerance) => ({
        case: `a tolerance of ${tolerance}`,
        options: { tolerance },
        error: `the option "tolerance" cannot be ${tolerance}`,
      })),
      {
        case: 'a tolerance in text with no %',
        options: { tolerance: '0.1' },
        error: 'the option "tolerance" cannot be "0.1"',
      },
      {
        case: 'a throw beside a value',
        options: {},
        row: '| x | | throws | Ada |',
        error: 'this row expects a throw, so it can have no other output',
      },
      {
        case: 'a throw beside a ?',
        options: {},
        row: '| x | | throws | ? |',
        error: 'this row expects a throw, so it can have no other output',
      },
      {
        case: 'a throw in the second output',
        options: {},
        row: '| x | | | throws |',
        error: 'a throw must stand in the first output column',
      },
      {
        case: 'a set as an output',
        options: { sets: 'all' },
        row: '| x | /1 | {1, 2} | Ada |',
        error: 'this column is an output, so it cannot hold a set',
      },
    ],
    { desc: 'refuse as the file loads: %case', label: 'case', result: 'error' },
    (options, row = '| x | /1 | 200 | Ada |') =>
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
  yields(
    [
      [['yes', 'no', '?', 'throws'], 'Write "out: boolean" in the header.'],
      [['true', '', '`null`'], 'Write "out: boolean?" in the header.'],
      [
        ['true', 'unknown'],
        'No one type fits all cells of this column, so write this one as a literal, in backticks.',
      ],
      [
        ['true', '`1`'],
        'No one type fits all cells of this column, so write this one as a literal, in backticks.',
      ],
    ],
    'is true for all of %col1',
    async (cells) => {
      const [{ error }] = await run(() =>
        yields(['#| out |', ...cells.map((cell) => `| ${cell} |`)].join('\n'), () => true),
      );
      return firstLine(error).split('". ')[1];
    },
  );
});

describe('the errors', () => {
  const refused = async (declare) => (await refusalsOf(declare)).join('\n').split('\n')[0];
  const raise = (error) => {
    throw error;
  };

  yields(
    [
      { case: 'a misspelt name', cell: 'throws', fn: new Function('prase()'), isRefused: true },
      {
        case: 'a read of undefined',
        cell: 'throws',
        fn: () => (undefined as string).length,
        isRefused: true,
      },
      {
        case: 'a call of what is no function',
        cell: 'throws',
        fn: () => (({}) as { run }).run(),
        isRefused: true,
      },
      {
        case: 'a pattern over null',
        cell: 'throws',
        fn: () => (({ a }) => a)(null),
        isRefused: true,
      },
      {
        case: 'a cell that names the error',
        cell: 'throws ReferenceError',
        fn: new Function('prase()'),
        isRefused: false,
      },
      {
        case: "a TypeError of the code's own",
        cell: 'throws',
        fn: () => raise(new TypeError('not a duration')),
        isRefused: false,
      },
      {
        case: "the engine's words in another class",
        cell: 'throws',
        fn: () => raise(new Error('x is not a function')),
        isRefused: false,
      },
      {
        case: 'a TypeError with a code',
        cell: 'throws',
        fn: () => raise(Object.assign(new TypeError('x is not a function'), { code: 'OWN' })),
        isRefused: false,
      },
      {
        case: 'a throw of undefined',
        cell: 'throws',
        fn: () => raise(undefined),
        isRefused: false,
      },
    ],
    { desc: 'tell of a slip behind a bare throws: %case', label: 'case' },
    async (cell, fn) =>
      /may be a slip in the test/.test(await refused(() => yields(`| ${cell} |`, fn))),
  );

  yields(
    [
      {
        case: 'an arrow with too few parameters',
        fn: (text) => text,
        problem: 'the function takes 1 parameter, so it never gets the column "locale"',
      },
      {
        case: 'a method with too few parameters',
        fn: { method(text) {} }.method,
        problem: 'the function takes 1 parameter, so it never gets the column "locale"',
      },
      {
        case: 'the other column is the label',
        fn: (text) => text,
        options: { label: 'locale' },
        problem: '',
      },
      {
        case: 'the other column is unchecked',
        fn: (text) => text,
        options: { unchecked: ['locale'] },
        problem: '',
      },
      { case: 'a parameter with a default', fn: (text, locale = 'en') => text, problem: '' },
      { case: 'a rest parameter', fn: (...cells) => cells, problem: '' },
      { case: 'a use of arguments', fn: new Function('return arguments[1]'), problem: '' },
      { case: 'a bound function', fn: ((text) => text).bind(null), problem: '' },
      { case: 'a stub', fn: sinon.stub(), problem: '' },
      { case: 'a built-in function', fn: String, problem: '' },
    ],
    {
      desc: 'tell of an input that the function cannot take: %case',
      label: 'case',
      result: 'problem',
    },
    (fn, options = {}) =>
      refused(() => yields('#| text | locale | upper |\n| i | tr | I |', options, fn)),
  );

  yields(
    [
      ['{[1,2], [3]}', 'brackets'],
      ['{f(a, b), c}', 'brackets'],
      ['{"a, b", "c"}', 'quotes'],
      ["{'a, b'}", 'quotes'],
      ['{1,000, 2}', 'a number with grouped digits'],
      ['{1,500}', 'a number with grouped digits'],
      ['{$1,250.75, free}', 'a number with grouped digits'],
      ...[
        '{1, 000}',
        '{1,2,3}',
        '{200,404,500}',
        '{[1\\,2], [3]}',
        '{1\\,000, 2}',
        '{`[1,2]`, `[3]`}',
        '{(, )}',
        "{it's, dogs'}",
        '{"a", "b"}',
        '{5", 6"}',
      ].map((set) => [set, undefined]),
    ],
    'tell where %col1 was split',
    async (set) =>
      /inside (.*), which/.exec(
        await refused(() => specifyEach(`| ${set} |`, { sets: 'all' }, (item) => {})),
      )?.[1],
  );
});
