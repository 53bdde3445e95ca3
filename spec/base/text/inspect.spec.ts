import { expect } from 'chai';
import { outline } from '../../../src';
import { inspect } from '../../../src/base/text/inspect';

class Point {
  at = { x: 1 };
}

function doubled(wrap) {
  let value = {};
  for (let level = 0; level < 60; level++) value = wrap(value);
  return value;
}

describe('an inspected value', () => {
  const loop: unknown[] = [1];
  loop.push(loop);

  outline(
    'reads :shown',
    [
      { value: { a: [1, 'b', null] }, shown: "{ a: [ 1, 'b', null ] }" },
      { value: new Point(), shown: 'Point{ at: { x: 1 } }' },
      { value: new Map([[[1], new Set([{}])]]), shown: 'Map{ [ 1 ] => Set{ {} } }' },
      { value: [new Date(0), /a/g], shown: '[ 1970-01-01T00:00:00.000Z, /a/g ]' },
      {
        value: Object.assign(new TypeError('no'), { at: [1] }),
        shown: 'TypeError: no { at: [ 1 ] }',
      },
      { value: new Uint8Array([1]), shown: 'Uint8Array[ 1 ]' },
      { value: loop, shown: '[ 1, [Circular] ]' },
      { value: [[[[[[1]]]]]], shown: '[ [ [ [ [ … ] ] ] ] ]' },
      { value: -0, shown: '-0' },
      { value: 1n, shown: '1n' },
    ],
    ({ value, shown }) => expect(inspect(value)).to.equal(shown),
  );

  it('is short for a graph with 2^60 paths, whatever holds it together', () => {
    for (const wrap of [
      (inner) => [inner, inner],
      (inner) => ({ a: inner, b: inner }),
      (inner) => new Map([[inner, inner]]),
      (inner) => new Set([[inner], [inner]]),
      (inner) => Object.assign(new Error(), { a: inner, b: inner }),
    ]) {
      expect(inspect(doubled(wrap)).length).to.be.within(10, 120);
    }
  });
});
