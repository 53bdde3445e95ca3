import { expect } from 'chai';
import { specifyEach, truthTest } from '../../src';
import { snakeCase } from '../../src/cases/truths/read';
import { firstLine, loadError } from '../support/errors';
import { fileWith } from '../support/files';
import { run, statesOf, titlesOf } from '../support/mocha';

class Box {
  items = [];
  async put(item) {
    this.items.push(item);
    return item;
  }
  drain(list) {
    return list.splice(0);
  }
  self() {
    return this;
  }
  get size() {
    return this.items.length;
  }
  async first() {
    return this.items[0];
  }
}
const states = (data, options = {}, method = 'put') =>
  statesOf(() => truthTest(Box, method, { data, ...options }));

describe('truthTest', () => {
  it('names one test for each check', () => {
    expect(
      titlesOf(() =>
        truthTest(Box, 'put', {
          data: 'input: on the belly\noutput: mrow.\nsize: [1]\n---\noutput: 1',
        }),
      ),
    ).to.deep.equal([
      "should respond to 'put(on the belly)' with 'mrow.'",
      "when the input is 'on the belly', calling 'size' should return '[ 1 ]'",
      "case 2 of 'put' has no input",
    ]);
  });

  specifyEach.yields(
    [
      ['{ input: a, output: a, items: [a], size: 1, first: a }', 'passed passed passed passed'],
      [
        '[{ input: false, output: false }, { input: 0, output: 0 }, { input: null, output: null }]',
        'passed passed passed',
      ],
      [
        '[{ input: 1, output: false }, { input: 1, output: 0 }, { input: 1, output: null }]',
        'failed failed failed',
      ],
      ['{ input: 1, output: "1" }', 'failed'],
      ['{ input: 1, nothing: null }', 'failed'],
      ['{ output: 1 }', 'pending'],
    ],
    '%data: %expected',
    async (data) => (await states(data)).join(' '),
  );

  it('gives each check its own input, apart from what it expects', async () => {
    expect(await states('{ input: &list [1], output: *list, size: 0 }', {}, 'drain')).to.deep.equal(
      ['passed', 'passed'],
    );
  });

  it('compares an instance with the mapping of its properties', async () => {
    expect(
      await states('[{ input: 1, output: { items: [] } }, { input: 1, output: {} }]', {}, 'self'),
    ).to.deep.equal(['passed', 'failed']);
  });

  it('takes a tester and a map', async () => {
    const tester = async () => Object.assign(new Box(), { items: ['old'] });
    const map = (truth) => ({ ...truth, input: BigInt(truth.input) });
    expect(await states('{ input: 1, size: 2 }', { tester })).to.deep.equal(['passed']);
    expect(await states('{ input: 1, output: 1 }', { map })).to.deep.equal(['failed']);
  });

  it('fails with a diff, at the line of the case', async () => {
    const file = fileWith(
      'cases.yaml',
      '---\ninput: 1\noutput: 1\n---\n\ninput: [1]\noutput: [2]\nsise: 1\n',
    );
    const [, { error }, lacking] = await run(() => truthTest(Box, 'put', file));
    expect(error).to.deep.include({ actual: [1], expected: [2] });
    expect(error.stack).to.include(`(${file}:6:1)`);
    expect(lacking.error.message).to.equal(
      'the instance has no property, getter or method "sise". Did you mean "size"?',
    );
  });

  specifyEach(
    [
      [{}, 'this file cannot be read: it does not exist\n  truths/box/put_truths.yaml'],
      [{ data: 'input: 1' }, 'this case has nothing to check'],
      [{ data: '---' }, 'there are no cases here'],
      [{ data: 'text' }, 'this case is not a mapping'],
      [{ data: 'a: 1', map: () => {} }, '"map" gave undefined for this case'],
      [{ data: 'a: 1', file: 'b' }, 'both "file" and "data"'],
      [{ testr: 1 }, 'Did you mean "tester"?'],
    ],
    'refuses %options',
    (options, message) =>
      expect(loadError(() => truthTest(Box, 'put', options)).message).to.include(message),
  );

  it('needs a class and a method', () =>
    expect(firstLine(loadError(() => truthTest(Box)))).to.include(
      'needs a class and the name of a method',
    ));

  it('finds the folder by the class name in snake case', () => {
    expect(['Cat', 'BankAccount', 'HTTPServer2Go'].map(snakeCase)).to.deep.equal([
      'cat',
      'bank_account',
      'http_server2_go',
    ]);
  });
});
