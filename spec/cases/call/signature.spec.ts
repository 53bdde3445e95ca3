import { specifyEach } from '../../../src';
import { hidesKeys, keysRead, readSignature } from '../../../src/cases/call/signature';

const signatureOf = (source) => readSignature((0, eval)(`(${source})`));

/** `_` is a parameter with no name, and `=` follows a key that has a default. */
function describeList(source) {
  const { parameters, rest } = signatureOf(source);
  const showKeys = (keys) =>
    `{${keys.map(({ name, hasDefault }) => name + (hasDefault ? '=' : ''))}}`;
  const shown = parameters.map(({ name, keys }) => (keys ? showKeys(keys) : (name ?? '_')));
  return [...shown, ...(rest ? ['...'] : [])].join(' ');
}

describe("a callback's source", () => {
  specifyEach.yields(
    [
      ['() => {}', ''],
      ['(/* none */) => {}', ''],
      ['first => (second)', 'first'],
      ['async first => (second)', 'first'],
      ['(async)=>0', 'async'],
      ['a => ((b, c) => 0)', 'a'],
      ['async function named$(ab, $c,) {}', 'ab $c'],
      ['function* (a, b = 1,) {}', 'a b'],
      ['({ method(a, b) {} }).method', 'a b'],
      ['(a = f(1, 2), b = [3, 4], c = { d: 5, e: 6 }, ...others) => g(x, y)', 'a b c ...'],
      ['(a /* , b) */, // c, d)\n\t e) => 0', 'a e'],
      ['(a = "\\",)", b = \',)\', c = `,)`, d) => 0', 'a b c d'],
      ['(a = /,\\/[/\\],)]+x,/, b = x / 2, c = y / 3) => 0', 'a b c'],
      [
        '(a = () => /,/, b = typeof /,/, c = (1) / 2, d = returned / 2, e = notypeof / 2, f = 1 / 2) => 0',
        'a b c d e f',
      ],
      ['(é東, \\u0061b, \\u{62}c, $1 = 1) => 0', 'é東 ab bc $1'],
      ['([a, b], c) => 0', '_ c'],
      ['({}) => 0', '{}'],
      ['({ a, b = 1, c: d, e: f = 1, }, done) => 0', '{a,b=,c,e=} done'],
      ['({ "a b": x, \'c\\x21\': y, ["d"]: z, ...others }) => 0', '{a b,c!}'],
      ['({ a: { b = 1 }, c: [d = 1], e: { f } = {}, g: [h] = [] } = {}) => 0', '{a,c,e=,g=}'],
      ['((a, b) => 0).bind(null)', '_ _'],
      ['Math.max', '_ _'],
      ['function (a) { "function () { [native code] }" }', 'a'],
    ],
    'has the parameters of %col1',
    describeList,
  );

  specifyEach.yields(
    [
      ['() => 0', false],
      ['function () { return f(this, arguments); }', true],
      ['function (row) { return arguments; }', false],
      ['function ({ a }) { return arguments; }', false],
      ['function (_x) { return arguments; }', true],
      ['(...args) => 0', true],
      ['(_a) => 0', false],
      ['(_a) => _ab', false],
      ['(_ref2) => _ref2.a', true],
      ['(_) => _.a', true],
      ['(param) => param.a', true],
      ['(params) => params.a', false],
      ['(a_b) => a_b.a', false],
      ['(() => 0).bind(null)', true],
    ],
    'may hide what %col1 reads: %col2',
    (source) => hidesKeys(signatureOf(source)),
  );

  specifyEach.yields(
    [
      ['() => a.b', []],
      ['([a]) => a.b', []],
      ['({ a, b }) => a.c', ['a', 'b']],
      [
        '(row) => [row.first, row?.last, row.first.length, other.a, my$row.b, a.row.c, arrow.d]',
        ['first', 'last'],
      ],
    ],
    'shows the keys that %col1 reads',
    (source) => keysRead(signatureOf(source)),
  );
});

describe('a destructured parameter', () => {
  specifyEach.yields(
    [
      ['({ page, /* note */ user: { id } = {} }) => 0', '{ page , user : { id } = { } }'],
      ['({}) => 0', '{ }'],
    ],
    'keeps the pattern of %col1',
    (source) => signatureOf(source).parameters[0].pattern,
  );
});
