// Mocha's adapter, in a Mocha of its own inside this process. spec/e2e has the real command.

import { expect } from 'chai';
import Mocha from 'mocha';
import { outline, specifyEach } from '../../../src';
import { errorOf, expectError, firstLine, loadError } from '../../support/errors';
import { run, statesOf, titlesOf } from '../../support/mocha';

const fail = () => {
  throw new Error('no');
};
const pass = () => {};
const MARKED = '| n |\n| 1 | # @fails';

/** Gives `work` these globals in place of Mocha's. */
function withGlobals(globals, work) {
  const saved = Object.fromEntries(Object.keys(globals).map((name) => [name, globalThis[name]]));
  Object.assign(globalThis, globals);
  try {
    return work();
  } finally {
    for (const [name, value] of Object.entries(saved)) {
      if (value === undefined) delete globalThis[name];
      else globalThis[name] = value;
    }
  }
}

/** A Mocha whose interface stays global while it runs, as under the real command. */
async function runWith(options, declare) {
  const mocha = new Mocha({ reporter: class {}, ...options });
  const inner = {};
  mocha.suite.emit('pre-require', inner, __filename, mocha);
  const within = (work) => withGlobals(inner, work);
  within(() => declare(within));
  const results = [];
  await new Promise((resolve) => {
    const runner = mocha.run(resolve);
    for (const state of ['pass', 'pending', 'fail'])
      runner.on(state, (test, error) => results.push({ state, test, error }));
  });
  mocha.dispose();
  return results;
}

const summary = (results) =>
  results.map(({ state, error }) => (error ? firstLine(error) : state)).join('; ');

describe("Mocha's interface", () => {
  const declare = () => specifyEach(['a'], '%word', (word) => {});
  const errorWith = (globals) => withGlobals(globals, () => errorOf(declare));
  const REMEDY =
    "Run this file with mocha and its bdd or tdd interface. In a browser, call mocha.setup('bdd') first. For node:test, import from 'specify-each/node'.";

  it('may be tdd', async () => {
    const inTdd = () => withGlobals({ it: undefined, describe: undefined }, declare);
    expect(summary(await runWith({ ui: 'tdd' }, inTdd))).to.equal('pass');
  });

  it('may be wrapped by a plug-in, and keeps no trial test', () => {
    const wrapped = () => {
      const own = it;
      withGlobals({ it: (...args) => own(...args) }, declare);
    };
    expect(titlesOf(wrapped)).to.deep.equal(['a']);
  });

  it('is an error where it is missing', () => {
    const problem = 'Mocha is not running: there is no global it() or test()';
    expectError(errorWith({ it: undefined }), 'NO_MOCHA', problem, '<spec>', REMEDY);
    expect(errorWith({ describe: undefined }).code).to.equal('NO_MOCHA');
  });

  specifyEach(
    [undefined, {}, { parent: {} }, { parent: { tests: [{}] } }],
    'is not an it() that returns %{test}',
    (test) => {
      expect(firstLine(errorWith({ it: () => test }))).to.include('the global it() is not its own');
    },
  );

  it('names the entry of the runner that is there in its place', () => {
    expect(errorWith({ it: undefined, __vitest_worker__: {} }).message)
      .to.include('this entry is for Mocha, but the tests are run by Vitest')
      .and.include("Import from 'specify-each/vitest'.");
  });
  afterEach(() => delete globalThis.__vitest_worker__);

  it('is too old if its tests cannot be reset', () => {
    const error = loadError(() => specifyEach.with(() => ({ parent: {} }))(['a'], pass));
    expect(firstLine(error)).to.include('needs Mocha 7.2 or newer');
  });
});

describe('a function given to with, under Mocha,', () => {
  it('must return the test', () => {
    expectError(
      loadError(() => specifyEach.with(pass)(['a'], pass)),
      'UNSUPPORTED',
      'the function given to "with" returned no test',
      '<spec>',
      "Return the result of Mocha's it() from it.",
    );
  });

  it('must have .only for a row that is marked so', () => {
    const rows = ['| a |', '# @only'].join(' ');
    expectError(
      loadError(() => specifyEach.with((...args) => it(...args))(rows, pass)),
      'UNSUPPORTED',
      'this table needs .only, which the function given to "with" does not have',
      '<spec>',
      "Pass the runner's own test function, or remove the mark.",
    );
  });
});

describe('@fails under Mocha', () => {
  const FIXED = 'this row is marked @fails, but it passed';

  it('makes a failing row pending, and fails a passing one', async () => {
    const [failing, passing] = await run(() => {
      specifyEach('| 1 | # @fails', fail);
      specifyEach('| 2 | # @fails', pass);
    });
    expect(failing.state).to.equal('pending');
    expectError(
      passing.error,
      'UNEXPECTED_PASS',
      FIXED,
      '<spec>',
      ' | 2 | # @fails',
      'Remove the mark.',
    );
  });

  it('covers neither a broken cell nor --async-only, and leaves a skip alone', async () => {
    const broken = await statesOf(() => {
      specifyEach('| `nope` | # @fails', (n) => {});
      specifyEach('| 1 | # @fails', function () {
        this.skip();
      });
    });
    expect(broken).to.deep.equal(['failed', 'pending']);
    const results = await runWith({ asyncOnly: true }, () => specifyEach('| 1 | # @fails', pass));
    expect(summary(results)).to.match(/^--async-only /);
  });

  it('works under --allow-uncaught', async () => {
    const results = await runWith({ allowUncaught: true }, () =>
      specifyEach('| 1 | # @fails', fail),
    );
    expect(summary(results)).to.equal('pending');
  });

  const TESTS = {
    passes: () => it('keep', pass),
    fails: () => it('keep', fail),
    nested: () => describe('nested', () => void it('keep', fail)),
    pending: () => it.skip('keep', pass),
    skips: () =>
      it('keep', function () {
        this.skip();
      }),
    filtered: () => it('drop', fail),
    marked: () => specifyEach('| keep | # @fails', '%word', (word) => fail()),
  };
  specifyEach(
    `
      #| tests           | endings              |
       | passes          | fixed                |
       | passes passes   | pass; fixed          |
       | passes fails    | pass; pending        |
       | fails passes    | pending; pass        |
       | passes nested   | pass; pending        |
       | passes pending  | fixed; pending       |
       | passes skips    | pass; pending; fixed |
       | skips           | pending              |
       | passes filtered | pass                 |
       | marked passes   | pending; fixed       |
    `,
    'on a group whose tests are "%tests" gives "%endings"',
    async (tests, endings) => {
      const results = await runWith({ grep: 'keep' }, () =>
        outline(MARKED, () => tests.split(' ').forEach((name) => TESTS[name]())),
      );
      expect(summary(results).replaceAll(FIXED, 'fixed')).to.equal(endings);
    },
  );
});

describe('a row under Mocha', () => {
  it('has its timeout, retries and source, on each attempt', async () => {
    const seen = [];
    const callback = function () {
      seen.push([this.timeout(), this.test.retries(), this.test.body]);
      fail();
    };
    const [{ error }] = await run(() =>
      specifyEach('| 1 |', { timeout: 77, retries: 1 }, callback),
    );
    expect(seen).to.deep.equal(Array(2).fill([77, 1, String(callback)]));
    expect(error.stack).to.include('| 1 |');
  });

  it("keeps its suite's timeout and retries, and a skipped one has no source", async () => {
    const results = await runWith({ timeout: 88, retries: 2 }, () =>
      specifyEach('| 1 |\n| 2 | # @skip', pass),
    );
    expect(
      results.map(({ test }) => [test.timeout(), test.retries(), test.body !== '']),
    ).to.deep.equal([
      [88, 2, true],
      [88, 2, false],
    ]);
  });

  it('is named by a second done()', async () => {
    const results = await runWith({}, () =>
      specifyEach('| twice |', (word, done) => {
        done();
        done();
      }),
    );
    expect(results.find(({ error }) => error).error.stack).to.include('| twice |');
  });

  it("is named by a failure of its group's hook, and by that of a row inside it", async () => {
    const [inHook, inRow] = await run(() => {
      outline('| n |\n| hooked |', () =>
        describe('nested', () => {
          beforeEach(fail);
          it('a', pass);
        }),
      );
      outline('| n |\n| outer |', () => specifyEach('| inner |', fail));
    });
    expect(inHook.error.stack).to.include('| hooked |');
    expect(inRow.error.stack).to.match(/\| inner \|[^]*\| outer \|/);
  });

  it('may be a group with no tests, if another has some', () => {
    const declare = () =>
      outline('| n |\n| 1 |\n| 2 |', ({ n }) => void (n === '2' && it('a', pass)));
    expect(titlesOf(declare)).to.have.length(1);
    expect(loadError(() => outline('| n |\n| 1 |', pass)).code).to.equal('BAD_ARGUMENT');
  });

  it('may not call it(), though a test of its group may', async () => {
    const [row, inGroup] = await runWith({}, (within) => {
      const nest = () => void within(() => it('lost', pass));
      describe('a', () => specifyEach('| 1 |', nest));
      outline('| n |\n| 1 |', () => void it('b', nest));
    });
    expectError(
      row.error,
      'BAD_ARGUMENT',
      "this row's test calls it(), and a test inside a test never runs",
      '<spec>',
      ' | 1 |',
      'Assert in the callback itself. For tests in a group, use outline with no title.',
    );
    expect(inGroup.state).to.equal('pass');
  });
});

describe('a table that is declared while Mocha runs', () => {
  const LATE = 'this table is declared while tests are running, so its rows would never run';
  const DECLARE = {
    rows: () => specifyEach(['a'], pass),
    groups: () => outline(['a'], () => void it('b', pass)),
  };
  const PLACES = {
    'a test': (work) => it('a', work),
    'a nested test': (work) => describe('a', () => describe('b', () => void it('c', work))),
    'the first hook': (work) => [before(work), it('a', pass)],
    'the last hook': (work) => [after(work), it('a', pass)],
  };
  specifyEach(
    `
      #| what   | place          | endings    |
       | rows   | a test         | late       |
       | rows   | a nested test  | late       |
       | rows   | the first hook | pass; pass |
       | rows   | the last hook  | pass; late |
       | groups | a test         | pass; pass |
       | groups | the last hook  | pass; late |
    `,
    'as %what in %place gives "%endings"',
    async (what, place, endings) => {
      const results = await runWith({}, (within) => PLACES[place](() => within(DECLARE[what])));
      expect(summary(results).replaceAll(LATE, 'late')).to.equal(endings);
      for (const { error } of results.filter(({ error }) => error))
        expect(error.message).to.include('Move it out of the test or the hook');
    },
  );
});

specifyEach(
  [
    ['a row', (body) => specifyEach('| a | # @fails', (a) => body())],
    ['a group', (body) => outline('| n |\n| 1 | # @fails', () => void it('a', body))],
  ],
  '@fails on %what judges each run of one Mocha by itself',
  async (what, declare) => {
    const mocha = new Mocha({ reporter: class {} }).cleanReferencesAfterRun(false);
    const inner = {};
    let isFixed = false;
    mocha.suite.emit('pre-require', inner, __filename, mocha);
    withGlobals(inner, () => declare(() => void expect(isFixed).to.equal(true)));
    const failuresOf = () => {
      const failures = [];
      return new Promise((resolve) =>
        mocha.run(() => resolve(failures)).on('fail', (_, { code }) => failures.push(code)),
      );
    };
    const first = await failuresOf();
    isFixed = true;
    expect([first, await failuresOf()]).to.deep.equal([[], ['UNEXPECTED_PASS']]);
    mocha.dispose();
  },
);
