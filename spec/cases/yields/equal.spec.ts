import { expect } from 'chai';
import fc from 'fast-check';
import { isDeepStrictEqual } from 'node:util';
import { runInNewContext } from 'node:vm';
import { specifyEach } from '../../../src';
import { isEqual } from '../../../src/cases/yields/equal';
import { holds } from '../../support/property';

class Point {
  constructor(public x) {}
}
class Other extends Point {}
class Tagged extends Point {
  get [Symbol.toStringTag]() {
    return 'Tagged';
  }
}
class Oops extends Error {}
const loop = (n) => {
  const node = { n, next: null };
  return (node.next = node);
};
const KEY = Symbol('key');
const view = (...bytes) => new DataView(Uint8Array.from(bytes).buffer, 1);

describe('the deep comparison', () => {
  it("agrees with Node's on plain values", () => {
    const value = fc.anything({
      maxDepth: 2,
      maxKeys: 2,
      key: fc.constantFrom('a', 'b'),
      values: [fc.constantFrom(0, -0, NaN, '0', null, undefined, 0n)],
      withBoxedValues: true,
      withMap: true,
      withSet: true,
      withSparseArray: true,
      withTypedArray: true,
    });
    const key = fc.constantFrom(undefined, 1, 2);
    holds(
      fc.property(value, value, fc.boolean(), key, key, (first, other, copied, x, y) => {
        const keyed = (inner, held) => (held ? { inner, [KEY]: held } : { inner });
        const [a, b] = [keyed(first, x), keyed(copied ? structuredClone(first) : other, y)];
        expect(isEqual(a, b)).to.equal(isDeepStrictEqual(a, b));
      }),
      3000,
    );
  });

  specifyEach.yields(
    [
      {
        case: 'an instance and its fields',
        actual: new Point(1),
        expected: { x: 1 },
        isEqual: true,
      },
      { case: 'two equal instances', actual: new Point(1), expected: new Point(1), isEqual: true },
      {
        case: 'a plain object is no instance',
        actual: { x: 1 },
        expected: new Point(1),
        isEqual: false,
      },
      {
        case: 'instances of two classes',
        actual: new Other(1),
        expected: new Point(1),
        isEqual: false,
      },
      {
        case: 'a tagged instance and its fields',
        actual: new Tagged(1),
        expected: { x: 1 },
        isEqual: true,
      },
      {
        case: 'two equal tagged instances',
        actual: new Tagged(1),
        expected: new Tagged(1),
        isEqual: true,
      },
      {
        case: 'tagged instances that differ',
        actual: new Tagged(1),
        expected: new Tagged(2),
        isEqual: false,
      },
      {
        case: 'no prototype, against a plain cell',
        actual: Object.create(null),
        expected: {},
        isEqual: true,
      },
      {
        case: 'a plain object, against a cell with no prototype',
        actual: {},
        expected: Object.create(null),
        isEqual: false,
      },
      {
        case: 'other keys that are undefined',
        actual: { a: undefined },
        expected: { b: undefined },
        isEqual: false,
      },
      { case: 'equal symbol keys', actual: { [KEY]: 1 }, expected: { [KEY]: 1 }, isEqual: true },
      {
        case: 'symbol keys with other values',
        actual: { [KEY]: 1 },
        expected: { [KEY]: 2 },
        isEqual: false,
      },
      { case: 'a symbol key too many', actual: { [KEY]: 1 }, expected: {}, isEqual: false },
      {
        case: 'a hidden symbol key',
        actual: {},
        expected: Object.defineProperty({}, KEY, { value: 1 }),
        isEqual: true,
      },
      {
        case: 'values from another realm',
        actual: runInNewContext('[{ a: new Date(1) }, new Map([[1, /a/]]), new TypeError("a")]'),
        expected: [{ a: new Date(1) }, new Map([[1, /a/]]), new TypeError('a')],
        isEqual: true,
      },
      { case: 'other dates', actual: new Date(1), expected: new Date(2), isEqual: false },
      { case: 'two invalid dates', actual: new Date(NaN), expected: new Date(NaN), isEqual: true },
      {
        case: 'a date with a field is no object',
        actual: Object.assign(new Date(1), { a: 1 }),
        expected: { a: 1 },
        isEqual: false,
      },
      { case: 'other flags', actual: /a/, expected: /a/g, isEqual: false },
      { case: 'other patterns', actual: /a/, expected: /b/, isEqual: false },
      {
        case: 'a Buffer and its bytes',
        actual: Buffer.from([1]),
        expected: Uint8Array.of(1),
        isEqual: true,
      },
      {
        case: 'typed arrays of two kinds',
        actual: Int8Array.of(1),
        expected: Uint8Array.of(1),
        isEqual: false,
      },
      { case: 'other bytes', actual: Uint8Array.of(2), expected: Uint8Array.of(1), isEqual: false },
      {
        case: 'equal buffers',
        actual: Uint8Array.of(1).buffer,
        expected: Uint8Array.of(1).buffer,
        isEqual: true,
      },
      {
        case: 'other buffers',
        actual: Uint8Array.of(2).buffer,
        expected: Uint8Array.of(1).buffer,
        isEqual: false,
      },
      { case: 'views of equal bytes', actual: view(1, 2), expected: view(0, 2), isEqual: true },
      { case: 'views of other bytes', actual: view(1, 2), expected: view(1, 3), isEqual: false },
      {
        case: 'an error of a subclass, against an Error',
        actual: new Oops('a'),
        expected: new Error('a'),
        isEqual: false,
      },
      {
        case: 'an Error, against one of a subclass',
        actual: new Error('a'),
        expected: new Oops('a'),
        isEqual: false,
      },
      { case: 'other messages', actual: new Error('a'), expected: new Error('b'), isEqual: false },
      {
        case: 'other built-in classes of error',
        actual: new TypeError('a'),
        expected: new Error('a'),
        isEqual: false,
      },
      {
        case: 'a cause too many',
        actual: new Error('a', { cause: 1 }),
        expected: new Error('a'),
        isEqual: false,
      },
      { case: 'equal URLs', actual: new URL('a:b'), expected: new URL('a:b'), isEqual: true },
      { case: 'other URLs', actual: new URL('a:b'), expected: new URL('a:c'), isEqual: false },
      { case: 'a URL is not nothing', actual: new URL('a:b'), expected: {}, isEqual: false },
      {
        case: 'equal headers',
        actual: new Headers({ a: '1' }),
        expected: new Headers({ a: '1' }),
        isEqual: true,
      },
      {
        case: 'other headers',
        actual: new Headers({ a: '1' }),
        expected: new Headers({ a: '2' }),
        isEqual: false,
      },
      {
        case: 'two WeakMaps, which show nothing',
        actual: [new WeakMap()],
        expected: [new WeakMap()],
        isEqual: false,
      },
      { case: 'two functions', actual: [() => {}], expected: [() => {}], isEqual: false },
      {
        case: 'sets in which one item would be used twice',
        actual: new Set([[1], [1]]),
        expected: new Set([[1], [2]]),
        isEqual: false,
      },
      {
        case: 'sets in another order',
        actual: new Set([[1], [2], 3]),
        expected: new Set([3, [2], [1]]),
        isEqual: true,
      },
      {
        case: 'maps with equal keys in another order',
        actual: new Map([
          [{}, 1],
          [{}, 2],
        ]),
        expected: new Map([
          [{}, 2],
          [{}, 1],
        ]),
        isEqual: true,
      },
      {
        case: 'maps with other keys',
        actual: new Map([[1, undefined]]),
        expected: new Map([[2, undefined]]),
        isEqual: false,
      },
      {
        case: 'maps with other values',
        actual: new Map([[1, 1]]),
        expected: new Map([[1, 2]]),
        isEqual: false,
      },
      { case: 'equal cycles', actual: loop(1), expected: loop(1), isEqual: true },
      {
        case: 'a cycle and a longer one that differs',
        actual: loop(1),
        expected: { n: 1, next: loop(2) },
        isEqual: false,
      },
    ],
    { label: 'case' },
    isEqual,
  );
});
