// What is written for one result in one place.

import { specifyEach } from '../../../src';
import { HEAD, updated } from '../../support/update';

const PLACES = {
  table: (type) => ['a.table', `#| out${type} |\n| ? |`],
  bare: (type) => ['a.table', `in | out${type}\n---|---\na|?`],
  md: (type) => ['a.md', `|in|out${type}|\n|-|-|\n|a|?|`],
  csv: (type) => ['a.csv', `in,out${type}\na,?`],
  semi: (type) => ['a.csv', `in;out${type}\na;?`],
  commas: (type) => ['a.csv', `in;out${type}\n1,5;?`],
};

async function written(place, result, type = '', options = '{}') {
  const [name, content] = PLACES[place]?.(type) ?? [];
  const source = name
    ? `tableFile('${name}', { header: ${name === 'a.csv' || undefined} })`
    : `${place === 'tag' ? 'table' : ''}\`#| out${type} |\n| ? |\``;
  const spec = `${HEAD}const raise = (error) => { throw error; };
    specifyEach.yields(${source}, ${options}, (..._) => ${result});`;
  const { lines } = await updated({ 'a.js': spec, ...(name && { [name]: content }) });
  return lines
    .at(-1)
    .replace(/^\S+:\d+ {2}\? (?:→|is) /, '')
    .replace(/\. Result: .*/, '')
    .replace(/^throws/, 'T');
}

describe('update writes', () => {
  const raw = String.raw;
  // A result that starts with "T " stands for "throws ", which this table would take for its own.
  specifyEach.yields(
    [
      ['table', "'a b'", 'a b'],
      ['table', "''", '(empty)'],
      ['table', "'#0af, \"it\\'s\" é'", '#0af, "it\'s" é'],
      ['table', "'a|b'", raw`a\|b`],
      ['table', "' a'", "`' a'`"],
      ['table', "'a '", "`'a '`"],
      ['table', "'?'", "`'?'`"],
      ['table', "'throws'", "`'throws'`"],
      ['table', "'`1`'", "`'\\x601\\x60'`"],
      ['table', "'a\\tb'", "`'a\\tb'`"],
      ['table', `" it's"`, '`" it\'s"`'],
      ['table', `' "\\''`, "`' \"\\''`"],
      ['table', "' a|b'", "`' a|b'`"],
      ['table', raw`' \\|'`, "`' \\\\\\|'`"],
      ['table', "'{a}'", '', "{ sets: 'all' }", "`'{a}'`"],
      ['table', "'{a}'", '{a}'],
      ['table', 'Symbol.for("a b")', "`Symbol.for('a b')`"],
      [
        'table',
        '[-0, 1n, , null, undefined, true, Symbol.for("a"), ,]',
        "`[-0, 1n, , null, undefined, true, Symbol.for('a'), ,]`",
      ],
      [
        'table',
        "({ a: {}, 1: [], 'b-c': 1, $d: 2, '1a': 3 })",
        "`{ '1': [], a: {}, 'b-c': 1, $d: 2, '1a': 3 }`",
      ],
      [
        'table',
        '[new Date(0), new Date(NaN), new URL("a:b"), Buffer.from("a")]',
        "`[new Date('1970-01-01T00:00:00.000Z'), new Date(NaN), 'a:b', new Uint8Array([97])]`",
      ],
      ['table', 'new Map([[new Set([1]), /a/g]])', '`new Map([[new Set([1]), /a/g]])`'],
      ['table', '[/`/g, RegExp("\\0")]', "`[new RegExp('\\x60', 'g'), new RegExp('\\u0000', '')]`"],
      ['table', '[new TypeError("a")]', "`[new TypeError('a')]`"],
      ['table', 'new (class extends Error {})("b")', 'left: no cell reads back equal to it'],
      ['table', 'undefined', ': number=', '(empty)'],
      [
        'table',
        'new (class { a = 1; get [Symbol.toStringTag]() { return "Own"; } })()',
        '`{ a: 1 }`',
      ],
      ['table', 'Array(2).fill([1])', '`[[1], [1]]`'],
      ['table', '-1.5', ': number', '-1.5'],
      ['table', '1', '1'],
      ['table', 'null', '`null`'],
      ['table', 'null', ': number?', '(empty)'],
      ['table', '1', ': number?', '1'],
      ['table', "''", ': string?', "`''`"],
      ['table', '2n', ': bigint', '2'],
      ['table', 'false', ': boolean', 'false'],
      ['table', 'new Date(0)', ': date', '1970-01-01'],
      ['table', 'new Date(1000)', ': date', '1970-01-01T00:00:01Z'],
      ['table', '({ a: ["`"] })', ': json', '{"a":["`"]}'],
      ['table', 'null', ': json', 'null'],
      ['table', '({ a: 1 })', ': json', "{ sets: 'all' }", '{"a":1}'],
      ['table', '[1n]', ': json', '`[1n]`'],
      ['table', 'undefined', ': json', '`undefined`'],
      ['table', "'raise(1)'", ': expr', "'raise(1)'"],
      ['table', '2', '', '{ types: { out: Number } }', '2'],
      ['table', "raise(new TypeError('a|b'))", raw`T TypeError: a\|b`],
      ['table', 'raise(new Error())', 'T Error:'],
      [
        'table',
        "raise(Object.assign(new RangeError('a'), { name: 'Not found' }))",
        'T RangeError: a',
      ],
      ['table', "raise(new Error('a.\\n|`'))", raw`T Error /^a\.\n\u007c\u0060$/`],
      ['table', "raise({ message: 'a' })", 'T /^a$/'],
      ['table', 'raise(new Map())', 'T Map'],
      ['table', 'raise(1)', 'T'],
      ['plain', "'`\\\\${'", '\\`\\\\\\${'],
      ['plain', '1', '1'],
      ['plain', '[1]', '\\`[1]\\`'],
      ['tag', "'`\\\\d${'", '\\`\\d\\${'],
      ['tag', "'a\\\\'", 'a\\'],
      ['tag', "'\\\\`'", "\\`'\\\\\\x60'\\`"],
      ['tag', "'\\ue000'", "\\`'\\ue000'\\`"],
      ['tag', raw`/\$` + '{/', "\\`new RegExp('\\\\\\${', '')\\`"],
      ['bare', "'a # b'", "`'a # b'`"],
      ['bare', "'a #b'", 'a #b'],
      ['bare', "''", "`''`"],
      ['md', "' |'", "`' \\|'`"],
      ['md', "'a\\\\'", "`'a\\\\'`"],
      ['md', "'*x* __y__'", "`'*x* __y__'`"],
      ['md', "'snake_case, 5% (a+b)'", 'snake_case, 5% (a+b)'],
      ['md', raw`'a1_2b \\1'`, raw`a1_2b \1`],
      ['md', "'$/ a'", "`'$/ a'`"],
      ['md', "raise(new Error('a *b*'))", raw`T Error /^a \u002ab\u002a$/`],
      ['table', 'new (class { get cents() { return 2; } })()', '`{ cents: 2 }`'],
      ['table', 'new (class { toJSON() { return [1]; } })()', '`[1]`'],
      [
        'table',
        'new URLSearchParams("a=1")',
        '',
        '{ types: { out: (text) => new URLSearchParams(text) } }',
        'a=1',
      ],
      ['table', 'prase()', 'left: that error is likely a slip in the test'],
      ['table', 'null.a', 'left: that error is likely a slip in the test'],
      ['table', "require('node:assert').equal(1, 2)", 'left: an assertion failed'],
      ['table', "require('./gone')", 'left: a module is missing'],
      ['csv', "'a;b c'", 'a;b c'],
      ['csv', "'a,b'", '"a,b"'],
      ['csv', `'a"b'`, '"a""b"'],
      ['csv', "' a'", '" a"'],
      ['csv', "'a '", '"a "'],
      ['csv', "'a\\n\\tb'", '"a\\n\\tb"'],
      ['csv', "'a-b=c'", 'a-b=c'],
      ['csv', '-12.25e-30', ': number', '-1.225e-29'],
      ['csv', '-12', ': number', '-12'],
      ['csv', '-1e21', ': number', '-1e+21'],
      ['semi', '1.234e-7', ': number', '1.234e-7'],
      [
        'table',
        "Object.assign(new Error('a'), { name: 'Error x' })",
        'left: no cell reads back equal to it',
      ],
      ['semi', '1.5', ': number', '1.5'],
      ['semi', '1.234', ': number', '1.2340'],
      ['commas', '-1.5', ': number', '-1,5'],
      ['commas', '15', ': number', '15'],
      ...["'=A1'", "' @a'", "'-1+1'", "'+a-1'", "'\\ta'"].map((result) => [
        'csv',
        result,
        'left: a spreadsheet would run it as a formula',
      ]),
      [
        'csv',
        "'\\0'",
        'left: it needs a literal, which CSV and TSV do not have, or a type in the header',
      ],
      [
        'csv',
        "'a\\u202e'",
        '',
        '{ literals: false }',
        'left: no cell in this place reads back equal to it',
      ],
      ['csv', "'-1e5'", '-1e5'],
      ['csv', '-1', '-1'],
      [
        'csv',
        '[-1]',
        'left: it needs a literal, which CSV and TSV do not have, or a type in the header',
      ],
      [
        'csv',
        "'\\r'.padStart(2, 'a')",
        '',
        '{ literals: false }',
        'left: no cell in this place reads back equal to it',
      ],
      [
        'table',
        "' '",
        '',
        '{ literals: false }',
        'left: no cell in this place reads back equal to it',
      ],
      ['table', '1', '', '{ literals: false }', '1'],
      [
        'table',
        'null',
        '',
        '{ literals: false }',
        'left: it needs a literal, and "literals" is false',
      ],
      ['table', "'a'", ': number', 'left: it does not fit the type of its column'],
      [
        'table',
        "'a'",
        '',
        '{ types: { out: Number } }',
        'left: it does not fit the type of its column',
      ],
      ['table', '[() => {}]', 'left: it has a function'],
      ['table', '((a) => (a.push(a), a))([])', 'left: it has a cycle'],
      ['table', "'a'.repeat(10000)", 'a'.repeat(10000)],
      ...[
        "'a'.repeat(10001)",
        "['a'.repeat(9997)]",
        'Array(1e9)',
        'Array(60).fill().reduce((a) => [a, a], 0)',
        "raise(Error('a'.repeat(1e4)))",
      ].map((result) => ['table', result, 'left: it is over 10,000 characters']),
      ['table', 'Array(101).fill().reduce((a) => [a], 0)', 'left: it is nested too deeply'],
      ['table', 'Symbol()', 'left: it has a symbol that is unlike any other'],
      [
        'table',
        'new (class Vault { #a; })()',
        'left: it has an instance of Vault, which no literal can make',
      ],
      [
        'table',
        'Int8Array.of(1)',
        'left: it has an instance of Int8Array, which no literal can make',
      ],
      ['table', "/a/.exec('a')", ': expr', 'left: no cell reads back equal to it'],
      ['table', '({ get a() { throw Error("no"); } })', 'left: reading it threw: no'],
    ],
    'in %col1, for %col2',
    written,
  );
});
