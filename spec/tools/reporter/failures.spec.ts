// What the reporter says of a failing row.

import { expect } from 'chai';
import { specifyEach, table } from '../../../src';
import {
  expectNothingLost,
  FAILING_TABLES,
  TRAPPED_TABLES,
} from '../../support/failing-assertions';
import { run } from '../../support/mocha';
import { FACTOR } from '../../support/property';
import { declarationsOf, reported } from '../../support/reporter';

/** The report of one row, whose cells are `true` and `0`. */
function reportOfBody(body, options = {}) {
  const spec = `specifyEach([[true, 0]], (flag, zero) => { ${body} });`;
  return reported(spec, { columns: 200, ...options });
}

function withoutIndentation(text) {
  return text.replace(/^ +/gm, '');
}

describe('the reporter', () => {
  it('shows all that spec does of real assertions over awkward values', async () => {
    const ours = await reported(FAILING_TABLES);
    const spec = await reported(FAILING_TABLES, { reporter: 'spec' });
    expect(ours.failures).to.equal(spec.failures);
    expectNothingLost(ours.output, spec.output);
  });

  it('counts and lists each failure over values that throw when they are read', async () => {
    const results = await run(declarationsOf(TRAPPED_TABLES));
    const failed = results.filter(({ state }) => state === 'failed');
    const { failures, list } = await reported(TRAPPED_TABLES, { columns: 500 });
    expect(failures)
      .to.equal(failed.length)
      .and.be.above(50 * FACTOR);
    const entries = list.split(/^ {2}\d+\) /m).slice(1);
    expect(entries).to.have.length(failures);
    failed.forEach(({ error }, index) => {
      expect(entries[index]).to.include(error.message.split('\n')[0].replaceAll('\t', '\\t'));
    });
  });

  describe('puts beside a row', () => {
    specifyEach.yields(
      table`
        #| case                              | body                                                     | summary                                                 |
         | a message, and no guess at a cell | assert.ok(false, 'no database')                          | no database                                             |
         | Chai's label                      | expect([1], 'errors').to.have.lengthOf(0)                | errors: expected [ 1 ] to have a length of +0 but got 1 |
         | both values for Node's message    | assert.equal(6, 4.5)                                     | actual 6, expected 4.5                                  |
         | a negation for Node's message     | assert.notDeepEqual([1], [1])                            | actual [ 1 ], expected not [ 1 ]                        |
         | Node's message of one line        | assert.throws(() => {})                                  | Missing expected exception.                             |
         | a class that tells something      | throw new RangeError('far')                              | RangeError: far                                         |
         | a class that has no name set      | throw new (class HttpError extends Error {})('no')       | HttpError: no                                           |
         | a name that was set later         | throw Object.assign(new Error('no'), { name: 'Denied' }) | Denied: no                                              |
         | the class if there is no message  | throw new Error()                                        | Error                                                   |
         | the first line of a message       | throw new Error('one\ntwo')                              | one                                                     |
         | what Mocha makes of a non-error   | throw 'text'                                             | the string "text" was thrown, throw an Error :)         |
         | control characters as escapes     | throw new Error('\x07\x1b[2J')                           | \u0007\u001b[2J                                         |
         | a message without its colours     | throw new Error('\x1b[31mred\x1b[0m')                    | red                                                     |
      `,
      { label: 'case' },
      async (body) => /✘ \|.*\| (.*)/.exec((await reportOfBody(body)).running)[1],
    );

    it('the result of yields', async () => {
      const { running } = await reported('yields([[1, 2]], (n) => n);');
      expect(running).to.match(/\| got 1\n/);
    });

    it('each output that differs, by its name', async () => {
      const { running } = await reported(
        "yields([{ a: 1, b: 2, c: 3 }], { outputs: ['a', 'b', 'c'] }, () => ({ a: 0, b: 2, c: 4 }));",
      );
      expect(running).to.match(/\| got a: 0, c: 4\n/);
    });

    it('the message of an assertion that fails inside yields', async () => {
      const { running } = await reported('yields([[1, 2]], (n) => expect(n).to.equal(2));');
      expect(running).to.match(/\| expected 1 to equal 2\n/);
    });
  });

  describe('lists', () => {
    specifyEach.named(
      [
        {
          what: 'every cause',
          body: "throw new Error('top', { cause: new Error('mid', { cause: new TypeError('low') }) });",
          shown: /top\nCaused by: mid\n(at .*\n)+Caused by: TypeError: low\nat /,
        },
        {
          what: 'a cause that is no error',
          body: "throw new Error('top', { cause: { code: 7 } });",
          shown: /Caused by: { code: 7 }/,
        },
        {
          what: 'a circle of causes once',
          body: "const a = new Error('a'); a.cause = new Error('b', { cause: a }); throw a;",
          shown: /Caused by: b\n(?![^]*Caused by)/,
        },
        {
          what: 'the errors of an AggregateError',
          body: "throw new AggregateError([new Error('IPv4'), new Error('IPv6')]);",
          shown: /AggregateError\nCaused by: IPv4\n[^]*Caused by: IPv6/,
        },
        {
          what: 'the code that Node puts in a stack',
          body: "throw Object.assign(new RangeError('too big'), { stack: 'RangeError [ERR_OUT_OF_RANGE]: too big' });",
          shown: /\| RangeError \[ERR_OUT_OF_RANGE\]: too big/,
        },
        {
          what: 'both messages of an error whose message was changed',
          body: "const error = new Error('old'); error.stack; error.message = 'new'; throw error;",
          shown: /new\nError: old/,
        },
        {
          what: "what an error's inspect method gives",
          body: "throw Object.assign(new Error('short'), { inspect: () => 'the long form' });",
          shown: /short\nthe long form/,
        },
        {
          what: 'a last line end, which a diff hides',
          body: "expect('<ul>\\n</ul>\\n').to.equal('<ul>\\n</ul>');",
          shown: /at line 2, column 6:\nactual {4}"<ul>\\n<\/ul>\\n"\nexpected {2}"<ul>\\n<\/ul>"/,
        },
        {
          what: 'the one wrong item of 600, for which Mocha has no diff',
          body: 'const all = Array.from({ length: 600 }, (_, id) => ({ id })); expect(all).to.eql(all.with(412, { id: 0 }));',
          shown: /at \[412\]\.id:\nactual {4}412\nexpected {2}0/,
        },
        {
          what: 'a difference beyond the end of a diff that is cut',
          body: "const start = 'line\\n'.repeat(2000); expect(start + 'a').to.equal(start + 'b');",
          shown: /at line 2001, column 1:/,
        },
        {
          what: 'no first difference where the diff shows it',
          body: "expect('a\\nb').to.equal('a\\nc');",
          shown: /\+ expected - actual\na\n-b\n\+c\n\nat /,
        },
      ],
      '%what',
      async ({ body, shown }) => {
        expect(withoutIndentation((await reportOfBody(body)).list)).to.match(shown);
      },
    );

    it('an exception that nothing has caught as such', async () => {
      const { list } = await reported(
        "specifyEach('| a |', (a, done) => { throw Object.assign(new Error('late'), { uncaught: true }); });",
      );
      expect(list).to.include('| a | Uncaught late');
    });

    it('the advice of yields below its result', async () => {
      const { list } = await reported("yields('#| n |\\n| 1 |', () => 1);", { columns: 200 });
      expect(list).to.match(/\| got 1\n +the result is 1, but the cell is the text "1"\. Write/);
    });

    specifyEach.named(
      [
        { cell: 'that is an expression', text: '| `2 ** 10` |' },
        { cell: 'in a column of expressions', text: '#| n: expr |\n| 2 ** 10 |' },
      ],
      'the value of a cell %cell',
      async ({ text }) => {
        const { list } = await reported(`yields(${JSON.stringify(text)}, () => 1000);`);
        expect(withoutIndentation(list)).to.include('got 1000\n+ expected - actual\n-1000\n+1024');
      },
    );

    it('no diff for a number that its cell shows', async () => {
      const { list } = await reported("yields('#| n: number |\\n| 1.50 |', () => 2);");
      expect(list).to.include('| 1.50 | got 2').and.not.include('expected - actual');
    });

    it('neither value of an error that asks for no diff', async () => {
      const { list } = await reportOfBody(
        "throw Object.assign(new Error('no entry'), { showDiff: false, actual: 'secret ', expected: 'secret' });",
      );
      expect(list).to.include('no entry').and.not.include('secret');
    });

    it('the files of a stack from the folder where the run started', async () => {
      const { list } = await reported(() =>
        specifyEach('| a |', (text) => {
          throw new Error(text);
        }),
      );
      expect(list).to.match(/ \(spec\/tools\/reporter\/failures\.spec\.ts:\d+:\d+\)/);
    });

    it('the diff of each output under its name', async () => {
      const { list } = await reported(
        "yields([{ a: [1], b: [2] }], { outputs: ['a', 'b'] }, () => ({ a: [3], b: [4] }));",
      );
      expect(withoutIndentation(list)).to.match(
        /\na:\n[^]*- {2}3\n\+ {2}1\n[^]*\nb:\n[^]*- {2}4\n\+ {2}2\n/,
      );
    });

    it('25 wrong numbers in fewer than 40 lines', async () => {
      const { list } = await reported(
        'yields(Array.from({ length: 25 }, (_, n) => [n, n]), (n) => n + 1);',
      );
      expect(list.match(/ got \d/g)).to.have.length(25);
      expect(list.split('\n').length).to.be.below(40);
    });

    it('a second done() as a failure of its row, which it counts once', async () => {
      const { list } = await reported(`specifyEach([1, 2, 3], (n, done) => {
        done(n === 2 ? new Error('the first reason') : undefined);
        if (n === 2) done();
      });`);
      expect(list).to.match(/1 of 3 rows fails[^]*the first reason[^]*called multiple times/);
    });

    it('both errors of a plain test that fails twice, around a table', async () => {
      const { list } = await reported(`let finish;
        it('twice', (done) => (finish = done)(new Error('the first reason')));
        yields([[1], [2]], () => 0);
        it('later', () => void finish());`);
      expect(list).to.match(
        /1\) twice[^]*first reason[^]*2 of 2 rows[^]*3\) twice[^]*multiple times/,
      );
    });

    it('only the last attempt of a row that is retried', async () => {
      const { list } = await reported(
        "let attempt = 0; specifyEach('| a |', { retries: 2 }, (a) => assert.fail(`attempt ${++attempt}`));",
      );
      expect(list.match(/attempt \d/g)).to.deep.equal(['attempt 3']);
    });

    it('one stack for the rows that fail at each place', async () => {
      const { list } = await reported(
        'specifyEach([1, 2, 3], (n) => { assert(n !== 2);\nassert.fail(); });',
      );
      expect(list.match(/For .*/g)).to.deep.equal(['For #1, #3:', 'For #2:']);
    });

    it('how to fill in a ?, also if another row is wrong', async () => {
      const { list } = await reported(
        "yields(file('a.csv', 'a,b\\n1,2\\n3,?\\n', { header: true }), (a) => a);",
      );
      expect(list).to.match(/Run these rows: .*a\.csv:2:3.*\n +Fill it in: .*specify-each update/);
    });

    it('no command to fill in where no row has a ?', async () => {
      const { list } = await reported(
        "yields(file('a.csv', 'a,b\\n1,2\\n', { header: true }), (a) => a);",
      );
      expect(list).to.include('Run this row: ').and.not.include('Fill it in');
    });
  });

  describe("obeys Mocha's option", () => {
    const WORDS = "expect('the quick fox').to.equal('the slow fox');";

    it('--no-diff', async () => {
      const { list } = await reportOfBody("expect('a\\n').to.equal('a');", { diff: false });
      expect(list)
        .to.include('to equal')
        .and.not.match(/expected - actual|first difference/);
    });

    it('--no-diff, and then gives the message of yields', async () => {
      const { list } = await reported('yields([[[2]]], () => [1]);', { diff: false });
      expect(list).to.include('the result is [ 1 ], but the cell is [ 2 ]');
      expect(list).to.not.include('expected - actual');
    });

    it('--inline-diffs', async () => {
      const { output } = await reportOfBody(WORDS, { inlineDiffs: true, color: true });
      expect(output).to.include('the \x1b[30;41mquick\x1b[0m\x1b[30;42mslow\x1b[0m fox');
    });

    it('maxDiffSize', async () => {
      const { list } = await reportOfBody(WORDS, { reporterOptions: { maxDiffSize: 5 } });
      expect(list).to.match(/truncated to 5 characters[^]*first difference is at column 5/);
    });

    it('--full-trace', async () => {
      const inMocha = /node_modules\/mocha\/lib\/runnable/;
      const body = "throw new Error('top', { cause: new Error('low') });";
      expect((await reportOfBody(body)).list).to.not.match(inMocha);
      const { list } = await reportOfBody(body, { fullTrace: true });
      for (const part of list.split('\n\n').slice(1, 3)) expect(part).to.match(inMocha);
    });

    it('--slow', async () => {
      const { output } = await reportOfBody('', { slow: -1, color: true });
      expect(output).to.match(/0 +\|.\[0m.\[31m \(\d+ms\)/);
    });

    it('--slow, for a plain test too', async () => {
      const { running } = await reported("it('passes', () => {});", { slow: -1 });
      expect(running).to.match(/✔ passes \(\d+ms\)/);
    });

    it('--color, with green for a passing row and red for a failing one', async () => {
      const { output } = await reported("yields('| a | a |\\n| b | c |', (text) => text);", {
        color: true,
      });
      expect(output).to.include('\x1b[32m✔').and.include('\x1b[31m✘');
    });

    it('--color, and then keeps the colours of a message', async () => {
      const body = "throw new Error('calls:\\n\\x1b[32mexpected\\x1b[0m\\x1b[2J');";
      const { output } = await reportOfBody(body, { color: true });
      expect(output).to.include('\x1b[32mexpected\x1b[0m\\u001b[2J');
    });
  });
});
