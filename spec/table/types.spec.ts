import { expect } from 'chai';
import { specifyEach, table } from '../../src';
import { expectError, firstLine, loadError } from '../support/errors';
import { cellsOf, rowsOf } from '../support/mocha';

async function read(type, text) {
  const [result] = await cellsOf(`#| x: ${type} |\n| ${text} |`);
  return result instanceof Error ? result : result[0];
}

describe('column types', () => {
  specifyEach(
    table`
      #| type    | text                | value                  |
       | string  | 007                 | ${'007'}               |
       | string  |                     | ${''}                  |
       | string? |                     | ${null}                |
       | string? | null                | ${'null'}              |
       | number  | -1.5                | ${-1.5}                |
       | number  | +15                 | ${15}                  |
       | number  | 1e3                 | ${1000}                |
       | number  | 1e23                | ${1e23}                |
       | number  | 1_000               | ${1000}                |
       | number  | -0xff               | ${-255}                |
       | number  | .5                  | ${0.5}                 |
       | number  | -0                  | ${-0}                  |
       | number  | NaN                 | ${NaN}                 |
       | number  | -Infinity           | ${-Infinity}           |
       | number  | 9007199254740992    | ${2 ** 53}             |
       | number  | ${'`2 ** 3`'}       | ${8}                   |
       | number? | ${'`null`'}         | ${null}                |
       | number? |                     | ${null}                |
       | bigint  | 9007199254740993    | ${9007199254740993n}   |
       | bigint  | -1e3                | ${-1000n}              |
       | bigint  | 0xffn               | ${255n}                |
       | boolean | YES                 | ${true}                |
       | boolean | False               | ${false}               |
       | json    | {"a": [1, "1e999"]} | ${{ a: [1, '1e999'] }} |
       | expr    | [1n, 'a'.repeat(2)] | ${[1n, 'aa']}          |
    `,
    '%type reads %{text}',
    async (type, text, value) => expect(await read(type, text)).to.deep.equal(value),
  );

  specifyEach(
    `
      #| text                                    | iso                      |
       | 2025-03-04                              | 2025-03-04T00:00:00.000Z |
       | 2025-03-04T05:06:07.8                   | 2025-03-04T05:06:07.800Z |
       | 2025-03-04 05:06+02:00                  | 2025-03-04T03:06:00.000Z |
       | 2025/3/4                                | 2025-03-04T00:00:00.000Z |
       | 20250304                                | 2025-03-04T00:00:00.000Z |
       | 0099-01-01                              | 0099-01-01T00:00:00.000Z |
       | 25/12/2025                              | 2025-12-25T00:00:00.000Z |
       | 12/25/2025 1:30 PM                      | 2025-12-25T13:30:00.000Z |
       | 04/04/2025                              | 2025-04-04T00:00:00.000Z |
       | 25.12.2025                              | 2025-12-25T00:00:00.000Z |
       | March 4th, 2025                         | 2025-03-04T00:00:00.000Z |
       | 4-Mar-2025                              | 2025-03-04T00:00:00.000Z |
       | Tue, 04 Mar 2025 10:00:00 GMT           | 2025-03-04T10:00:00.000Z |
       | Tue Mar 04 2025 10:00:00 GMT-0100 (CVT) | 2025-03-04T11:00:00.000Z |
    `,
    'date reads %text',
    async (text, iso) => expect((await read('date', text)).toISOString()).to.equal(iso),
  );

  specifyEach(
    table`
      #| type    | text             | cause                                      |
       | number  |                  | an empty cell does not fit the type number |
       | number  | 12abc            | "12abc" is not a number                    |
       | number  | 1,500            | a comma may group thousands                |
       | number  | 1__0             | is not a number                            |
       | number  | 9007199254740993 | would lose digits                          |
       | number  | 1e999            | would lose digits                          |
       | number  | 1e-999           | is too small                               |
       | number  | ${"`'1'`"}       | "1" is not a number                        |
       | number  | ${'`null`'}      | null is not a number                       |
       | number? | ${'`undefined`'} | undefined is not a number                  |
       | string  | ${'`1`'}         | 1 is not a string                          |
       | bigint  | 1.5              | is not an integer                          |
       | bigint  | 1e99999999       | over the limit                             |
       | boolean | 2                | is not a boolean                           |
       | date    | 03/04/2025       | is ambiguous                               |
       | date    | 2025-02-30       | is not a day or time that exists           |
       | date    | 2025-01-01 25:00 | is not a day or time that exists           |
       | date    | Mon 4 Mar 2025   | has the wrong day of the week              |
       | date    | 1/2/03           | is not a date                              |
       | json    | {a: 1}           | is not JSON                                |
       | json    | 9007199254740993 | would lose digits                          |
       | expr    | nope             | is not a known name                        |
    `,
    '%type refuses %{text}',
    async (type, text, cause) =>
      expect(firstLine(await read(type, text)))
        .to.match(/^in column "x", /)
        .and.include(cause),
  );

  it('fail only the row that does not fit, and point at the cell', async () => {
    const [error, next] = await cellsOf(
      ['#| a | n: number |', '| x | 1,500 |', '| y | 2 |'].join('\n'),
    );
    expectError(
      error,
      'BAD_CELL',
      'in column "n", "1,500" is not a number: a comma may group thousands or mark decimals',
      'row 1 of the table',
      ' #| a | n: number |',
      ' | x | 1,500 |',
      '       ^^^^^',
      'Write 1500, 1_500 or 1.5.',
    );
    expect(next).to.deep.equal(['y', 2]);
  });

  it('underline the place inside a literal, after an escaped pipe', async () => {
    const [error] = await cellsOf('| `0 \\|\\| nope` |');
    expect(error.message).to.include('| `0 \\|\\| nope` |\n             ^^^^\n');
  });

  it('come from the types option, which outranks the header', async () => {
    const types = { a: 'number', b: (text) => text.split(','), c: 'string' };
    expect(await rowsOf('a | b | c: number\n1 | x,y | 2', { types })).to.deep.equal([
      { a: 1, b: ['x', 'y'], c: '2' },
    ]);
  });

  it('apply to values from code too', async () => {
    const [fits, misfit] = await rowsOf([{ n: '1' }, { n: true }], { types: { n: 'number' } });
    expect([fits, firstLine(misfit)]).to.deep.equal([
      { n: 1 },
      'in column "n", true is not a number',
    ]);
  });

  it('keep what a function threw as the cause', async () => {
    const [error] = await cellsOf('#| a |\n| x |', { types: { a: BigInt } });
    expect(error.cause).to.be.instanceOf(SyntaxError);
  });

  it('leave other text after a colon in the name', async () => {
    expect(await rowsOf('time: UTC | a:b: number\n1 | 2')).to.deep.equal([
      { 'time: UTC': '1', 'a:b': 2 },
    ]);
  });

  specifyEach(['numbr', 'Number', 'nubmer?', 'num'], 'refuse the near miss %word', (word) => {
    const error = loadError(() => specifyEach(`#| n: ${word} |\n| 1 |`, () => {}));
    expect(firstLine(error)).to.equal(`column "n" has the unknown type "${word}"`);
    expect(error.message).to.include('Did you mean "number"?');
  });
});
