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

  // prettier-ignore
  specifyEach.yields([
    [new Point(1), { x: 1 }, true],
    [new Point(1), new Point(1), true],
    [{ x: 1 }, new Point(1), false],
    [new Other(1), new Point(1), false],
    [new Tagged(1), { x: 1 }, true],
    [new Tagged(1), new Tagged(1), true],
    [new Tagged(1), new Tagged(2), false],
    [Object.create(null), {}, true],
    [{}, Object.create(null), false],
    [{ a: undefined }, { b: undefined }, false],
    [{ [KEY]: 1 }, { [KEY]: 1 }, true],
    [{ [KEY]: 1 }, { [KEY]: 2 }, false],
    [{ [KEY]: 1 }, {}, false],
    [{}, Object.defineProperty({}, KEY, { value: 1 }), true],
    [runInNewContext('[{ a: new Date(1) }, new Map([[1, /a/]]), new TypeError("a")]'), [{ a: new Date(1) }, new Map([[1, /a/]]), new TypeError('a')], true],
    [new Date(1), new Date(2), false],
    [new Date(NaN), new Date(NaN), true],
    [Object.assign(new Date(1), { a: 1 }), { a: 1 }, false],
    [/a/, /a/g, false],
    [/a/, /b/, false],
    [Buffer.from([1]), Uint8Array.of(1), true],
    [Int8Array.of(1), Uint8Array.of(1), false],
    [Uint8Array.of(2), Uint8Array.of(1), false],
    [Uint8Array.of(1).buffer, Uint8Array.of(1).buffer, true],
    [Uint8Array.of(2).buffer, Uint8Array.of(1).buffer, false],
    [view(1, 2), view(0, 2), true],
    [view(1, 2), view(1, 3), false],
    [new Oops('a'), new Error('a'), false],
    [new Error('a'), new Oops('a'), false],
    [new Error('a'), new Error('b'), false],
    [new TypeError('a'), new Error('a'), false],
    [new Error('a', { cause: 1 }), new Error('a'), false],
    [new URL('a:b'), new URL('a:b'), true],
    [new URL('a:b'), new URL('a:c'), false],
    [new URL('a:b'), {}, false],
    [new Headers({ a: '1' }), new Headers({ a: '1' }), true],
    [new Headers({ a: '1' }), new Headers({ a: '2' }), false],
    [[new WeakMap()], [new WeakMap()], false],
    [[() => {}], [() => {}], false],
    [new Set([[1], [1]]), new Set([[1], [2]]), false],
    [new Set([[1], [2], 3]), new Set([3, [2], [1]]), true],
    [new Map([[{}, 1], [{}, 2]]), new Map([[{}, 2], [{}, 1]]), true],
    [new Map([[1, undefined]]), new Map([[2, undefined]]), false],
    [new Map([[1, 1]]), new Map([[1, 2]]), false],
    [loop(1), loop(1), true],
    [loop(1), { n: 1, next: loop(2) }, false],
  ], '%#: %col1 against %col2', isEqual);
});
