import { expect } from 'chai';
import fc from 'fast-check';
import { specifyEach } from '../../src';
import { losslessItems } from '../../src/files/formats/json-lossless';
import { fileWith } from '../support/files';
import { holds, samplesOf } from '../support/property';
import { readingOf } from '../support/reading';

/** Most pieces are ordinary, so that many files have none of the odd ones. */
const mostly = (ordinary, odd) =>
  fc.oneof(
    { arbitrary: fc.constantFrom(...ordinary), weight: 12 },
    { arbitrary: fc.constantFrom(...odd), weight: 1 },
  );

const space = fc.constantFrom('', '', ' ', '\n', '\n  ', '\t');
const key = mostly(
  ['"a"', '"b"', '"c d"', '"]"', '"{"', '"__proto__"', '""'],
  ['"1"', '"1 "', '"0"', '"\\u0061"'],
);
const scalar = mostly(
  ['1', '-2.5', '1e+21', 'true', 'null', '"x y"', '"}],["', '"\\""', '"\\\\"', '"é\u2028"'],
  ['1.50', '-0', '1E3', '1e999', '9007199254740992', '9007199254740993', '"\\/"', '01', '"'],
);

const spaced = (text) => fc.tuple(space, text, space).map((parts) => parts.join(''));
const listOf = (item) =>
  fc.array(spaced(item), { minLength: 1, maxLength: 3 }).map((items) => `[${items}]`);
const objectOf = (value) =>
  fc
    .array(fc.tuple(spaced(key), spaced(value)), { maxLength: 3 })
    .map((pairs) => `{${pairs.map((pair) => pair.join(':'))}}`);

const cell = fc.oneof({ arbitrary: scalar, weight: 4 }, listOf(scalar), objectOf(scalar));
const files = spaced(fc.oneof(listOf(objectOf(cell)), listOf(listOf(cell)), listOf(cell)));

/** The empty path leads to the same list, but always through the full reader. */
function bothReadings(text) {
  const path = fileWith('rows.json', text);
  return [{}, { key: [] }].map((options) => readingOf(path, text, { types: {}, ...options }));
}

describe('the short way to read JSON', () => {
  it('gives the lines, titles, values and errors that the full reader gives', () => {
    holds(
      fc.property(files, (text) => {
        const [short, full] = bothReadings(text);
        expect(short).to.eql(full);
      }),
      600,
    );
  });

  it('is taken for many of the generated files, and passed over for many', () => {
    const samples = samplesOf(files, 600);
    const taken = samples.filter(losslessItems).length / samples.length;
    expect(taken).to.be.within(0.2, 0.8);
  });

  specifyEach.named(
    [
      { has: 'a duplicate key', text: '[{"a":1,"a":1}]' },
      { has: 'keys that JavaScript would reorder', text: '[{"1 ":0,"1":0}]' },
      { has: 'an integer that is a bigint', text: '[[9007199254740992]]' },
      { has: 'a number with a spelling of its own', text: '[[1.50]]' },
      { has: 'a value over the limit of nesting', text: '['.repeat(103) + ']'.repeat(103) },
      { has: 'a value that overflows the stack', text: '['.repeat(1e5) + ']'.repeat(1e5) },
    ],
    'is passed over for a file with %has',
    ({ text }) => {
      expect(losslessItems(text)).to.equal(undefined);
    },
  );
});
