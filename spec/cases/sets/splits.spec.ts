import { specifyEach } from '../../../src';
import { refusalsOf } from '../../support/errors';

const DIGITS = 'a number with grouped digits';

describe('a set that is split inside an item', () => {
  const placeOfSplit = async (cell) => {
    const rows = typeof cell === 'string' ? `| ${cell} |` : [[cell]];
    const declare = () => specifyEach(rows, { sets: 'all' }, (item) => {});
    const messages = await refusalsOf(declare);
    return /at a comma inside (.*), which/.exec(messages.join(''))?.[1];
  };

  specifyEach.yields(
    [
      { case: 'a call', cell: '{f(a, b)}', place: 'brackets' },
      { case: 'a bracket that only closes', cell: '{ab, c)}', place: undefined },
      { case: 'a bracket that only opens', cell: '{f(a, b}', place: undefined },
      { case: 'two brackets that open', cell: '{f(a, g(b}', place: undefined },
      { case: 'brackets in the wrong order', cell: '{a), f(b}', place: undefined },
      { case: 'a quoted text', cell: '{"a, b"}', place: 'quotes' },
      { case: 'a quote that only opens', cell: '{"a, b}', place: undefined },
      { case: 'a second item in quotes', cell: '{"a, "b"}', place: undefined },
      { case: 'a quote inside an item', cell: '{"a, b"c}', place: undefined },
      { case: 'thousands', cell: '{12,000, 5}', place: DIGITS },
      { case: 'millions', cell: '{1,200,000, 5}', place: DIGITS },
      { case: 'money with a unit', cell: '{5,   $1,000.50 net}', place: DIGITS },
      { case: 'money alone', cell: '{ $1,000 }', place: DIGITS },
      { case: 'four digits before the comma', cell: '{1000,000, 5}', place: undefined },
      { case: 'four digits after it', cell: '{1,0000, 5}', place: undefined },
      { case: 'three status codes', cell: '{200,404,500}', place: undefined },
      { case: 'one digit before two groups', cell: '{1,200,404}', place: DIGITS },
      { case: 'a group that starts with zero', cell: '{200,404,000}', place: DIGITS },
      { case: 'a Set from code', cell: new Set(['f(a', 'b)']), place: undefined },
    ],
    { label: 'case' },
    placeOfSplit,
  );
});
