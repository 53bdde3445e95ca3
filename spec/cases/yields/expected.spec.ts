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
  specifyEach.yields(
    [
      {
        case: 'a throw beside another output',
        rows: [{ a: 1, b: 'throws' }],
        options: TWO,
        error:
          'BAD_CELL: this row expects a throw, so it can have no other output / Leave this cell empty.',
      },
      {
        case: 'a throw in the second output',
        rows: [{ a: '', b: 'throws' }],
        options: TWO,
        error:
          'BAD_CELL: a throw must stand in the first output column / Move it to the column "a".',
      },
      {
        case: 'a row that lacks an output',
        rows: [{ a: 1, b: 2 }, { a: 1 }],
        options: TWO,
        error: 'ROW_WIDTH: this row has no "b", which is an output / Give each row every output.',
      },
    ],
    { label: 'case' },
    (rows, options) => {
      const { code, message } = loadError(() => specifyEach.yields(rows, options, fail));
      const lines = message.split('\n');
      return `${code}: ${lines[0]} / ${lines.at(-1).trim()}`;
    },
  );

  specifyEach.yields(
    [
      {
        case: 'an empty text or null beside a throw',
        rows: [
          { a: 'throws', b: '' },
          { a: 'throws', b: null },
        ],
        options: TWO,
        fn: fail,
        states: 'passed passed',
      },
      {
        case: 'a throw in the output that the option names first',
        rows: [{ a: '', b: 'throws' }],
        options: { outputs: ['b', 'a'] },
        fn: fail,
        states: 'passed',
      },
      {
        case: 'a text that only ends with throws',
        rows: [['it throws']],
        options: {},
        fn: () => 'it throws',
        states: 'passed',
      },
      {
        case: 'that text, where the function throws',
        rows: [['it throws']],
        options: {},
        fn: fail,
        states: 'failed',
      },
      {
        case: 'a dotted path that the result lacks',
        rows: [{ 'a.b': undefined }],
        options: { outputs: ['a.b'] },
        fn: () => ({}),
        states: 'passed',
      },
    ],
    { label: 'case' },
    async (rows, options, fn) =>
      (await statesOf(() => specifyEach.yields(rows, options, fn))).join(' '),
  );

  specifyEach.yields(
    [
      [new RangeError('far'), 'RangeError: far'],
      ['text', "'text'"],
      [{ code: 1 }, '{ code: 1 }'],
    ],
    'shows a throw as %col2',
    (value) => showOutcome({ value, threw: true }).replace('throws ', '').replaceAll('"', "'"),
  );
});
