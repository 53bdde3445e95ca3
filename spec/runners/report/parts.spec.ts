import { expect } from 'chai';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { specifyEach, TableError } from '../../../src';
import { copyError } from '../../../src/runners/report/copy-error';
import { atCallSite, splitStack } from '../../../src/runners/report/frames';
import { run } from '../../support/mocha';
import { aboveFrames, inMessage, withRows } from '../../../src/runners/report/row';
import { MOCHA } from '../../../src/runners/list';
import { styleFor } from '../../../src/runners/mocha/style';
import { START_DIRECTORY } from '../../../src/base/system';

describe('a copy of an error', () => {
  class Own extends Error {
    #secret = 7;
    self = this;
    shadowed = 'own';
    tell() {
      return this.#secret;
    }
    get broken() {
      throw new Error('no');
    }
    [Symbol.iterator]() {}
  }
  Object.defineProperty(Own.prototype, 'shadowed', { value: 'inherited', writable: true });
  Object.assign(Own.prototype, { shared: 1 });

  it('has its class, keys and methods, and nothing of the root classes', () => {
    const key = Symbol('key');
    const original = Object.freeze(Object.assign(new Own('a'), { [key]: 1, run: String }));
    const copy = copyError(original) as Own & { run };
    expect(copy).to.be.instanceOf(Own).and.not.equal(original);
    expect(Object.keys(copy)).to.deep.equal(['self', 'shadowed', 'run']);
    expect([
      copy.tell(),
      copy.broken,
      copy.shadowed,
      copy[key],
      copy.run,
      copy.self,
    ]).to.have.ordered.members([7, undefined, 'own', 1, String, copy]);
    for (const name of ['constructor', 'toString', 'valueOf', Symbol.iterator])
      expect(Object.hasOwn(copy, name), String(name)).to.equal(false);
    expect(Object.getOwnPropertyDescriptor(copy, 'message')).to.include({
      writable: true,
      configurable: true,
    });
  });

  it('is a real error for a plain object, and keeps the class of another realm', () => {
    for (const plain of [{ message: 'a' }, Object.assign(Object.create(null), { message: 'a' })]) {
      expect(copyError(plain))
        .to.be.instanceOf(Error)
        .and.include({ message: 'a', stack: undefined });
      expect(Object.keys(copyError(plain))).to.deep.equal(['message']);
    }
    const foreign = runInNewContext(
      'new (class Error extends TypeError { own() { return this; } })("a")',
    );
    const copy = copyError(foreign) as { own };
    expect([copy.own() === foreign, Object.hasOwn(copy, 'toString')]).to.deep.equal([true, false]);
    const numbered = Object.assign(new Error(), { message: 1 });
    expect(copyError(numbered)).to.not.equal(numbered);
  });

  specifyEach.yields(
    [
      {
        case: 'in actual, for both sides of the diff',
        fields: { actual: [0, 1n], expected: 2, other: 3 },
        types: 'string string number',
      },
      {
        case: 'in expected, for both sides',
        fields: { actual: 1, expected: 2n, other: 3 },
        types: 'string string number',
      },
      {
        case: 'in another property, for that alone',
        fields: { actual: 1, expected: 2, other: { n: 3n } },
        types: 'number number string',
      },
    ],
    { desc: 'has text in place of a bigint, and on both sides of a diff: %case', label: 'case' },
    (fields) =>
      Object.values(copyError(Object.assign(new Error(), fields)))
        .map((value) => typeof value)
        .join(' '),
  );

  it('is not made of what is no error, or cannot be read', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    for (const thrown of [proxy, { message: 1 }, null, 'a'])
      expect(copyError(thrown) === thrown).to.equal(true);
  });
});

describe('a stack', () => {
  const OWN = '    at run (/app/node_modules/specify-each/dist/core.js:1:1)';
  const [USER, NATIVE] = ['    at test (/app/a.js:1:1)', '    at Array.map (<anonymous>)'];
  specifyEach.yields(
    [
      { case: 'no stack', message: 'no', stack: undefined, parts: ['no', []] },
      { case: 'an empty stack', message: 'no', stack: '', parts: ['no', []] },
      { case: 'no frames', message: 'no', stack: 'Error: no', parts: ['Error: no', []] },
      {
        case: 'a built-in that we called goes with our frame',
        message: 'no',
        stack: `Error: no\n${NATIVE}\n${OWN}\n${NATIVE}\n${USER}\n${NATIVE}`,
        parts: ['Error: no', [NATIVE, USER, NATIVE]],
      },
      {
        case: 'a line that only mentions our path',
        message: 'no',
        stack: `Error: no\n${USER}\nsee ${OWN}`,
        parts: ['Error: no', [USER, `see ${OWN}`]],
      },
      {
        case: 'a built-in that the user called stays',
        message: 'no',
        stack: `Error: no\n${OWN}\n${NATIVE}\n${USER}`,
        parts: ['Error: no', [NATIVE, USER]],
      },
      {
        case: 'a frame inside the message',
        message: `no\n${USER}`,
        stack: `E: no\n${USER}\n${USER}`,
        parts: [`E: no\n${USER}`, [USER]],
      },
      {
        case: 'a message that was changed',
        message: 'edited, and now much longer',
        stack: `E\n${USER}`,
        parts: ['E', [USER]],
      },
    ],
    { label: 'case' },
    (message, stack) => Object.values(splitStack({ name: '', message, stack })),
  );

  it('of an error in a table loses our frames, and other errors stay as they are', () => {
    const stackOf = (error) => {
      error.stack = `E\n${OWN}\n${USER}`;
      expect(atCallSite({}, error)).to.equal(error);
      return error.stack;
    };
    const problem = { code: 'LIMIT', problem: 'a', remedy: 'b', location: {} } as const;
    expect(stackOf(new TableError(problem))).to.equal(`E\n${USER}`);
    expect(stackOf(new Error('x'))).to.include(OWN);
  });
});

describe('the report of rows', () => {
  const row = (line, text) => ({ line, text, cells: [text] });
  const table = (header, locate?, kind = 'text') => ({
    header,
    rows: [row(2, 'data')],
    width: 1,
    origin: { kind, locate },
  });
  const locate = (line) => ({ file: 'a.js', line, column: 1 });
  const reported = (layout, tables, more = {}) => {
    const error = Object.assign(new Error('no \n'), {
      stack: 'Error: no \n\n    at test (a.js:9:9)',
    });
    const rows = tables.map((table) => ({ table, index: 0 }));
    return withRows(error, rows, {
      ...MOCHA,
      layout,
      name: 'another runner',
      command: ['x'],
      ...more,
    }) as Error;
  };

  it('stands above the frames, the innermost row first', () => {
    const tables = [
      table({ ...row(1, 'head'), form: 'row' }, locate),
      table({ ...row(0, 'keys'), form: 'keys' }, undefined, 'file'),
    ];
    expect(reported(aboveFrames, tables).stack.split('\n')).to.deep.equal([
      'Error: no ',
      '',
      '      head',
      '      data',
      '',
      '      data',
      '    Run this row alone: npx specify-each run a.js:2 -- YOUR_TEST_COMMAND',
      '    at row 1 (a.js:2:1)',
      '    at test (a.js:9:9)',
    ]);
  });

  it('can go into the message, with an absolute frame', () => {
    const { message, stack } = reported(inMessage, [table(undefined, locate)], {
      needsAbsoluteFrames: true,
    });
    expect(message).to.equal(
      'no\n\n    data\n  Run this row alone: npx specify-each run a.js:2 -- YOUR_TEST_COMMAND',
    );
    expect(stack).to.include(`at row 1 (${join(START_DIRECTORY, 'a.js')}:2:1)`);
  });

  it('shows the keys of a row from code', () => {
    const coded = {
      ...table({ ...row(0, 'key'), form: 'keys' }, undefined, 'code'),
      rows: [row(0, 'cell')],
    };
    expect(reported(aboveFrames, [coded]).stack).to.include('| key |\n      | cell |');
  });

  it('leaves the failure as it was if it cannot be made', () => {
    expect(reported(aboveFrames, [table(undefined, () => expect.fail())]).stack).to.equal(
      'Error: no \n\n    at test (a.js:9:9)',
    );
  });
});

describe("the layout for Mocha's reporters", () => {
  const REPORT = { excerpt: ['row'], frames: ['    at row'], closing: ['rerun'] };
  const BELOW = 'row,    at row,    at user,rerun';
  const ABOVE = 'row,rerun,    at row,    at user';

  specifyEach(
    [
      ['no', 'Error: no', {}, BELOW],
      ['', 'Error', {}, ABOVE],
      ['no', 'Error: no more', {}, ABOVE],
      ['no', 'no: no', {}, ABOVE],
      ['see a.js:10:20', 'Error: see a.js:10:20', {}, ABOVE],
      ['no', 'Error: no', { inspect: true }, ABOVE],
      ['label: expected 1', 'Error: label: expected 1 more', {}, BELOW],
      ['a: b: expected 1', 'Error: a: b: expected 1 more', {}, ABOVE],
    ],
    'for the message %{message} in %{head} with %{more}',
    (message, head, more, lines) => {
      const error = { message, ...more };
      styleFor('a.js').layout(error, REPORT, head, ['    at user']);
      expect(error.stack.split('\n').join()).to.equal(`${head},${lines}`);
    },
  );

  it('goes below any message that has no frames', () => {
    const error = { message: '' };
    styleFor('a.js').layout(error, REPORT, 'Error', []);
    expect(error.stack).to.equal('Error\nrow\n    at row\nrerun');
  });

  it('is in the message under Web Test Runner', () => {
    globalThis.__WTR_CONFIG__ = {};
    const { layout } = styleFor('a.js');
    delete globalThis.__WTR_CONFIG__;
    expect(layout).to.equal(inMessage);
  });
});

it('a failing ? cell gets the command that fills it in, and a wrong one does not', async () => {
  const results = await run(() => specifyEach.yields('| a | ? |\n| b | c |', (text) => text));
  expect(
    results.map(({ error }) => /Fill it in: .*specify-each update/.test(error.stack)),
  ).to.deep.equal([true, false]);
  expect(
    results.map(({ error }) => /Run this row alone: |This is row/.test(error.stack)),
  ).to.deep.equal([true, true]);
});

describe('the excerpt in a failure', () => {
  const excerptsOf = async (declare) =>
    (await run(declare)).map(({ error }) =>
      error.stack.match(/^ +#?\|.*/gm).map((line) => line.trim()),
    );
  const fail = () => expect.fail();

  it('has only the padding that the header and the row need', async () => {
    const table = '#| a        | b    |\n | xy       | z    | # note\n | longest! | same |';
    expect((await excerptsOf(() => specifyEach(table, fail)))[0]).to.deep.equal([
      '#| a  | b |',
      '| xy | z | # note',
    ]);
  });

  it('is not repeated under an error that shows the row itself', async () => {
    // eslint-disable-next-line specify-each/valid-table -- the broken cell is the subject
    const [lines] = await excerptsOf(() => specifyEach('#| n: number |\n | x         |', fail));
    expect(lines).to.have.length(2);
  });
});
