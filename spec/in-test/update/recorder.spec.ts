// What the tests tell `update` of their tables and their results.

import { expect } from 'chai';
import { join } from 'node:path';
import { specifyEach } from '../../../src';
import { folderWith } from '../../support/files';
import { HEAD, recorded, updated } from '../../support/update';

async function recordsOf(type, source, mode = 'fill') {
  const folder = folderWith({ 'a.js': HEAD + source });
  const { records } = await recorded(folder, mode);
  return { file: join(folder, 'a.js'), found: records.filter((one) => one.type === type) as never };
}

describe('the record of a table', () => {
  const SOURCE = `specifyEach.yields(\`
    | why | a | b |
    | one | x | X |\`, { label: 'why', types: { a: 'string' } }, (a) => 'X');
    specifyEach([1], () => {});`;

  it('says where it is, and how to read it again', async () => {
    const { file, found } = await recordsOf('table', SOURCE);
    const [text, code] = found;
    expect(text).to.include({ place: `${file}:4`, isInSource: true });
    expect(text.digest).to.match(/^[\da-f]{64}$/);
    expect(text.locator).to.deep.include({
      file,
      headerLine: 3,
      header: true,
      usedNames: ['a', 'why'],
    });
    expect(code).to.include({ place: `${file}:5`, isInSource: false });
    expect(code).to.not.have.property('locator');
  });

  it('leaves the header open unless an option has named a column of it', async () => {
    const { found } = await recordsOf('table', 'specifyEach.yields(`a\n---|\nx`, () => "x");');
    expect(found[0].locator).to.not.have.property('header');
  });

  it('has no locator in the second run, which writes nothing', async () => {
    const { found } = await recordsOf('table', SOURCE, 'prove');
    expect(found.map(({ locator }) => locator)).to.deep.equal([undefined, undefined]);
  });
});

describe('the records of rows', () => {
  it('have no failure that @fails expects, but have a broken cell under it', async () => {
    const { found } = await recordsOf(
      'verdict',
      'specifyEach(`#| n: number |\n| 1 | # @fails\n| x | # @fails`, (n) => { throw new Error("no"); });',
    );
    expect(found.map(({ index }) => index)).to.deep.equal([1]);
  });

  specifyEach.yields(
    [
      ['fill', [[1, undefined]]],
      [
        'all',
        [
          [0, 'a'],
          [1, undefined],
          [2, 'b'],
        ],
      ],
    ],
    'have the results that %col1 asks for',
    async (mode) => {
      const { found } = await recordsOf(
        'result',
        'specifyEach.yields(`a\n?\nb`, () => "a");',
        mode,
      );
      return found.map(({ index, old }) => [index, old]);
    },
  );
});

describe('a value object in a column with a reader of its own', () => {
  const MONEY = `class Money {
    #cents;
    constructor(text) { this.#cents = Math.round(parseFloat(text) * 100); }
    get cents() { return this.#cents; }
    toString() { return this.#cents / 100 + ' EUR'; }
  }`;

  specifyEach.yields(
    [
      ['(text) => new Money(text)', '?', '? → 1.5 EUR'],
      ['(text) => new Money(text)', '2 EUR', '2 EUR → 1.5 EUR'],
      [
        '(text) => text',
        '?',
        '? is left: it does not fit the type of its column. Result: yields 1.5 EUR',
      ],
    ],
    'is written as its text if %col1 makes it again from that',
    async (reader, cell) => {
      const source = `${HEAD}${MONEY}
      specifyEach.yields(\`#| price |\n| ${cell} |\`, { types: { price: ${reader} } }, () => new Money('1.5'));`;
      const { lines } = await updated({ 'a.js': source }, { all: true });
      return lines.map((line) => line.replace(/^\S+ +/, '')).join();
    },
  );
});
