// The packages on which suggest is measured, each with the two rows that its table starts from.

export const PACKAGES = [
  {
    name: 'range-parser',
    version: '1.2.1',
    columns: 'size: number | header | options: expr',
    rows: ['1000 | bytes=0-499 | {}', '150 | bytes=0-4,90-99 | { combine: true }'],
    // Its result is an array with a property, which no cell can hold.
    call: `(size, header, options) => {
      const ranges = subject(size, header, options);
      return Array.isArray(ranges) ? [ranges.type, ...ranges] : ranges;
    }`,
  },
  {
    name: 'bytes',
    version: '3.1.2',
    columns: 'value: expr | options: expr',
    rows: ['1024 | {}', "'1KB' | {}"],
  },
  {
    name: 'ms',
    version: '2.1.3',
    columns: 'value: expr | options: expr',
    rows: ["'2 days' | {}", '60000 | {}'],
  },
  {
    name: 'camelcase',
    version: '6.3.0',
    columns: 'input: expr | options: expr',
    rows: ["'foo-bar' | {}", "'Foo Bar' | {}"],
  },
  {
    name: 'pretty-bytes',
    version: '5.6.0',
    columns: 'bytes: expr | options: expr',
    rows: ['1337 | {}', '100 | {}'],
  },
  {
    name: 'pretty-ms',
    version: '7.0.1',
    columns: 'milliseconds: expr | options: expr',
    rows: ['1337 | {}', '90000 | {}'],
  },
  {
    name: 'normalize-url',
    version: '6.1.0',
    columns: 'url | options: expr',
    rows: ['example.com | {}', 'https://www.example.com/a/?b=1#c | {}'],
  },
  {
    name: 'word-wrap',
    version: '1.2.5',
    columns: 'text | options: expr',
    rows: ['one two three | { width: 8 }', 'hello | {}'],
  },
];
