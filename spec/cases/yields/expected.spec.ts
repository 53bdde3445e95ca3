// The keywords of an output cell, and the errors of one that is malformed.

import { specifyEach } from '../../../src';
import { showOutcome } from '../../../src/cases/yields/errors';
import { loadError } from '../../support/errors';
import { statesOf } from '../../support/mocha';

const fail = () => {
  throw new TypeError('no');
};
const TWO = { outputs: ['a', 'b'] };

describe('an output cell', () => {
  // prettier-ignore
  specifyEach.yields([
    [[{ a: 1, b: 'throws' }], TWO, 'BAD_CELL: this row expects a throw, so it can have no other output / Leave this cell empty.'],
    [[{ a: '', b: 'throws' }], TWO, 'BAD_CELL: a throw must stand in the first output column / Move it to the column "a".'],
    [[{ a: 1, b: 2 }, { a: 1 }], TWO, 'ROW_WIDTH: this row has no "b", which is an output / Give each row every output.'],
  ], 'is refused in case %#', (rows, options) => {
    const { code, message } = loadError(() => specifyEach.yields(rows, options, fail));
    const lines = message.split('\n');
    return `${code}: ${lines[0]} / ${lines.at(-1).trim()}`;
  });

  // prettier-ignore
  specifyEach.yields([
    [[{ a: 'throws', b: '' }, { a: 'throws', b: null }], TWO, fail, 'passed passed'],
    [[{ a: '', b: 'throws' }], { outputs: ['b', 'a'] }, fail, 'passed'],
    [[['it throws']], {}, () => 'it throws', 'passed'],
    [[['it throws']], {}, fail, 'failed'],
    [[{ 'a.b': undefined }], { outputs: ['a.b'] }, () => ({}), 'passed'],
  ], 'ends as %col4 in case %#', async (rows, options, fn) =>
    (await statesOf(() => specifyEach.yields(rows, options, fn))).join(' '));

  // prettier-ignore
  specifyEach.yields([
    [new RangeError('far'), 'RangeError: far'],
    ['text', "'text'"],
    [{ code: 1 }, '{ code: 1 }'],
  ], 'shows a throw as %col2', (value) => showOutcome({ value, threw: true }).replace('throws ', '').replaceAll('"', "'"));
});
