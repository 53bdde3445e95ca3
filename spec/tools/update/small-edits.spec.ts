// `update --all` changes the parts of a cell that are wrong, and no other byte.

import { expect } from 'chai';
import fc from 'fast-check';
import { symlinkSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { specifyEach, table } from '../../../src';
import { planChanges } from '../../../src/tools/update/plan';
import { folderWith } from '../../support/files';
import { holds } from '../../support/property';
import { HEAD, recorded, updated } from '../../support/update';

const PLACES = {
  expr: { file: 'a.table', start: '#|x|y: expr|\n|a| ', end: ' |\n' },
  json: { file: 'a.table', start: '#|x|y: json|\n|a| ', end: ' |\n' },
  literal: { file: 'a.table', start: '#|x|y|\n|a| `', end: '` |\n' },
  yaml: { file: 'a.yaml', start: '- x: a\n  y:', end: '\n  # the end\n' },
};
const DAY = 86400;
const SCOPE = { DAY, BASE: { a: 1 }, LIST: [1], dueDate: 1, DateOfBirth: 1 };
const CELL_IN_TABLE = /\n *\| a +\| `?(.*?)`? +\|\n$/;

/** The cell after `update --all`, where the function gives or throws `result`. */
async function cellAfter(place, cell, result) {
  const { file, start, end } = PLACES[place];
  Object.assign(globalThis, { smallEditsResult: result });
  const spec = `${HEAD}specifyEach.yields(tableFile('${file}'), { scope: ${JSON.stringify(SCOPE)} }, (x) => {
    if (smallEditsResult instanceof Error) throw smallEditsResult;
    return smallEditsResult;
  });`;
  const { read, lines } = await updated(
    { [file]: start + cell + end, 'a.js': spec },
    { all: true },
  );
  const text = read(file);
  const { states } = await recorded(folderWith({ [file]: text, 'a.js': spec }), 'prove');
  if (text === start + cell + end) return { cell, lines, states };
  const written =
    place === 'yaml' ? text.slice(start.length, -end.length) : CELL_IN_TABLE.exec(text)[1];
  return { cell: written, lines, states };
}

/** The new cell, which must pass. */
async function provedCell(place, before, result) {
  const { cell, states, lines } = await cellAfter(place, before, result);
  expect(states, lines.join()).to.equal('passed');
  return cell;
}

const errorWith = (properties) => Object.assign(new RangeError('no'), properties);

/** It has a field, and two getters. */
class Basket {
  items = 2;
  get total() {
    return 5;
  }
  get tax() {
    return 1;
  }
}

/** It shows itself only by getters. */
class Money {
  get cents() {
    return 5;
  }
  get currency() {
    return 'EUR';
  }
}

/** Its fields differ from its JSON. */
class TwoForms {
  a = [1, 2];
  b = 9;
  toJSON() {
    return { a: 'x', b: 2 };
  }
}

describe('update --all', () => {
  specifyEach.yields(
    table`
      #| cell                          | result: expr                        | new cell                              |
       | []                            | [1, 2]                              | [1, 2]                                |
       | {}                            | { a: 1 }                            | { a: 1 }                              |
       | new Set()                     | new Set([1])                        | new Set([1])                          |
       | [ 1, 2 ]                      | []                                  | []                                    |
       | {a: 1, b: 2, c: 3}            | { d: 4 }                            | {d: 4}                                |
       | [DAY]                         | [DAY, 2]                            | [DAY, 2]                              |
       | [DAY ,  1]                    | [DAY, 1, 2]                         | [DAY ,  1 ,  2]                       |
       | [DAY, /* why */ 1]            | [DAY, 1, 2]                         | [DAY, /* why */ 1, 2]                 |
       | [DAY /* why */, 1]            | [DAY, 1, 2]                         | [DAY /* why */, 1, 2]                 |
       | [DAY, /* why */ 1]            | [DAY]                               | [DAY /* why */ ]                      |
       | [1 /* why not */ ,   DAY]     | [DAY]                               | [ /* why not */ DAY]                  |
       | [( 1 ), (DAY)]                | [DAY]                               | [(DAY)]                               |
       | [(1) + (2), DAY]              | [DAY]                               | [DAY]                                 |
       | [(DAY), 1, (2)]               | [DAY, 2]                            | [(DAY), (2)]                          |
       | [1, 0x2]                      | [2, 1]                              | [2, 1]                                |
       | [{ a: DAY, b: 1 }]            | [{ a: 0, b: 5 }, { a: DAY, b: 2 }]  | [{ a: 0, b: 5 }, { a: DAY, b: 2 }]    |
       | [{ a: DAY, b: 1 }]            | [{ a: DAY, b: 2 }, { a: 0, b: 5 }]  | [{ a: DAY, b: 2 }, { a: 0, b: 5 }]    |
       | [{a: 1}]                      | [7, { a: 2 }]                       | [7, {a: 2}]                           |
       | [/* x */ 1, /* y */ 2]        | [2, 3]                              | [/* x */ 2, /* y */ 3]                |
       | [{a: 0x1, b: 2}]              | [{ a: 1, b: 3 }, { a: 1, b: 2 }]    | [{ a: 1, b: 3 }, {a: 0x1, b: 2}]      |
       | [...[1, 2], 3]                | [1, 5, 3]                           | [1, 5, 3]                             |
       | { a: [0x1, 2], b: 2 }         | new TwoForms()                      | { a: [0x1, 2], b: 9 }                 |
       | [1, , 3]                      | [1, 2, 3]                           | [1, 2, 3]                             |
       | ['a', DAY]                    | ['é', DAY]                          | ['é', DAY]                            |
       | [0x1]                         | [1, , 3]                            | [1, , 3]                              |
       | { ...BASE }                   | { a: 1, b: 2 }                      | { ...BASE, b: 2 }                     |
       | { a  :  DAY }                 | { a: DAY, b: 2 }                    | { a  :  DAY, b  :  2 }                |
       | { a: (DAY) }                  | { a: DAY, b: 2 }                    | { a: (DAY), b: 2 }                    |
       | { a /* why */: DAY }          | { a: DAY, b: 2 }                    | { a /* why */: DAY, b: 2 }            |
       | ["a", DAY]                    | [{ b: 'c' }, DAY]                   | [{ b: 'c' }, DAY]                     |
       | [{ a: 1 }, DAY]               | [[1], DAY]                          | [[1], DAY]                            |
       | [new Set([1]), DAY]           | [[2], DAY]                          | [[2], DAY]                            |
       | [new Set([1]), DAY]           | [new Map([[1, 2]]), DAY]            | [new Map([[1, 2]]), DAY]              |
       | ['ab'.length, DAY]            | [3, DAY]                            | [3, DAY]                              |
       | [new Error('a'), nil, DAY]    | [1, 2, DAY]                         | [1, 2, DAY]                           |
       | new Set([1, DAY])             | new Set([DAY, 2])                   | new Set([2, DAY])                     |
       | new Set([DAY, 0x1])           | new Set([7, 1, DAY])                | new Set([DAY, 0x1, 7])                |
       | new Map([[1, 0x2], [DAY, 3]]) | new Map([[DAY, 4], [5, 6]])         | new Map([[DAY, 4], [5, 6]])           |
       | new Map([[1, 0x2], [DAY, 3]]) | new Map([[5, 6], [DAY, 4], [1, 2]]) | new Map([[1, 0x2], [DAY, 4], [5, 6]]) |
       | { items: 0x1, total: 0x5 }    | new Basket()                        | { items: 2, total: 0x5 }              |
       | { items: 1 }                  | new Basket()                        | { items: 2 }                          |
       | { cents: 1 }                  | new Money()                         | { cents: 5 }                          |
       | { old: 1 }                    | new Money()                         | { cents: 5, currency: 'EUR' }         |
    `,
    { scope: { DAY, Basket, Money, TwoForms } },
    (cell, result) => provedCell('expr', cell, result),
  );

  specifyEach.yields(
    table`
      #| cell    | result: expr | new cell   |
       | {}      | { a: 1 }     | {"a": 1}   |
       | [1.0]   | [1, 2]       | [1.0,2]    |
       | [ 1.0 ] | [1, 2]       | [ 1.0, 2 ] |
    `,
    'in JSON, changes %{cell} in place',
    (cell, result) => provedCell('json', cell, result),
  );

  specifyEach.yields(
    [
      [' []', [1, 2], ' [1, 2]'],
      [' {}', { a: 1 }, ' { a: 1 }'],
      [' [ 0x1 ]', [], ' []'],
      [' {a: 0x1}', { a: 1, b: 2 }, ' {a: 0x1, b: 2}'],
      [' {a: 1, b: 0x2}', { b: 2 }, ' {b: 0x2}'],
      [' [0x1, 2, 0x3]', [1, 3], ' [0x1, 0x3]'],
      [' [7 # why not\n    , 0x2]', [2], ' [ # why not\n    0x2]'],
      [' [7,  # why\n    0x2]', [2], ' [  # why\n    0x2]'],
      ['\n    - 0x1', [0, 1, 2], '\n    - 0\n    - 0x1\n    - 2'],
      ['\n    - 7\n    - 0x1\n    - 8', [1], '\n    - 0x1'],
      ['\n    - 7\n    - 0x1', [0, 5, 1], '\n    - 0\n    - 5\n    - 0x1'],
      ['\n    a: 1', { b: 2 }, '\n    b: 2'],
      ['\n    a: 0x1', { a: 1, b: 'x\ny\n' }, '\n    a: 0x1\n    b: |\n      x\n      y'],
      [
        '\n    b: 0x1\n    2: 0x2\n    1: 0x3',
        { b: 1, 2: 2, 1: 3, c: 4 },
        '\n    b: 0x1\n    2: 0x2\n    1: 0x3\n    c: 4',
      ],
    ],
    'in YAML, changes %{col1} in place',
    (cell, result) => provedCell('yaml', cell, result),
  );

  it('leaves YAML whose wrong part would lose a comment', async () => {
    const before = '\n    a: 0x1\n    b: [1,\n      2, # why\n      3]';
    const { cell, lines } = await cellAfter('yaml', before, { a: 1, b: 7 });
    expect([cell, lines[0].includes('comment')]).to.deep.equal([before, true]);
  });

  it('keeps the right parts of each of many wrong items', async () => {
    const listOf = (item) => `[${Array(150).fill(item).join(', ')}]`;
    const cell = await provedCell('expr', listOf('[0x1, 2]'), Array(150).fill([1, 3]));
    expect(cell).to.equal(listOf('[0x1, 3]'));
  });

  it('leaves JSON for a result that has a bigint', async () => {
    const { cell, lines } = await cellAfter('json', '[1, 2]', [1, 2n]);
    expect([cell, lines[0].includes('no cell reads back')]).to.deep.equal(['[1, 2]', true]);
  });

  specifyEach(
    [
      [
        'one leaf',
        'expr',
        '{ ttl: 60 * 60, mask: 0xff, keep: DAY, id: any(Number), seats: 1 }',
        { ttl: 3600, mask: 255, keep: 86400, id: 7, seats: 2 },
        '{ ttl: 60 * 60, mask: 0xff, keep: DAY, id: any(Number), seats: 2 }',
      ],
      ['a new key', 'literal', '{a:DAY,b:2}', { a: 86400, b: 2, c: [3] }, '{a:DAY,b:2,c:[3]}'],
      [
        'a lost key',
        'expr',
        '{ a: 1, /* why */ b: DAY, c: 3, }',
        { b: 86400 },
        '{ /* why */ b: DAY, }',
      ],
      ['a new first item', 'expr', '[DAY, (1 + 1)]', [0, 86400, 2], '[0, DAY, (1 + 1)]'],
      ['a lost item in brackets', 'expr', '[(1 + 1), DAY]', [86400], '[DAY]'],
      ['a key beside a spread', 'expr', '{ ...BASE, b: 1 }', { a: 1, b: 2 }, '{ ...BASE, b: 2 }'],
      ['an item of a set', 'expr', 'new Set([DAY, 1])', new Set([2, 86400]), 'new Set([DAY, 2])'],
      [
        'a value of a map',
        'expr',
        'new Map([[DAY, 1]])',
        new Map([[86400, 2]]),
        'new Map([[DAY, 2]])',
      ],
      ['a text beside a pipe', 'literal', '["a\\|b", "c"]', ['a|b', 'd'], '["a\\|b", "d"]'],
      [
        'JSON',
        'json',
        '{"a":1.50,"b":[1e3]}',
        { a: 1.5, b: [1000, 'x'] },
        '{"a":1.50,"b":[1e3,"x"]}',
      ],
      [
        'a property of a throw',
        'expr',
        'throws TypeError { message: matching(/n/), n: 1 }',
        errorWith({ n: 2 }),
        'throws RangeError { message: matching(/n/), n: 2 }',
      ],
      [
        'a block of YAML',
        'yaml',
        '\n    a: 0x10 # hex\n    # why\n    b: "x"\n    c: 1',
        { a: 16, b: 'y', d: [1] },
        '\n    a: 0x10 # hex\n    # why\n    b: "y"\n    d:\n      - 1',
      ],
      ['the key on a dash', 'yaml', '\n    - a: 1\n      b: 0x2', [{ b: 2 }], '\n    - b: 0x2'],
      ['flow YAML', 'yaml', ' [ 0x1, # one\n    2 ]', [1, 3, 4], ' [ 0x1, # one\n    3, 4 ]'],
      [
        'an error with data',
        'expr',
        '?',
        errorWith({ status: 402, info: {} }),
        "throws RangeError { message: 'no', status: 402 }",
      ],
      [
        "an error of Node's",
        'expr',
        '?',
        errorWith({ code: 'ENOENT', errno: -2, syscall: 'open' }),
        "throws RangeError { code: 'ENOENT' }",
      ],
    ],
    'writes %what',
    async (what, place, before, result, after) => {
      expect(await cellAfter(place, before, result)).to.include({ cell: after, states: 'passed' });
    },
  );

  specifyEach(
    [
      ['a wrong name', '{ keep: DAY, n: 1 }', { keep: 1, n: 2 }, 'the name "DAY"'],
      ['a wrong sum with a name', 'DAY + 1', 5, 'the name "DAY"'],
      ['a name that only ends as a class does', 'dueDate', 5, 'the name "dueDate"'],
      ['a name that only starts as a class does', 'DateOfBirth', 5, 'the name "DateOfBirth"'],
      ['a name as a key', '{ [DAY]: 1 }', 5, 'the name "DAY"'],
      ['a name with a property', 'BASE.a', 5, 'the name "BASE"'],
      ['a list that is a name', 'LIST', [2], 'the name "LIST"'],
      ['an object that is a name', 'BASE', { a: 2 }, 'the name "BASE"'],
      ['a wrong item from a spread', '[...LIST, 2]', [5, 2], 'the name "LIST"'],
      ['a wrong matcher', '{ id: any(String) }', { id: 1 }, 'a matcher'],
      ['a lost matcher', '{ id: any(), n: 1 }', { n: 1 }, 'a matcher'],
      ['a wrong key from a spread', '{ ...BASE }', { a: 2 }, 'the name "BASE"'],
      ['a matcher inside an error', 'new AggregateError([any()])', 1, 'is left'],
      ['a missing brace', '{ id: any(), n: 1', { id: 1, n: 2 }, 'cannot be read'],
      ['a matcher, where the function throws', '[any()]', errorWith({}), 'a matcher'],
      ['the project', '?', join(process.cwd(), 'out.txt'), 'the path of the project'],
      ['the home folder in a part', '[1, 2]', [1, `file://${homedir()}/.rc`], 'the path of'],
      [
        'the temporary folder in a message',
        '?',
        new Error(`no\n${tmpdir()}/a`),
        'the path of the temporary folder',
      ],
    ],
    'leaves a cell for %what',
    async (what, before, result, why) => {
      const { cell, lines } = await cellAfter('expr', before, result);
      expect(cell).to.equal(before);
      expect(lines[0]).to.include(why);
    },
  );

  it("writes a path that is in the row's inputs, and one that only looks like a folder of this machine", async () => {
    const text = `#| x | y |\n| ${tmpdir()}/a | ? |\n| https://example.com | ? |\n`;
    const spec = `${HEAD}specifyEach.yields(tableFile('a.table'), (x) => x + ${JSON.stringify(tmpdir())});`;
    expect((await updated({ 'a.table': text, 'a.js': spec })).written).to.equal(2);
  });

  it('leaves a cell that gets two results by two paths to its file', async () => {
    const spec = `${HEAD}for (const name of ['a', 'b']) specifyEach.yields(tableFile(name + '.yaml'), (x) => name);`;
    const folder = folderWith({ 'a.yaml': "- { x: 1, y: '?' }\n", 'a.js': spec });
    symlinkSync('a.yaml', join(folder, 'b.yaml'));
    const [{ cells }, ...others] = planChanges((await recorded(folder, 'fill')).records);
    expect([cells[0].why, others]).to.deep.equal(['its tests give different results', []]);
  });
});

/** Texts that no recorded cell would have, each with its value. */
const LEAVES = {
  expr: [
    ['60 * 60', 3600],
    ['0xff', 255],
    ['DAY', 86400],
    ['any(Number)', 7],
    ['"a, ]"', 'a, ]'],
    ['( 1e3 )', 1000],
  ],
  json: [
    ['1.50', 1.5],
    ['1e3', 1000],
    ['"\\u0061"', 'a'],
  ],
  yaml: [
    ['0x1F', 31],
    ['"a"', 'a'],
    ['1.50', 1.5],
    ['~', null],
  ],
};

/** A cell, as its text, the texts that must stay, and a result that differs in some of its parts. */
function cellsFor(place) {
  const leaves = LEAVES[place] ?? LEAVES.expr;
  const right = fc.constantFrom(...leaves).map(([text, value]) => ({ text, value, kept: [text] }));
  const wrong = fc
    .constantFrom(-5, 'new', [9], { z: true })
    .map((value) => ({ text: '12', value, kept: [] }));
  const container = (isList, entries, comma, addsOne) => {
    const keyOf = (at) => (place === 'json' ? `"k${at}" : ` : `k${at}:  `);
    const texts = entries.map(({ text }, at) => (isList ? text : keyOf(at) + text));
    const staying = [...entries.entries()].filter(([, { isLost }]) => !isLost || isList);
    const pairs = [
      ...staying.map(([at, { value }]) => [`k${at}`, value]),
      ...(addsOne && !isList ? [['more', 'x']] : []),
    ];
    return {
      text: isList ? `[${texts.join(comma)}]` : `{ ${texts.join(comma)}}`,
      value: isList ? pairs.map(([, value]) => value) : Object.fromEntries(pairs),
      kept: staying.flatMap(([, { kept }]) => kept),
    };
  };
  const lost = fc.constant({ text: '34', value: 34, kept: [], isLost: true });
  const { nested } = fc.letrec((tie) => ({
    part: fc.oneof({ maxDepth: 2 }, right, right, wrong, lost, tie('nested')),
    nested: fc
      .tuple(
        fc.boolean(),
        fc.array(tie('part'), { maxLength: 4 }),
        fc.constantFrom(', ', ' ,  '),
        fc.boolean(),
      )
      .map((choices) => container(...choices)),
  }));
  return nested;
}

specifyEach(
  ['expr', 'literal', 'json', 'yaml'],
  'in %place, the new cell passes and has the text of each right part',
  async (place) => {
    const property = fc.asyncProperty(cellsFor(place), async ({ text, value, kept }) => {
      const { cell, states, lines } = await cellAfter(
        place,
        place === 'yaml' ? ` ${text}` : text,
        value,
      );
      expect(states, lines.join()).to.equal('passed');
      let rest = cell;
      for (const part of kept) {
        expect(rest).to.include(part);
        rest = rest.slice(rest.indexOf(part) + part.length);
      }
    });
    await holds(property, 40);
  },
);
