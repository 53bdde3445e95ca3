// `update` never weakens a test.

import { expect } from 'chai';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { specifyEach } from '../../../src';
import { statesOf } from '../../support/mocha';
import { FACTOR, holds } from '../../support/property';
import { HEAD, updated } from '../../support/update';

const load = (name) => `require(${JSON.stringify(require.resolve(name))})`;
const MONEY = 'class Money { constructor(cents) { this.cents = cents; } }';
const NOON = "'2025-03-04T12:00:00.000Z'";

async function linesFor(source, files = {}, all = false) {
  const { lines } = await updated({ 'a.js': HEAD + source, ...files }, { all });
  return lines.map((line) => line.replace(/^\S+ {2}| Result: .*/g, '')).join(' / ');
}

describe('a recorded cell', () => {
  specifyEach.yields(
    [
      [`new (${load('decimal.js')})('0.3')`, '? → 0.3'],
      [`new (${load('big.js')})('0.3')`, '? → 0.3'],
      ...[
        `${load('dayjs')}(${NOON})`,
        `${load('moment')}(${NOON})`,
        `${load('luxon')}.DateTime.fromISO(${NOON}).toUTC()`,
      ].map((date) => [date, `? → ${NOON.slice(1, -1)}`]),
      [`${load('immutable')}.List([{ a: new URL('a:b') }])`, "? → `[{ a: 'a:b' }]`"],
      ["new URLSearchParams('q=cats&page=1')", '? → q=cats&page=1'],
      [
        'new (class { #items = [1, 2]; get size() { return 2; } *[Symbol.iterator]() { yield* this.#items; } })()',
        '? → `[1, 2]`',
      ],
      [
        "new (class { currency = 'EUR'; get cents() { return 100; } })()",
        "? → `{ currency: 'EUR', cents: 100 }`",
      ],
      [
        'new (class Bag { name = 1; *[Symbol.iterator]() {} })()',
        '? is left: it has an instance of Bag, whose items and properties no one cell can hold.',
      ],
      [
        'new (class Row extends Array { get name() { return 1; } })()',
        '? is left: it has an instance of Row, whose getters no cell can check.',
      ],
    ],
    'for %col1',
    (result) =>
      linesFor(`specifyEach.yields(tableFile('a.table'), (..._) => ${result});`, {
        'a.table': '| ? |',
      }),
  );

  it('fails once any one thing changes that a generated instance shows', async () => {
    // Each member shows the value of `state` under its own index.
    const MEMBERS = [
      (at) => `f${at} = state[${at}];`,
      (at) => `#p${at} = state[${at}]; get g${at}() { return this.#p${at}; }`,
      (at) =>
        `get list${at}() { return [new (class { get inner() { return state[${at}]; } })()]; }`,
      (at) => `own${at} = void Object.defineProperty(this, 'o${at}', { get: () => state[${at}] });`,
      (at) => `get [Symbol.for('s${at}')]() { return state[${at}]; }`,
    ];
    const shape = fc.record({
      members: fc.array(fc.constantFrom(0, 0, 1, 1, 2, 3, 4), { maxLength: 3 }),
      hasItems: fc.boolean(),
      hasText: fc.boolean(),
      base: fc.constantFrom('', '', '', 'extends (class {})', 'extends Map'),
      type: fc.constantFrom('', ': json', ': expr'),
    });
    let written = 0;
    await holds(
      fc.asyncProperty(shape, async ({ members, hasItems, hasText, base, type }) => {
        const items =
          hasItems && !base.includes('Map')
            ? [`*[Symbol.iterator]() { yield state[${members.length}]; }`]
            : [];
        const parts = [...members.map((kind, at) => MEMBERS[kind](at)), ...items];
        const make = `(state) => new (class ${base} { ${parts.join(' ')} ${hasText ? "toString() { return 'same'; }" : ''} })()`;
        const state = parts.map((_, at) => at + 10);
        const spec = `${HEAD}specifyEach.yields(tableFile('a.table'), (..._) => (${make})([${state}]));`;
        const result = await updated({ 'a.js': spec, 'a.table': `#| out${type} |\n| ? |` });
        if (result.written === 0) return;
        written++;
        const versions = [state, ...state.map((_, at) => state.with(at, 0))];
        const states = await statesOf(() => {
          for (const version of versions)
            specifyEach.yields(result.read('a.table'), (..._) => (0, eval)(make)(version));
        });
        expect(states).to.deep.equal(['passed', ...state.map(() => 'failed')]);
      }),
      200,
    );
    expect(written).to.be.above(30 * FACTOR);
  });
});

describe('update --all', () => {
  const rewritten = (cell, result) =>
    linesFor(
      `specifyEach.yields(tableFile('a.table'), (..._) => ${result});`,
      { 'a.table': `#| out: expr |\n| ${cell} |` },
      true,
    );

  it('keeps a field that toJSON leaves out', async () => {
    const user =
      "new (class { name = 'ada'; role = 'admin'; toJSON() { return { name: this.name }; } })()";
    expect(await rewritten("{ name: 'ada', role: 'guest' }", user)).to.match(
      /→ { name: 'ada', role: 'admin' }$/,
    );
  });

  it('keeps the text of a value whose JSON says less', async () => {
    const price = "new (class { toJSON() { return 5; } toString() { return '5 USD'; } })()";
    expect(await rewritten("'5 EUR'", price)).to.equal("'5 EUR' → '5 USD'");
  });

  it('leaves a cell whose paths no one form of the result has', async () => {
    const split = 'new (class { a = 1; toJSON() { return { b: 2 }; } })()';
    expect(await rewritten('{ a: 1, b: 2 }', split)).to.include(
      'is left: a new cell would no longer check "a"',
    );
  });

  it('leaves an invalid date', async () => {
    expect(await rewritten('?', `${load('dayjs')}('no')`)).to.include(
      'whose toJSON() gives no data',
    );
  });

  it("names an error's own class, though it has inherited its name", async () => {
    const thrower = "{ throw new (class HttpError extends Error {})('no'); }";
    expect(await rewritten('?', thrower)).to.equal('? → throws HttpError: no');
  });

  it('never checks fewer paths than before', async () => {
    const shape = fc.letrec((tie) => ({
      part: fc.oneof({ maxDepth: 2 }, fc.constant(null), tie('holder')),
      holder: fc.record({
        kind: fc.constantFrom('object', 'array', 'fields', 'getters'),
        parts: fc.array(tie('part'), { minLength: 1, maxLength: 2 }),
        // How many of its parts `toJSON` shows. With -1 there is no `toJSON`.
        shown: fc.integer({ min: -1, max: 2 }),
      }),
    })).holder;

    /** The code of a result or of its cell, in which `leaves` are used up from the left. */
    function codeOf(part, leaves, isCell) {
      if (part === null) return String(leaves.shift());
      const codes = part.parts.map((inner) => codeOf(inner, leaves, isCell));
      if (part.kind === 'array') return `[${codes}]`;
      if (part.kind === 'object' || isCell)
        return `{ ${codes.map((code, at) => `k${at}: ${code}`)} }`;
      const member = (code, at) =>
        part.kind === 'fields' ? `k${at} = ${code};` : `get k${at}() { return ${code}; }`;
      const json = codes.slice(0, part.shown).map((_, at) => `k${at}: this.k${at}`);
      const toJSON = part.shown === -1 ? '' : `toJSON() { return { ${json} }; }`;
      return `new (class { ${codes.map(member).join(' ')} ${toJSON} })()`;
    }
    const countLeaves = (part) =>
      part ? part.parts.reduce((sum, inner) => sum + countLeaves(inner), 0) : 1;

    const property = fc.asyncProperty(shape, async (root) => {
      const leaves = Array(countLeaves(root)).fill(1);
      const result = (values) => `(${codeOf(root, [...values], false)})`;
      const oldCell = codeOf(root, leaves.with(0, 0), true);
      const spec = `${HEAD}specifyEach.yields(tableFile('a.table'), (..._) => ${result(leaves)});`;
      const { read } = await updated(
        { 'a.js': spec, 'a.table': `#| out: expr |\n| ${oldCell} |` },
        { all: true },
      );
      const versions = [leaves, ...leaves.map((_, at) => leaves.with(at, 2))];
      const states = await statesOf(() => {
        for (const version of versions)
          specifyEach.yields(read('a.table'), (..._) => (0, eval)(result(version)));
      });
      expect(states).to.deep.equal(['passed', ...leaves.map(() => 'failed')]);
    });
    await holds(property, 100);
  });
});

describe('update leaves', () => {
  const hasName = (name) =>
    `is left: a wrong part of its cell has the name "${name}", which only you can correct.`;
  const withCell = (cell, scope) =>
    `${MONEY} specifyEach.yields(\`#| out: expr |\n| ${cell} |\`, { scope: ${scope} }, (..._) => new Money(101));`;
  const outputs = (name, rows) =>
    `specifyEach.yields(\`#| n | ${name} |\n${rows}\`, { outputs: ['${name}'] }, (n) => (n === '1' ? { status: 'ok' } : {}));`;

  specifyEach.yields(
    [
      {
        case: 'a cell with a class',
        source: withCell('new Money(100)', '{ Money }'),
        lines: `new Money(100) ${hasName('Money')}`,
      },
      {
        case: 'a cell with an unknown name',
        source: withCell('[new Mony(100)]', '{ Money }'),
        lines: '[new Mony(100)] is left: its cell cannot be read.',
      },
      {
        case: 'a cell with a matcher',
        source: withCell('{ cents: text }', '{ text: { asymmetricMatch: () => false } }'),
        lines: `{ cents: text } ${hasName('text')}`,
      },
      {
        case: 'not a cell with a date',
        source: withCell('{ cents: new Date(0) }', '{}'),
        lines: '{ cents: new Date(0) } → { cents: 101 }',
      },
      {
        case: 'an output that no result has',
        source: outputs('staus', '| 1 | ? |'),
        lines: '? is left: no result has "staus", which may be meant as "status".',
      },
      {
        case: 'not an output that one result has',
        source: outputs('status', '| 1 | ok |\n| 2 | ? |'),
        lines: '? → \\`undefined\\`',
      },
    ],
    { desc: 'what it must: %case', label: 'case' },
    (source) => linesFor(source, { 'a.csv': 'abc,?\nde,?' }, true),
  );

  it('an ignored file, also in a git hook', async () => {
    const between = (cwd) => {
      execFileSync('git', ['init', '-q'], { cwd });
      process.env.GIT_DIR = `${cwd}/.git`;
    };
    const spec = `${HEAD}specifyEach.yields(tableFile('build/a.table'), (..._) => 'x');`;
    const files = { 'a.js': spec, 'build/a.table': '| ? |', '.gitignore': 'build/' };
    const { written } = await updated(files, { between }).finally(() => delete process.env.GIT_DIR);
    expect(written).to.equal(0);
  });
});

it('update reports the type that a heading gains', async () => {
  expect(await linesFor('specifyEach.yields(`#| a | n |\n| xy | ? |`, (a) => a.length);')).to.equal(
    'n → n: number / ? → 2',
  );
});
