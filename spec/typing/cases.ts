// This file is compiled, not run. `npm run compat` compiles it with other versions of TypeScript.

import {
  fields,
  outline,
  parseTable,
  specifyEach,
  table,
  TableError,
  tableFile,
  truthTest,
  type ErrorCode,
  type FileOptions,
  type Options,
} from 'specify-each';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function is<Expected>(): <Actual>(
  actual: Actual,
  ...wrong: Same<Actual, Expected> extends true ? [] : [never]
) => void;
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Any = any;

// @ts-expect-error: the check itself can fail
is<string>()(1 as Any);

const TYPED = `
  #| n: number | when: date | note: string? | word |
   | 1         | 2024-01-01 |               | a    |
`;

specifyEach(TYPED, function (n, when, note, word, done) {
  is<number>()(n);
  is<Date>()(when);
  is<string | null>()(note);
  is<string>()(word);
  is<Mocha.Done>()(done);
  is<Mocha.Context>()(this);
});
specifyEach.only(TYPED, '%n', (n) => is<number>()(n));
specifyEach.skip(TYPED, null, async (n) => is<number>()(n));
specifyEach(TYPED, (...cells) => is<4>()(cells.length));
specifyEach(TYPED, { types: { word: 'bigint' } }, (n, when, note, word) => is<bigint>()(word));
specifyEach.named(TYPED, { types: { n: (text) => text.split(',') } }, ({ n }) => is<string[]>()(n));
specifyEach.named.only(
  TYPED,
  { desc: (row, n) => `${row.word} ${n.toFixed()}` },
  function ({ when }, done) {
    is<Date>()(when);
    is<Mocha.Done>()(done);
    is<Mocha.Context>()(this);
  },
);
outline(':n', TYPED, ({ n }) => is<number>()(n));
outline(':n', TYPED, { types: { word: 'boolean?' } }, ({ word }) => is<boolean | null>()(word));
outline(TYPED, function ({ n }) {
  is<number>()(n);
  is<Mocha.Suite>()(this);
});
outline.skip(TYPED, { timeout: '2s' }, ({ n }) => is<number>()(n));

// @ts-expect-error: a number has no trim
specifyEach(TYPED, (n) => n.trim());
// @ts-expect-error: the column is not a string
specifyEach(TYPED, (n: string) => n);
// @ts-expect-error: an annotation cannot add a column
specifyEach.named(TYPED, (row: { n: number; m: number }) => row);
// @ts-expect-error: the note may be null
specifyEach.named(TYPED, ({ note }) => note.length);
// @ts-expect-error: there is no such key
specifyEach.named(TYPED, ({ wen }) => wen);
// @ts-expect-error: there are too many parameters
specifyEach(TYPED, (a, b, c, d, done, more) => more);
// @ts-expect-error: there is no such option
specifyEach(TYPED, { timeuot: 1, retries: 1 }, () => {});
// @ts-expect-error: the table comes first
specifyEach(() => {}, TYPED);

// Text that the compiler cannot read takes annotations or a type argument, and no cast.
declare const text: string;
specifyEach(text, (a, b) => is<Any>()(b));
specifyEach(`| ${text} |`, (a: number) => a);
specifyEach(table`${1} | ${'a'}`, (a: number, b: string, done: Mocha.Done) => done());
specifyEach<[number, string]>(text, (a, b) => is<string>()(b));
specifyEach<[number]>(text, 'title', (a, done) => is<Mocha.Done>()(done));
specifyEach(table<[number]>`${1}`, (a) => is<number>()(a));
specifyEach.named(tableFile('a.csv'), ({ a }: { a: string }) => a);
specifyEach.named(tableFile<{ a: Date }>('a.yaml'), ({ a }) => is<Date>()(a));
specifyEach.named(tableFile('a.csv'), { types: { a: 'number' } }, ({ a }) => is<number>()(a));
specifyEach.named(text, { types: { a: 'number' } }, (row: { a: number; b: string }) => row);
// @ts-expect-error: the annotation contradicts the types option
specifyEach.named(text, { types: { a: 'number' } }, (row: { a: string }) => row);
specifyEach.named<{ a: number }>(text, ({ a }) => is<number>()(a));
interface Person {
  age: number;
}
outline<Person>(':age', tableFile('a.json'), ({ age }) => is<number>()(age));
specifyEach.named(tableFile('a.json'), (person: Person) => person);

const SUMS = fields('a', 'b').values(1, 'x').values(2, null);
specifyEach(SUMS, (a) => is<number>()(a));
outline(':a', SUMS, ({ b }) => is<string | null>()(b));
// @ts-expect-error: a value is missing
SUMS.values(1);
// @ts-expect-error: there is a value too many
SUMS.values(1, 2, 3);

specifyEach(
  [
    [1, 'a'],
    [2, 'b'],
  ],
  (n, word) => is<string>()(word),
);
specifyEach([[1, 'a']] as const, (n) => is<1>()(n));
specifyEach(new Set([1, 2]), (n) => is<number>()(n));
specifyEach(new Map([['a', 1]]), (key, n) => is<number>()(n));
specifyEach.named([{ n: 1 }], ({ n }) => is<number>()(n));
function* people() {
  yield { age: 1 };
}
outline(people(), ({ age }) => is<number>()(age));
// @ts-expect-error: there is no such key
specifyEach.named([{ n: 1 }], ({ m }) => m);
// @ts-expect-error: a number is not a table
specifyEach(1, () => {});

class Cat {
  mood = 'calm';
  pet(where: string) {
    return where;
  }
}
truthTest(Cat, 'pet');
truthTest(Cat, 'pet', { tester: async () => new Cat(), map: (truth) => ({ ...truth }) });
// @ts-expect-error: that is not a method
truthTest(Cat, 'mood');
// @ts-expect-error: there is no such format
tableFile('a', { format: 'xls' });

is<string>()(parseTable('a').rows[0].cells[0].text);
declare const error: TableError;
is<number | undefined>()(error.location.line);

const DURATIONS = '#| text | millis: number |\n| 1s | 1000 |';
declare function ms(text: string): number;
declare function ms(millis: number): string;
specifyEach.yields(DURATIONS, ms);
specifyEach.yields(DURATIONS, (text) => (is<string>()(text), text.length));
specifyEach.yields(DURATIONS, '%text', async (text) => text.length);
specifyEach.yields.only(DURATIONS, (text: string, radix?: number) => parseInt(text, radix) || null);
specifyEach.yields.skip(DURATIONS, { timeout: 1 }, JSON.parse);
specifyEach.yields('#| text | length |\n| a | ? |', (text) => text.length);
specifyEach.yields('| a | ? |', (text) => text.length);
specifyEach.yields(
  [
    [1, 2],
    [-1, 'throws'],
  ],
  (n) => n * 2,
);
specifyEach.yields(tableFile<[string, number]>('a.csv'), (text) => text.length);
specifyEach.yields<[string, number]>(tableFile('a.csv'), (text) => text.length);
specifyEach.yields(tableFile('a.csv'), ms);
// @ts-expect-error: the input is text
specifyEach.yields(DURATIONS, (n: number) => n);
// @ts-expect-error: the last column is no input
specifyEach.yields(DURATIONS, (text: string, millis: number) => millis);
// @ts-expect-error: the result is text
specifyEach.yields(DURATIONS, (text) => text);
// @ts-expect-error: the result is text
specifyEach.yields(DURATIONS, null, async (text: string) => text);
// @ts-expect-error: the result is no date
specifyEach.yields('#| a | b |\n| 1 | 2 |', { types: { b: 'date' } }, Number);
// @ts-expect-error: the result is text
specifyEach.yields([[1, 2]], String);
// @ts-expect-error: the result is text
specifyEach.yields<[string, number]>(tableFile('a.csv'), (text) => text);

specifyEach('#| level | n |\n| low | 1 |', { types: { level: ['low', 'high'] } }, (level, n) => {
  is<'low' | 'high'>()(level);
  is<string>()(n);
});
specifyEach.named(tableFile('a.csv'), { types: { level: ['low'] } }, ({ level }) =>
  is<'low'>()(level),
);
specifyEach('#| n: number |\n| {1, 2} |', { sets: 'pairs' }, (n) => is<number>()(n));
specifyEach([[new Set([1]), 'a']], { sets: 'all' }, (n, text) => [
  is<number>()(n),
  is<string>()(text),
]);
specifyEach([[new Set([1])]], (set) => is<Set<number>>()(set));
specifyEach.named([{ n: new Set([1]) }], { sets: 'all' }, ({ n }) => is<number>()(n));
outline(
  fields('n')
    .values(new Set([1]))
    .values(2),
  { sets: 'all' },
  ({ n }) => void n.toFixed(),
);
// @ts-expect-error: there is no such way
specifyEach('| 1 |', { sets: 'some' }, () => {});
specifyEach([['a', 1], ['b']], (text, n, done) => {
  is<string>()(text);
  is<number | undefined>()(n);
  done();
});
specifyEach([['a', 1], ['b'], ['c', true]] as const, (text, n = 1) => is<1 | true>()(n));
specifyEach.yields(
  [
    ['1', 1],
    ['f', 16, 15],
  ],
  parseInt,
);

const USERS = `
  #| case | url | status: number | body.name |
   | one  | /1  | 200            | Ada       |
`;
declare function get(url: string): Promise<{ status: number; body: { name: string } }>;
specifyEach(USERS, { label: 'case' }, (url, status) => [is<string>()(url), is<number>()(status)]);
specifyEach.named(USERS, { label: 'case' }, (row) => is<number>()(row.status));
specifyEach.yields(
  USERS,
  { label: 'case', outputs: ['status', 'body.name'], tolerance: '1%' },
  get,
);
specifyEach.yields(USERS, { outputs: ['status', 'body.name'] }, (name, url) => get(name + url));
specifyEach.yields('n: number | twice: number | why\n1 | 2 | x', { label: 'why' }, (n) => n * 2);
specifyEach.yields('#| a.0: number? | n: number |\n| 1 | 1 |', { outputs: ['a.0'] }, (n) => ({
  a: [n],
}));
specifyEach.yields(tableFile('a.csv'), { label: 'case', outputs: ['status'], tolerance: 1 }, get);
specifyEach(fields('why', 'n').values('x', 1), { label: 'why' }, (n) => is<number>()(n));
const PARTS = { label: 'case', outputs: ['status', 'body.name'] } as const;
const TWICE = '#| n: number | twice: number | why |\n| 1 | 2 | x |';
// @ts-expect-error: the input is text
specifyEach.yields(USERS, PARTS, (url: number) => get(`${url}`));
// @ts-expect-error: the status is a number
specifyEach.yields(USERS, PARTS, (url) => ({ status: url }));
// @ts-expect-error: there is no status
specifyEach.yields(USERS, PARTS, (url: string) => ({ code: url }));
specifyEach.yields(USERS, PARTS, (url: string) =>
  url ? { status: url === '/' ? 1 : null } : null,
);
// @ts-expect-error: the result is in the column before the label
specifyEach.yields(TWICE, { label: 'why' }, (n) => `${n}`);
// @ts-expect-error: a tolerance in a string is a percentage
specifyEach.yields('| 1 | 1 |', { tolerance: '0.1' }, Number);

// The option `result`, and matchers.
const RENDERED = '#| text | size: number | example: number |\n| a | 1 | 7 |';
specifyEach.yields(RENDERED, { result: 'size' }, (text) => text.length);
specifyEach.yields(RENDERED, { result: 'size' }, (text, example) => text.length + example);
specifyEach.yields(tableFile('a.json'), { result: 'html' }, (text: string) => text);
// @ts-expect-error: the result's column holds numbers
specifyEach.yields(RENDERED, { result: 'size' }, (text) => text);
// @ts-expect-error: the result is not an input
specifyEach.yields(RENDERED, { result: 'text' }, (size: string) => size);
// @ts-expect-error: there is no such column
specifyEach.yields(RENDERED, { result: 'length' }, () => 1);
// @ts-expect-error: only one of the two can be given
specifyEach.yields(RENDERED, { result: 'size', outputs: ['example'] }, () => ({ example: 1 }));
declare const matcher: { asymmetricMatch(actual: unknown): boolean };
specifyEach.yields(fields('n', 'is').values(1, matcher), (n) => n * 2);
specifyEach.yields(fields('n', 'is').values(1, { id: matcher }), (n) => ({ id: n }));

// The exported types.
is<Options['result']>()('html' as string | undefined);
is<FileOptions['section']>()('Prices' as string | undefined);
is<ErrorCode>()((null as unknown as TableError).code);

// The option `unchecked`.
specifyEach.yields(RENDERED, { result: 'size', unchecked: ['example'] }, (text) => text.length);
// @ts-expect-error: there is no such column
specifyEach.named(RENDERED, { unchecked: ['note'] }, () => {});

// The option `allowEffects`.
specifyEach.named(RENDERED, { allowEffects: true }, () => {});
