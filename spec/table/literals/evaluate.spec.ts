import { expect } from 'chai';
import fc from 'fast-check';
import { deepStrictEqual } from 'node:assert';
import { TableError } from '../../../src';
import { evaluate } from '../../../src/table/literals/evaluate';
import { errorOf, expectError, firstLine } from '../../support/errors';
import { holds, textOf } from '../../support/property';

/** JavaScript's own answer. */
const javascript = (source, scope = {}) =>
  new Function(...Object.keys(scope), `'use strict'; return (${source}\n)`)(
    ...Object.values(scope),
  );

class Point {
  static ORIGIN = new Point(0);
  constructor(public x) {}
  plus(n) {
    return new Point(this.x + n);
  }
}
const scope = {
  Point,
  user: { name: 'Ann', tags: ['a'], none: null },
  twice: (n) => n * 2,
  key: Symbol.iterator,
};

const ACCEPTED = String.raw`
  0 ;; -0 ;; 1.5 ;; -12.25e-10 ;; 1e+3 ;; 10 ;; .5 ;; 5. ;; 1_000 ;; 0xff ;; 0b11 ;; 0o17 ;; 1E3 ;; 0n ;; -12n ;; 0xffn
  '' ;; 'a' ;; "a'b" ;; 'a\n\u{1f600}' ;; 'a' + 'b' ;; "a" + "b" ;; /a|b/gi ;; /[/]/
  true ;; false ;; null ;; undefined ;; NaN ;; Infinity ;; -Infinity ;; [] ;; {}
  [1, , 2] ;; [...'ab', ...[1]] ;; { a: 1, 'b c': [2], 3: 4, ['x' + 1]: 5, ...{ a: 6 }, ...null } ;; { NaN, user }
  { constructor: 1 } ;; { [key]: 1 } ;; {} + 1 ;; { a: 1 }.a ;; {} / 2
  7 + 2 ;; 7 - 2 ;; 7 * 2 ;; 7 / 2 ;; 7 % 4 ;; 7 ** 2 ;; 6 & 3 ;; 6 | 3 ;; 6 ^ 3 ;; -8 << 1 ;; -8 >> 1 ;; -8 >>> 1
  [1 == '1', 1 == 2, 1 != '1', 1 != 2, 1 === '1', 1 === 1, 1 !== '1', 1 !== 1]
  [1 < 1, 1 < 2, 1 <= 1, 2 <= 1, 1 > 1, 2 > 1, 1 >= 1, 1 >= 2]
  -'2' ;; +'2' ;; ~5 ;; !0 ;; !1 ;; typeof 1n ;; void 0 ;; 'a' in { a: 1 } ;; new Map() instanceof Map
  [0 && 1, 2 && 1, 0 || 1, 2 || 1, 0 ?? 1, null ?? 1] ;; [0 ? 1 : 2, 3 ? 1 : 2] ;; 1 || null.x ;; 1 ?2 :3
  'abc'.length ;; [1, 2][1] ;; null?.a.b ;; user.none?.[0] ;; user?.name ;; user.none?.() ;; user.none?.a() ;; twice?.(2)
  Math.max(...[1, 2]) ;; Math.PI ;; Number.MAX_SAFE_INTEGER ;; Number.NaN ;; BigInt('7') ;; Symbol.for('a') ;; 'ab'.repeat(2)
  new Date(0) ;; new Map([[1, 2]]) ;; new Set('aab') ;; new RegExp('a', 'g') ;; RegExp('a') ;; new URL('http://a/b').pathname
  new Uint8Array(2) ;; new Uint8Array([1, 2]) ;; new Uint8Array(null)
  new TypeError('x').message ;; RangeError('x').name ;; { make: Set }.make ;; { f: Math.abs }.f(-1) ;; ('a'?.repeat)(2)
  twice(4) ;; new Point(1).plus(2) ;; Point.ORIGIN.x ;; user.tags.join('-') ;; user.name.toUpperCase() ;; [twice][0](1)
  2n ** 64n ;; 1n << 64n ;; 0n ** 99999999999n ;; 1n ** 99999999999n ;; (-1n) ** 9999999n ;; 0n << 99999999999n ;; 5n >> 99999999999n ;; 1 /* one */ ;; 1 // one
`;

const REFUSED = String.raw`
  a = 1 => assignment ;; a++ => assignment ;; delete user.name => "delete" ;; (() => 1) => function definitions
  (function () {}) => function definitions ;; { get a() {} } => function definitions ;; (class {}) => class definitions
  let a => statements ;; if (a) b => statements ;; 1; 2 => statements ;; import('fs') => "import" ;; import.meta => "import"
  await 1 => "await" ;; this => "this" ;; 1,500 => the comma operator ;; 0 && (a = 1) => assignment ;; 1 ? 2 : a++ => assignment
  [...(a = 1)] => assignment ;; { [a = 1]: 1 } => assignment ;; twice(a = 1) => assignment ;; 1 || -(a = 1)?.b => assignment
  process => the global "process" ;; globalThis => the global "globalThis" ;; eval('1') => the global "eval"
  Function('1') => the global "Function" ;; Object => the global "Object" ;; JSON => the global "JSON" ;; toString => the global "toString"
  ''.constructor => "constructor" ;; 1 || Point.prototype => "prototype" ;; user.__proto__ => "__proto__" ;; { __proto__: null } => "__proto__"
  { ['__proto__']: 1 } => "__proto__" ;; ''['const' + 'ructor'] => "constructor" ;; twice[['constructor']] => "constructor"
  user?.['__proto__'] => "__proto__" ;; Point['proto' + 'type'] => "prototype" ;; user.__lookupGetter__ => "__lookupGetter__"
  user.__lookupSetter__ => "__lookupSetter__" ;; user.__defineGetter__ => "__defineGetter__" ;; user.__defineSetter__ => "__defineSetter__"
  'a'.toUpperCase() => "'a'.toUpperCase", which is not one of its built-ins ;; [].push => "[].push" ;; Math.max.call => "Math.max.call"
  Date.now() => "Date.now" ;; Date() => "Date()", which is not one of its built-ins ;; Number('1') => "Number('1')" ;; new Number(1) => "new Number(1)"
  Number.isNaN => "Number.isNaN" ;; Number.NOPE => "Number.NOPE" ;; Symbol.iterator => "Symbol.iterator" ;; Symbol() => "Symbol()" ;; Date.UTC => "Date.UTC" ;; Map.NaN => "Map.NaN"
  Error.captureStackTrace => "Error.captureStackTrace" ;; new Math.abs() => "new Math.abs()"
`;

const listed = (text) =>
  text
    .split(/;;|\n/)
    .map((item) => item.trim())
    .filter(Boolean);
const refused = (source, names = { scope }) => errorOf(() => evaluate(source, names));

describe('expressions', () => {
  for (const source of listed(ACCEPTED)) {
    it(`${source} is what JavaScript says`, () =>
      deepStrictEqual(evaluate(source, { scope }), javascript(source, scope)));
  }

  for (const [source, what] of listed(REFUSED).map((item) => item.split(/ => (?!1)/))) {
    it(`${source} is refused`, () => {
      expect(firstLine(refused(source))).to.include(`a literal cannot use ${what}`);
      expect(refused(source).code).to.equal('REFUSED');
    });
  }

  it('refuses templates', () =>
    expect(firstLine(refused('`a`'))).to.equal('a literal cannot use template literals'));

  for (const source of [
    '',
    '007',
    '01n',
    '1.5n',
    '1x',
    '+1n1',
    "'a",
    "a'b'",
    "'a'b",
    '"a" "b"',
    ': a',
    ':1',
    ':a b',
    'a:b',
    '1 2',
    '1e',
    '1 + iffy if1',
    "'a\nb'",
  ]) {
    it(`${JSON.stringify(source)} is a syntax error`, () =>
      expect(refused(source).code).to.equal('BAD_LITERAL'));
  }

  it('knows nil and :name', () => {
    const [a, keyword, umlaut] = ['a_1', 'class', 'größe'].map((name) => Symbol.for(name));
    expect([' nil ', ':a_1', ':größe'].map((source) => evaluate(source))).to.deep.equal([
      null,
      a,
      umlaut,
    ]);
    expect(evaluate('[nil, :class, { k: :a_1 }, 1 ? :a_1 : :b]')).to.deep.equal([
      null,
      keyword,
      { k: a },
      a,
    ]);
  });

  it('calls a plain function with no this, and stops a chain that is cut short', () => {
    const names = {
      scope: {
        user: scope.user,
        self: function () {
          return this;
        },
      },
    };
    expect(evaluate('[user.name, self()]', names)).to.deep.equal(['Ann', undefined]);
    expect(evaluate('null?.a.description')).to.equal(undefined);
  });

  it('opens the methods of what hooks have set', () => {
    const context = () => new Map([['word', () => 'a']]);
    expect(evaluate('word.toUpperCase()', { context })).to.equal('A');
  });

  it('makes a new value each time', () => {
    for (const source of ['[]', '{}', '/a/g'])
      expect(evaluate(source)).not.to.equal(evaluate(source));
  });

  it('keeps a spread __proto__ key as data', () => {
    const value = evaluate('{ ...data }', {
      scope: { data: JSON.parse('{"__proto__": {"a": 1}}') },
    });
    expect(Object.keys(value)).to.deep.equal(['__proto__']);
    expect(Object.getPrototypeOf(value)).to.equal(Object.prototype);
  });

  it('takes a name from scope, then from the built-ins, then from hooks', () => {
    const context = () => new Map(['a', 'b', 'Map', 'Set'].map((name) => [name, () => 'hook']));
    const inherited = Object.create({ a: 'scope', Map: 'scope', nil: 'scope' });
    expect(evaluate('[a, b, Map, Set, nil]', { scope: inherited, context })).to.deep.equal([
      'scope',
      'hook',
      'scope',
      Set,
      null,
    ]);
    expect(evaluate('valueOf', { scope: { valueOf: 1 } })).to.equal(1);
  });

  it('opens the methods of what a built-in from scope makes', () => {
    expect(evaluate('new Date(0).getTime()', { scope: { Date } })).to.equal(0);
    expect(refused('new Date(0).getTime()').code).to.equal('REFUSED');
  });

  describe('errors', () => {
    it('an unknown name', () => {
      expectError(
        refused('1 + usr.name'),
        'UNKNOWN_NAME',
        '"usr" is not a known name',
        ' 1 + usr.name',
        '     ^^^',
        `Did you mean "user"? For text, use quotes: 'usr'. For a value, add it to the "scope" option.`,
      );
      expect(refused('zebra', {}).message).to.include("\n  For text, use quotes: 'zebra'.");
      const context = () => new Map([['account', () => 1]]);
      for (const [typo, name] of [
        ['ture', 'true'],
        ['math', 'Math'],
        ['acount', 'account'],
      ]) {
        expect(refused(typo, { context }).message).to.include(`Did you mean "${name}"?`);
      }
    });

    it('a refusal', () => {
      expectError(
        refused('[1, a = 2]'),
        'REFUSED',
        'a literal cannot use assignment',
        ' [1, a = 2]',
        '     ^^^^^',
        'Write it in code, and pass it through the "scope" option or as a ${value} of the table tag.',
      );
    });

    it('a syntax error', () => {
      expectError(
        refused('[1 2]'),
        'BAD_LITERAL',
        'this is not a JavaScript expression: Unexpected token',
        ' [1 2]',
        '    ^^',
        'Correct it, or put text in quotes.',
      );
      expect(firstLine(refused(`${'\n'.repeat(11)}${' '.repeat(11)}]`))).to.match(/token$/);
    });

    it('something thrown', () => {
      const cause = new RangeError('no');
      const fail = (thrown) => {
        throw thrown;
      };
      const error = refused('1 + fail(cause)', { scope: { fail, cause } });
      expectError(
        error,
        'BAD_LITERAL',
        'this literal threw RangeError: no',
        ' 1 + fail(cause)',
        '     ^^^^^^^^^^^',
        'Correct the literal. To test that something throws, call it in the test itself.',
      );
      expect(error.cause).to.equal(cause);
      expect(firstLine(refused('fail(5)', { scope: { fail } }))).to.equal('this literal threw 5');
      expect(firstLine(refused('user.name()'))).to.equal(
        'this literal threw TypeError: "user.name" is not a function',
      );
      for (const source of ['user.none.a', 'user.none()', 'new user.none', '(user.none?.a).b'])
        expect(refused(source).cause).to.be.instanceOf(TypeError);
    });

    it("a user's own endless recursion", () => {
      const loop = () => loop() + 1;
      expect(firstLine(refused('loop()', { scope: { loop } }))).to.include('threw RangeError');
    });

    it('a TableError from a function in scope', () => {
      expect(
        firstLine(refused('inner()', { scope: { inner: () => evaluate('a = 1') } })),
      ).to.include('this literal threw TableError');
    });
  });

  describe('limits', () => {
    it('100,000 characters', () => {
      expect(evaluate(`'${'a'.repeat(99_998)}'`)).to.have.length(99_998);
      const error = refused(`'${'a'.repeat(99_999)}'`);
      expect(firstLine(error)).to.equal('this literal is over the limit of 100,000 characters');
      expect(error.message).to.include('^^^^');
    });

    it('100 levels of nesting', () => {
      for (const [open, close] of [
        ['[', ']'],
        ['(', ')'],
        ['{a:', '}'],
      ]) {
        expect(() => evaluate(`${open.repeat(100)}1${close.repeat(100)}`)).not.to.throw();
        expect(firstLine(refused(`${open.repeat(101)}1${close.repeat(101)}`))).to.equal(
          'this value is over the limit of 100 levels of nesting',
        );
      }
      expect(refused('['.repeat(101) + ']'.repeat(101)).code).to.equal('LIMIT');
      expect(evaluate(`[${'[1],'.repeat(500)}]`)).to.have.length(500);
      for (const source of [
        `${'!'.repeat(5000)}1`,
        `${'1?1:'.repeat(20_000)}1`,
        `${'1+'.repeat(40_000)}1`,
        `Math${'.a'.repeat(40_000)}`,
      ]) {
        expect(refused(source).code).to.equal('LIMIT');
      }
    });

    for (const source of listed(`
      'ab'.repeat(5e6 + 1) ;; 'a'.repeat(6e6) + 'a'.repeat(6e6) ;; ['a'.repeat(6e6), 'a'.repeat(6e6)] ;; [['a'.repeat(6e6)], ['a'.repeat(6e6)]]
      { a: 'a'.repeat(6e6), b: { c: 'a'.repeat(6e6) } } ;; new Uint8Array(1e10) ;; new Uint8Array({ length: 1e10 }) ;; [new Set(['a'.repeat(6e6)]), new Uint8Array(6e6)]
      2n ** 10000000n ;; 3n ** 99999999999n ;; (-3n) ** 99999999999n ;; (2n ** 2000n) ** 9999999n ;; 1n << 10000000n ;; 1n << 99999999999n ;; 1n >> -99999999999n
      (1n << 6000000n) * (1n << 6000000n) ;; -1n << 10000000n ;; [${"'a'.repeat(9e6).length,".repeat(5)}] ;; [${'long < long,'.repeat(5)}] ;; [${'(long + 1).length,'.repeat(5)}]
    `)) {
      it(`${source} is too big`, () => {
        expect(firstLine(refused(source, { scope: { long: 'a'.repeat(9e6) } }))).to.equal(
          'this value is over the limit of 10,000,000 characters, elements or bits',
        );
      });
    }

    it('allows values right at the limit', () => {
      expect(evaluate("'ab'.repeat(5e6)")).to.have.length(1e7);
      expect(evaluate('new Uint8Array(1e7)')).to.have.length(1e7);
      expect(evaluate('1n << 9999999n') === 1n << 9999999n).to.equal(true);
      expect(evaluate('-15n << 9999996n') === -15n << 9999996n).to.equal(true);
      expect(evaluate(`[${"'a'.repeat(1e7).length,".repeat(3)}]`)).to.have.length(3);
      expect(
        evaluate(`(long${" + 'a'".repeat(10)}).length`, { scope: { long: 'a'.repeat(9e6) } }),
      ).to.equal(9e6 + 10);
      expect(evaluate('(1n << 9999999n) * 1n >> 9999999n')).to.equal(1n);
    });

    it('counts only what each spread adds', () => {
      expect(evaluate(`[...'a'.repeat(1e5)${', ...[]'.repeat(500)}]`)).to.have.length(1e5);
    });

    it('stops an endless spread', () => {
      const endless = { [Symbol.iterator]: () => ({ next: () => ({ value: 'a'.repeat(1000) }) }) };
      expect(refused('[...endless]', { scope: { endless } }).code).to.equal('LIMIT');
    });
  });

  describe('properties', () => {
    const leaf = fc.oneof(
      fc.constantFrom(
        '0',
        '-0',
        '1',
        '2',
        '.5',
        '1e21',
        '0xf',
        '2n',
        '0n',
        "''",
        "'1'",
        '"a"',
        'true',
        'null',
        'undefined',
        'NaN',
        '/a/g',
        'Math.PI',
        'user',
      ),
      fc.string().map((text) => JSON.stringify(text)),
    );
    const operator = fc.constantFrom(
      ...'+ - * / % == != === !== < <= > >= & | ^ >>> && || ?? in'.split(' '),
    );
    const { expression } = fc.letrec((tie) => {
      const part = tie('expression');
      const form = (print, ...parts) => fc.tuple(...parts).map((texts) => print(...texts));
      return {
        expression: fc.oneof(
          { maxDepth: 4, depthSize: 'large' },
          leaf,
          form((a, op, b) => `${a} ${op} ${b}`, part, operator, part),
          form((a, op, b) => `(${a}) ${op} (${b})`, part, operator, part),
          form(
            (a, op, b) => `(${a}) ${op} ${b}`,
            part,
            fc.constantFrom('**', '<<', '>>'),
            fc.constantFrom('2', '2n', '-1'),
          ),
          form((op, a) => `${op} ${a}`, fc.constantFrom('-', '+', '!', '~', 'typeof'), part),
          form((a, b, c) => `${a} ? ${b} : ${c}`, part, part, part),
          form((a, dots, b) => `[${a}, ${dots}${b}]`, part, fc.constantFrom('', '...', ', '), part),
          form((a, b) => `{ a: ${a}, ...${b} }`, part, part),
          form(
            (a, access) => `(${a})${access}`,
            part,
            fc.constantFrom('.a', '?.a.b', '[0]', '.length', '?.[1]'),
          ),
          form((a, b) => `Math.max(${a}, ${b})`, part, part),
        ),
      };
    });

    it('gives what JavaScript gives, and throws where it throws', () => {
      holds(
        fc.property(expression, (source) => {
          let expected;
          try {
            expected = javascript(source, scope);
          } catch {
            return void expect(refused(source).code).to.equal('BAD_LITERAL');
          }
          deepStrictEqual(evaluate(source, { scope }), expected);
        }),
        1500,
      );
    });

    it('gives any text a value or a TableError', () => {
      holds(
        fc.property(
          textOf(
            [...'[](){}:,.?/\'"`\\-+1 #@', '...', 'a', 'new ', '=>', 'Map', 'super', 'yield'],
            8,
          ),
          (source) => {
            try {
              evaluate(source);
            } catch (error) {
              expect(error).to.be.instanceOf(TableError);
            }
          },
        ),
        1000,
      );
    });
  });
});
