// The limits, the options and the bytes of data files.

import { expect } from 'chai';
import { join } from 'node:path';
import { specifyEach, tableFile } from '../../src';
import { attempt, TableError } from '../../src/base/errors';
import { DataFile } from '../../src/files/data-file';
import { countRecords, readRecords } from '../../src/files/formats/csv-records';
import { readYamlItems } from '../../src/files/formats/yaml';
import { countYaml } from '../../src/files/formats/yaml-count';
import { absolutePath, displayPath, isSameFile } from '../../src/base/paths';
import * as limits from '../../src/base/limits';
import { START_DIRECTORY } from '../../src/base/system';
import { fileWith, folderWith } from '../support/files';
import { readingOf } from '../support/reading';

const read = (format, content, options = {}) =>
  readingOf(fileWith(`a.${format}`, content), content, options);
const words = (error) =>
  error instanceof TableError
    ? `${error.code} ${error.message.replace(/\n {2}\S*a\.\w+\b/, '').replaceAll('\n  ', ' / ')}`
    : error;

function withLimit(name, value, work) {
  const saved = limits[name];
  require('../../src/base/limits')[name] = value;
  try {
    return work();
  } finally {
    require('../../src/base/limits')[name] = saved;
  }
}

describe('under a limit of three rows', () => {
  // A file that is refused early is never parsed, so its broken end goes unseen.
  const NAMED = { takes: '{ a }' };
  specifyEach.yields(
    [
      { case: 'CSV at the limit', format: 'csv', content: 'a\n1\n2\n3', rows: 3 },
      { case: 'CSV over the limit', format: 'csv', content: 'a\n1\n2\n3\n4', rows: 'early' },
      {
        case: 'CSV with blank lines at its end',
        format: 'csv',
        content: '1\n2\n3\n\n\n',
        options: { header: false },
        rows: 3,
      },
      {
        case: 'CSV with no header, over the limit',
        format: 'csv',
        content: '11\n2\n3\n4',
        options: { header: false },
        rows: 'early',
      },
      {
        case: 'CSV whose title is not counted',
        format: 'csv',
        content: 'T\nU\na,b\n1,2\n1,2\n1,2',
        options: { takes: '{ a, b }' },
        rows: 3,
      },
      {
        case: 'CSV with a broken quote far down',
        format: 'csv',
        content: `a\n${'1\n'.repeat(300)}"`,
        rows: 'early',
      },
      { case: 'Markdown at the limit', format: 'md', content: '|a|\n|-|\n|1|\n|2|\n|3|', rows: 3 },
      {
        case: 'Markdown with a wide row over the limit',
        format: 'md',
        content: '|a|\n|-|\n|1|\n |  2|\n|3|\n|4|5|',
        rows: 'early',
      },
      {
        case: 'Markdown whose rules and comments are not counted',
        format: 'md',
        content: '|a|b|\n|-|-|\n|1|2|\n|---|---|\n|1|2|\n|1|2|\n# c|d|e',
        rows: 3,
      },
      { case: 'JSON at the limit', format: 'json', content: '[1, 2, 3]', rows: 3 },
      {
        case: 'JSON far over the limit, with a header',
        format: 'json',
        content: '[1, 2, 3, 4, 5, x',
        options: { header: true },
        rows: 'early',
      },
      {
        case: 'JSON over the limit, with a syntax error',
        format: 'json',
        content: '[1, 2, 3, x]',
        rows: 'early',
      },
      {
        case: 'JSON whose header is not counted',
        format: 'json',
        content: '[["a"], [1], [2], [3]]',
        options: { header: true },
        rows: 3,
      },
      {
        case: 'JSON whose first row is no header',
        format: 'json',
        content: '[["a"], [1], [2], [3]]',
        options: { ...NAMED, header: false },
        rows: 'early',
      },
      {
        case: 'JSON lists, taken by position',
        format: 'json',
        content: '[["a"], [1], [2], x]',
        rows: 'early',
      },
      {
        case: 'JSON objects, which have no header',
        format: 'json',
        content: '[{"a": ["b"]}, {}, {}, x]',
        options: NAMED,
        rows: 'early',
      },
      {
        case: 'JSON whose header a named test implies',
        format: 'json',
        content: '\n [ \n ["a"], [1], [2], [3]]',
        options: NAMED,
        rows: 3,
      },
      {
        case: 'JSON Lines with such a header',
        format: 'jsonl',
        content: '["a"]\n[1]\n[2]\n[3]',
        options: NAMED,
        rows: 3,
      },
      {
        case: 'YAML with such a header',
        format: 'yaml',
        content: '- [a]\n- [1]\n- [2]\n- [3]',
        options: NAMED,
        rows: 3,
      },
      {
        case: 'indented YAML with such a header',
        format: 'yaml',
        content: '  -  - a\n  - [1]\n  - [2]\n  - [3]',
        options: NAMED,
        rows: 3,
      },
      {
        case: 'YAML mappings that only hold lists',
        format: 'yaml',
        content: '- a: b - [c]\n- {}\n- {}\n- {',
        options: NAMED,
        rows: 'early',
      },
    ],
    { label: 'case', result: 'rows' },
    (format, content, options) => {
      const lines = withLimit('MAX_ROWS', 3, () => read(format, content, options));
      if (/^LIMIT.*rows ⏎ FILE ⏎ Split/.test(lines[0])) return 'early';
      return lines.every((line) => /^\d/.test(line)) ? lines.length : lines;
    },
  );

  specifyEach.yields(
    [
      { case: 'a file of truths may reach the limit', text: '- 1\n- 2\n- 3', count: 3 },
      {
        case: 'a file of truths over the limit is refused before it is parsed',
        text: '- 1\n- 2\n- 3\n- {',
        count: 'throws /over the limit of/',
      },
    ],
    { label: 'case' },
    (text) => withLimit('MAX_ROWS', 3, () => readYamlItems(new DataFile(text, {})).length),
  );

  it('refuses a long Markdown table from its top, before it finds a second heading', () => {
    const text = `# A\n|a|\n|-|\n${'|1|\n'.repeat(20)}\n# A\n`;
    const [line] = withLimit('MAX_ROWS', 10, () => read('md', text, { section: 'A' }));
    expect(line).to.match(/^LIMIT/);
  });
});

describe('the cheap looks at a file', () => {
  specifyEach.yields(
    [
      { case: 'from the second line on', text: 'a\nb\nc', from: 2, records: 2 },
      {
        case: 'comments and empty records are left out',
        text: 'a,#\n#b\n,,\n,c\n,',
        from: 0,
        records: 2,
      },
      { case: 'line ends inside quotes', text: '"a\n#b"\n"c""\n,"\nd', from: 0, records: 3 },
      { case: 'stray quotes open nothing', text: '5" pipe\n6" pipe\n7" pipe', from: 0, records: 3 },
      { case: 'quotes with padding', text: 'a,"b\nc"\na, "b\nc"\n  "b\nc"', from: 0, records: 3 },
      {
        case: 'a stray quote before a quoted cell',
        text: 'a,5" pipe\nb,"c""\nd"\ne',
        from: 0,
        records: 3,
      },
      { case: 'comments at the top', text: '#a\n#b\nc', from: 0, records: 1 },
    ],
    { label: 'case' },
    (text, from) =>
      countRecords(new DataFile(text, {}), { start: 0, delimiter: ',', comment: '#' }, from || 1),
  );

  specifyEach.yields(
    [
      { case: 'only as many records as are asked for', text: 'a\nb\nc', records: 2 },
      {
        case: 'commas in quotes are no cells',
        text: `"${','.repeat(20_000)}"\n${'a,'.repeat(15_000)}\n${'a,'.repeat(15_000)}`,
        records: 2,
      },
      {
        case: 'a line with too many cells',
        text: `a\n"b",${','.repeat(20_000)}\nc`,
        records: 'throws /1,000 columns/',
      },
    ],
    { desc: 'read the top of CSV: %case', label: 'case' },
    (text) => readRecords(new DataFile(text, {}), { start: 0, delimiter: ',' }, 2).length,
  );

  specifyEach.yields(
    [
      { case: 'a list after a directive', text: '%YAML 1.2\n---  \n  - 1\n  - 2', rows: 2 },
      {
        case: 'documents, without the empty ones',
        text: '--- a\n--- b\n---\n\n  c\n---\n...\n---\n# d\n---\n---\ne: --- f',
        rows: 4,
      },
      { case: 'a list with an end mark', text: '- a\n- b\n...\n', rows: 2 },
      { case: 'documents with comments', text: '--- # a\n1\n--- # b\n2\n---\n# c', rows: 2 },
      {
        case: 'commas in quotes and comments',
        text: "# a\n--- [ 'a, b', # c, d\n 'it''s, e', it's, [1, 2], \"\\\", f\", ]",
        rows: 5,
      },
      {
        case: 'a flow list under a key, with an anchor',
        text: 'a: 1\ntests: &t\n  [ {b: 1}, {b: 2} ]',
        rows: 2,
      },
      {
        case: "one key's lists in two documents",
        text: 'a: [1, 2, 3]\nt: [1, 2]\n---\nt:\n- 1',
        key: 't',
        rows: 3,
      },
      { case: 'negative numbers are no items', text: '-1\n-2', rows: 0 },
      { case: 'marks inside a line', text: '- a --- b\n- c ...', rows: 2 },
      {
        case: 'the list of mappings, and not the other',
        text: 'a: [b]\nc:\n  -   d: 1\n  - {e}\n  -  ff:\n     g',
        rows: 3,
      },
      { case: 'a list of texts with colons', text: 'a:\n- b:c\n- b:c', rows: 0 },
      { case: 'dashes after a key', text: 'a: - b: 1\nc: - d: 1', rows: 0 },
      { case: 'the list under the given key', text: 'a:\n  - 1\n  - 2\nb: - 3', key: 'a', rows: 2 },
      { case: 'a list of numbers under no given key', text: '{"a": [1, 2]}', rows: 0 },
      { case: 'that list under its key', text: '{"a": [1, 2]}', key: 'a', rows: 2 },
      { case: 'a list that is never closed', text: '[1, 2, 3', rows: 3 },
      { case: 'a mapping that is never closed', text: '{"a": 1', rows: 0 },
      { case: 'a backslash in single quotes', text: "['a\\', 'b', c#d, e]", rows: 4 },
      { case: 'documents after a directive', text: '%YAML 1.2\n---\na: 1\n---\nb: 1', rows: 2 },
      { case: 'a mark inside a block', text: 'a: |\n  ---\n  b', rows: 0 },
      { case: 'a list that ends at a smaller indentation', text: '  - 1\n  - 2\n- 3', rows: 2 },
      {
        case: 'a list of mappings behind comments and tags',
        text: 'my tests :   &anchor  !!seq   # cases\n  -  # first\n     # more\n     &one  !!map  {b: 1}\n  - {b: 2}',
        rows: 2,
      },
      {
        case: 'a key with a space, an anchor and a tag',
        text: 'my tests :   &anchor  !!seq   # cases\n  - 1\n  - 2',
        key: 'my tests',
        rows: 2,
      },
      {
        case: 'a key that only looks like it',
        text: 'my tests :   &anchor  !!seq   # cases\n  - 1\n  - 2',
        key: 'tests of mine',
        rows: 0,
      },
      { case: 'a key with no space after it', text: '{"tests":[1, 2]}', key: 'tests', rows: 2 },
      { case: 'a key that the file lacks', text: '- 1\n- 2', key: 'undefined', rows: 0 },
      {
        case: 'the top, where the list is under a key',
        text: 'tests:\n- a: 1\n- a: 2',
        key: [],
        rows: 0,
      },
    ],
    { desc: 'count the YAML rows of: %case', label: 'case', result: 'rows' },
    (text, key) => countYaml(text, { key }),
  );
});

describe('the size of a value in a file', () => {
  const nest = (levels, open = '[', close = ']') =>
    open.repeat(levels) + '1' + close.repeat(levels);
  specifyEach.yields(
    [
      { case: 'JSON at the limit of nesting', format: 'json', content: nest(101), error: '' },
      {
        case: 'JSON over it',
        format: 'json',
        content: `\n${nest(103)}`,
        error: 'nesting ⏎ FILE:2',
      },
      { case: 'YAML lists at the limit', format: 'yaml', content: nest(102), error: '' },
      { case: 'YAML lists over it', format: 'yaml', content: nest(103), error: 'nesting ⏎ FILE:1' },
      {
        case: 'YAML mappings over it',
        format: 'yaml',
        content: nest(102, '{a: ', '}'),
        error: 'nesting ⏎ FILE:1',
      },
      {
        case: 'an alias that takes a value over it',
        format: 'yaml',
        content: `a: &a ${nest(60)}\nb: ${nest(60).replace('1', '*a')}`,
        error: 'nesting ⏎ FILE:2',
      },
      {
        case: 'a merge adds no level',
        format: 'yaml',
        content: `<<: ${nest(101, '{a: ', '}')}`,
        error: '',
      },
      {
        case: 'aliases at the limit of size',
        format: 'yaml',
        content: '- &a abcdefghij\n- [*a, *a, *a]\n- *a',
        error: '',
      },
      {
        case: 'aliases in a list over it',
        format: 'yaml',
        content: '- &a abcdefghij\n- [*a, *a, *a, *a]',
        error: 'or bits ⏎ FILE:2',
      },
      {
        case: 'aliases in a mapping over it',
        format: 'yaml',
        content: '- &a abcdefghij\n- {a: *a, b: *a, c: *a, d: *a}',
        error: 'or bits ⏎ FILE:2',
      },
      {
        case: 'a long text with no alias',
        format: 'yaml',
        content: `- [${'a'.repeat(40)}]`,
        error: '',
      },
    ],
    { label: 'case' },
    (format, content) =>
      /(?:nesting|or bits) ⏎ FILE:\d|^[A-Z].*|$/.exec(
        withLimit('MAX_VALUE_SIZE', 30, () => read(format, content))[0].replace(/^LIMIT/, ''),
      )[0],
  );

  it('is bounded by that of the file', () => {
    const [fits, over] = ['abc', 'abcd'].map(
      (text) => withLimit('MAX_BYTES', 3, () => read('table', text))[0],
    );
    expect([fits, over.slice(0, 5)]).to.deep.equal(['1: yields "abc"', 'LIMIT']);
  });
});

describe('tableFile', () => {
  const FORMATS = 'table, txt, md, markdown, csv, tsv, json, jsonl, ndjson, yaml, yml';
  const wrong = (name, values, wanted) =>
    values.map((value) => [
      'a.csv',
      { [name]: value },
      `BAD_ARGUMENT the option "${name}" cannot be X / Make it ${wanted}.`,
    ]);
  specifyEach.yields(
    [
      ...wrong('format', ['xls'], `one of ${FORMATS}`),
      ...wrong('delimiter', [1, '"a', 'a"'], 'text with no quote or line end'),
      ...wrong('comment', [1, '"a', 'a"'], "text that opens a line, such as '#'"),
      ...wrong('key', [[null]], "a key, or a path such as ['suite', 'tests']"),
      [
        'a.xls',
        {},
        `BAD_FILE the extension ".xls" is not that of a known format / If it is one of ${FORMATS}, set the "format" option. Otherwise parse the file yourself, and pass its rows as an array.`,
      ],
      [
        'a.txt',
        { section: 'a' },
        'BAD_ARGUMENT the option "section" means nothing for the format txt / Remove it, or set the "format" option.',
      ],
      [
        'a.txt',
        { encoding: 'xutf-32le' },
        `BAD_ARGUMENT there is no encoding "xutf-32le" / Use a name that TextDecoder knows, such as 'utf-8', 'utf-16le', 'windows-1252' or 'shift_jis'.`,
      ],
      [
        'a.json',
        { filter: () => expect.fail('no') },
        'BAD_ARGUMENT "filter" threw on this item: no:1 /  1 / Correct the function. It is given every item, whatever its shape.',
      ],
      ...['a.json', 'a.ndjson', 'a.yml'].map((name) => [name, { filter: String }, 'read']),
    ],
    'with %col2 for %col1',
    (name, options) => {
      const result = attempt(() => tableFile(fileWith(name, '[1]'), options));
      return result instanceof TableError
        ? words(result).replace(/(?<=cannot be ).*?(?= \/)/, 'X')
        : 'read';
    },
  );

  specifyEach(['', null, 1], 'refuses the path %{path}', (path) => {
    expect(words(attempt(() => tableFile(path as never)))).to.match(
      /^BAD_ARGUMENT tableFile needs a path, but got .* \/ Pass it a string or a file: URL\.$/,
    );
  });

  it('cuts long lists of headings and of keys', () => {
    const names = (count) => Array.from({ length: count }, (_, n) => `n${n + 1}`);
    const headings = (count) =>
      read(
        'md',
        names(count)
          .map((name) => `# ${name}\n`)
          .join(''),
        { section: 'other' },
      )[0];
    const keys = (count) =>
      read(
        'yaml',
        names(count)
          .map((name) => `${name}: 1\n`)
          .join(''),
        { key: 'other' },
      )[0];
    const ends = [headings(12), headings(13), keys(20), keys(21)].map((text) => text.slice(-6));
    expect(ends).to.deep.equal(['"n12".', '"n12"…', '"n20".', '"n20"…']);
  });

  specifyEach.yields(
    [
      {
        case: 'an underlined heading with one below it',
        format: 'md',
        content: 'A\n===\n B \n---\n|a|\n|-|\n|1|',
        options: { section: 'A' },
        reading: '7: yields "1"',
      },
      {
        case: 'an underlined heading that the next one ends',
        format: 'md',
        content: 'A\n---\nB\n---\n|a|\n|-|\n|1|',
        options: { section: 'A' },
        reading: 'NO_ROWS: this section has no table ⏎ FILE:1',
      },
      {
        case: 'the exact heading before a like one',
        format: 'md',
        content: '# a\n# A\n|a|\n|-|\n|1|',
        options: { section: 'A' },
        reading: '5: yields "1"',
      },
      {
        case: 'a heading that is there twice',
        format: 'md',
        content: ' A\n===\n# A',
        options: { section: 'A' },
        reading: 'AMBIGUOUS: the heading "A" is here and at line 1 ⏎ FILE:3',
      },
      {
        case: 'a heading with a hash in it',
        format: 'md',
        content: '# C # sharp\n|a|\n|-|\n|1|',
        options: { section: 'c # Sharp' },
        reading: '4: yields "1"',
      },
      {
        case: 'spaces in a heading count',
        format: 'md',
        content: '# a b\n|a|\n|-|\n|1|',
        options: { section: 'ab' },
        reading: 'BAD_FILE: this file has no heading "ab" ⏎ FILE',
      },
      {
        case: 'marks of code inside a line',
        format: 'md',
        content: '~ a ``` b <pre>\n\n|a|\n|-|\n|1|',
        options: {},
        reading: '5: yields "1"',
      },
      {
        case: 'a fence that an info string does not close',
        format: 'md',
        content: '```\n```js\nx ```\n|b|\n|-|\n|2|\n```\n|a|\n|-|\n|1|',
        options: {},
        reading: '10: yields "1"',
      },
      {
        case: 'a table inside a list item',
        format: 'md',
        content: '- a\n\n  b\n\n    |a|\n    |-|\n    |1|',
        options: {},
        reading: '7: yields "1"',
      },
      {
        case: 'indented code after a list',
        format: 'md',
        content: '- a\n\nb\n\n    |a|\n    |-|\n    |1|',
        options: {},
        reading: 'NO_ROWS: this file has no table ⏎ FILE',
      },
      {
        case: 'a table inside a quotation',
        format: 'md',
        content: '   > |a|\n   > |-|\n   > |1|',
        options: {},
        reading: '3: yields "1" from "     |1|"',
      },
      {
        case: 'a row that starts with a hash',
        format: 'md',
        content: 'a|b\n-|-\n|1|2|\n #3|x',
        options: {},
        reading:
          'AMBIGUOUS: this line may be a comment, or a row whose first cell starts with # ⏎ FILE:4',
      },
      {
        case: 'a number keeps its spelling',
        format: 'yaml',
        content: '[-.55, 1.5e-1, x1.5, false, xtrue, 0123x, 01.5]',
        options: {},
        reading: '1: yields -.55 from "-.55"',
      },
      {
        case: 'rows under a merged key',
        format: 'yaml',
        content: '<<: [{t: [{a: 1}]}]',
        options: { key: 't' },
        reading: '1: yields 1 from "{a: 1}"',
      },
      {
        case: 'a whole number with zeros that loses digits',
        format: 'yaml',
        content: '[9007199254740993.00]',
        options: {},
        reading: 'BAD_CELL: this would lose digits as a number ⏎ FILE:1',
      },
      {
        case: 'one with a bare point',
        format: 'yaml',
        content: '[-9007199254740993.]',
        options: {},
        reading: 'BAD_CELL: this would lose digits as a number ⏎ FILE:1',
      },
      {
        case: 'a fraction may be rounded',
        format: 'yaml',
        content: '[9007199254740993.05, 1e+300]',
        options: {},
        reading: '1: yields 9007199254740993.05 from "9007199254740993.05"',
      },
      {
        case: "a value that is also a key's name",
        format: 'json',
        content: '{"a": "t", "t": [{"b": 1}]}',
        options: {},
        reading: '1: yields 1 from "{\\"b\\": 1}"',
      },
    ],
    { label: 'case' },
    (format, content, options) =>
      read(format, content, options)[0].split(' ⏎ ').slice(0, 2).join(' ⏎ '),
  );
});

describe('paths', () => {
  it('are the same file from the start, or from where the shell is', () => {
    const [folder, { PWD }] = [folderWith({ 'a.js': '' }), process.env];
    process.env.PWD = folder;
    const answers = [
      ['package.json', './package.json'],
      [join(folder, 'a.js'), 'a.js'],
      ['package.json', 'a.js'],
      ['gone', 'gone'],
    ].map(([a, b]) => isSameFile(a, b));
    process.env.PWD = PWD;
    expect(answers).to.deep.equal([true, true, false, false]);
    expect([displayPath(START_DIRECTORY), absolutePath('a')]).to.deep.equal([
      START_DIRECTORY,
      join(START_DIRECTORY, 'a'),
    ]);
  });
});
