// The limits, the options and the bytes of data files.

import { expect } from 'chai';
import { join } from 'node:path';
import { specifyEach, tableFile } from '../../src';
import { attempt, TableError } from '../../src/base/errors';
import { DataFile } from '../../src/files/data-file';
import { warn } from '../../src/base/warn';
import { decode } from '../../src/files/decode';
import { countRecords, readRecords } from '../../src/files/formats/csv-records';
import { readYamlItems } from '../../src/files/formats/yaml';
import { countYaml } from '../../src/files/formats/yaml-count';
import { absolutePath, displayPath, isSameFile } from '../../src/base/paths';
import { fileProblem } from '../../src/files/read';
import { encodeWindows1252, isPlausiblyWindows1252 } from '../../src/files/windows-1252';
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
  // prettier-ignore
  specifyEach.yields([
    ['csv', 'a\n1\n2\n3', 3],
    ['csv', 'a\n1\n2\n3\n4', 'early'],
    ['csv', '1\n2\n3\n\n\n', { header: false }, 3],
    ['csv', '11\n2\n3\n4', { header: false }, 'early'],
    ['csv', 'T\nU\na,b\n1,2\n1,2\n1,2', { takes: '{ a, b }' }, 3],
    ['csv', `a\n${'1\n'.repeat(300)}"`, 'early'],
    ['md', '|a|\n|-|\n|1|\n|2|\n|3|', 3],
    ['md', '|a|\n|-|\n|1|\n |  2|\n|3|\n|4|5|', 'early'],
    ['md', '|a|b|\n|-|-|\n|1|2|\n|---|---|\n|1|2|\n|1|2|\n# c|d|e', 3],
    ['json', '[1, 2, 3]', 3],
    ['json', '[1, 2, 3, 4, 5, x', { header: true }, 'early'],
    ['json', '[1, 2, 3, x]', 'early'],
    ['json', '[["a"], [1], [2], [3]]', { header: true }, 3],
    ['json', '[["a"], [1], [2], [3]]', { ...NAMED, header: false }, 'early'],
    ['json', '[["a"], [1], [2], x]', 'early'],
    ['json', '[{"a": ["b"]}, {}, {}, x]', NAMED, 'early'],
    ['json', '\n [ \n ["a"], [1], [2], [3]]', NAMED, 3],
    ['jsonl', '["a"]\n[1]\n[2]\n[3]', NAMED, 3],
    ['yaml', '- [a]\n- [1]\n- [2]\n- [3]', NAMED, 3],
    ['yaml', '  -  - a\n  - [1]\n  - [2]\n  - [3]', NAMED, 3],
    ['yaml', '- a: b - [c]\n- {}\n- {}\n- {', NAMED, 'early'],
  ], '%col1 case %#', (format, content, options) => {
    const lines = withLimit('MAX_ROWS', 3, () => read(format, content, options));
    return /^LIMIT.*rows ⏎ FILE ⏎ Split/.test(lines[0]) ? 'early' : lines.every((line) => /^\d/.test(line)) ? lines.length : lines;
  });

  specifyEach.yields(
    [
      ['- 1\n- 2\n- 3', 3],
      ['- 1\n- 2\n- 3\n- {', 'throws /over the limit of/'],
    ],
    'a file of truths, case %#',
    (text) => withLimit('MAX_ROWS', 3, () => readYamlItems(new DataFile(text, {})).length),
  );

  it('refuses a long Markdown table from its top, before it finds a second heading', () => {
    const text = `# A\n|a|\n|-|\n${'|1|\n'.repeat(20)}\n# A\n`;
    const [line] = withLimit('MAX_ROWS', 10, () => read('md', text, { section: 'A' }));
    expect(line).to.match(/^LIMIT/);
  });
});

describe('the cheap looks at a file', () => {
  // prettier-ignore
  specifyEach.yields([
    ['a\nb\nc', 2, 2],
    ['a,#\n#b\n,,\n,c\n,', 0, 2],
    ['"a\n#b"\n"c""\n,"\nd', 0, 3],
    ['5" pipe\n6" pipe\n7" pipe', 0, 3],
    ['a,"b\nc"\na, "b\nc"\n  "b\nc"', 0, 3],
    ['a,5" pipe\nb,"c""\nd"\ne', 0, 3],
    ['#a\n#b\nc', 0, 1],
  ], 'count %col3 CSV records in case %#', (text, from) => countRecords(new DataFile(text, {}), { start: 0, delimiter: ',', comment: '#' }, from || 1));

  // prettier-ignore
  specifyEach.yields([
    ['a\nb\nc', 2],
    [`"${','.repeat(20_000)}"\n${'a,'.repeat(15_000)}\n${'a,'.repeat(15_000)}`, 2],
    [`a\n"b",${','.repeat(20_000)}\nc`, 'throws /1,000 columns/'],
  ], 'read the top of CSV case %#', (text) => readRecords(new DataFile(text, {}), { start: 0, delimiter: ',' }, 2).length);

  // prettier-ignore
  specifyEach.yields([
    ['%YAML 1.2\n---  \n  - 1\n  - 2', 2],
    ['--- a\n--- b\n---\n\n  c\n---\n...\n---\n# d\n---\n---\ne: --- f', 4],
    ['- a\n- b\n...\n', 2],
    ['--- # a\n1\n--- # b\n2\n---\n# c', 2],
    ["# a\n--- [ 'a, b', # c, d\n 'it''s, e', it's, [1, 2], \"\\\", f\", ]", 5],
    ['a: 1\ntests: &t\n  [ {b: 1}, {b: 2} ]', 2],
    ['a: [1, 2, 3]\nt: [1, 2]\n---\nt:\n- 1', 't', 3],
    ['-1\n-2', 0],
    ['- a --- b\n- c ...', 2],
    ['a: [b]\nc:\n  -   d: 1\n  - {e}\n  -  ff:\n     g', 3],
    ['a:\n- b:c\n- b:c', 0],
    ['a: - b: 1\nc: - d: 1', 0],
    ['a:\n  - 1\n  - 2\nb: - 3', 'a', 2],
    ['{"a": [1, 2]}', 0],
    ['{"a": [1, 2]}', 'a', 2],
    ['[1, 2, 3', 3],
    ['{"a": 1', 0],
    ["['a\\', 'b', c#d, e]", 4],
    ['%YAML 1.2\n---\na: 1\n---\nb: 1', 2],
    ['a: |\n  ---\n  b', 0],
    ['  - 1\n  - 2\n- 3', 2],
    ['my tests :   &anchor  !!seq   # cases\n  -  # first\n     # more\n     &one  !!map  {b: 1}\n  - {b: 2}', 2],
    ['my tests :   &anchor  !!seq   # cases\n  - 1\n  - 2', 'my tests', 2],
    ['my tests :   &anchor  !!seq   # cases\n  - 1\n  - 2', 'tests of mine', 0],
    ['{"tests":[1, 2]}', 'tests', 2],
    ['- 1\n- 2', 'undefined', 0],
    ['tests:\n- a: 1\n- a: 2', [], 0],
  ], 'count the YAML rows of case %#', (text, key) => countYaml(text, { key }));
});

describe('the size of a value in a file', () => {
  const nest = (levels, open = '[', close = ']') =>
    open.repeat(levels) + '1' + close.repeat(levels);
  // prettier-ignore
  specifyEach.yields([
    ['json', nest(101), ''],
    ['json', `\n${nest(103)}`, 'nesting ⏎ FILE:2'],
    ['yaml', nest(102), ''],
    ['yaml', nest(103), 'nesting ⏎ FILE:1'],
    ['yaml', nest(102, '{a: ', '}'), 'nesting ⏎ FILE:1'],
    ['yaml', `a: &a ${nest(60)}\nb: ${nest(60).replace('1', '*a')}`, 'nesting ⏎ FILE:2'],
    ['yaml', `<<: ${nest(101, '{a: ', '}')}`, ''],
    ['yaml', '- &a abcdefghij\n- [*a, *a, *a]\n- *a', ''],
    ['yaml', '- &a abcdefghij\n- [*a, *a, *a, *a]', 'or bits ⏎ FILE:2'],
    ['yaml', '- &a abcdefghij\n- {a: *a, b: *a, c: *a, d: *a}', 'or bits ⏎ FILE:2'],
    ['yaml', `- [${'a'.repeat(40)}]`, ''],
  ], '%col1 case %#', (format, content) => /(?:nesting|or bits) ⏎ FILE:\d|^[A-Z].*|$/.exec(withLimit('MAX_VALUE_SIZE', 30, () => read(format, content))[0].replace(/^LIMIT/, ''))[0]);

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
  // prettier-ignore
  specifyEach.yields([
    ...wrong('format', ['xls'], `one of ${FORMATS}`),
    ...wrong('delimiter', [1, '"a', 'a"'], 'text with no quote or line end'),
    ...wrong('comment', [1, '"a', 'a"'], "text that opens a line, such as '#'"),
    ...wrong('key', [[null]], "a key, or a path such as ['suite', 'tests']"),
    ['a.xls', {}, `BAD_FILE the extension ".xls" is not that of a known format / If it is one of ${FORMATS}, set the "format" option. Otherwise parse the file yourself, and pass its rows as an array.`],
    ['a.txt', { section: 'a' }, 'BAD_ARGUMENT the option "section" means nothing for the format txt / Remove it, or set the "format" option.'],
    ['a.txt', { encoding: 'xutf-32le' }, `BAD_ARGUMENT there is no encoding "xutf-32le" / Use a name that TextDecoder knows, such as 'utf-8', 'utf-16le', 'windows-1251' or 'shift_jis'.`],
    ['a.json', { filter: () => expect.fail('no') }, 'BAD_ARGUMENT "filter" threw on this item: no:1 /  1 / Correct the function. It is given every item, whatever its shape.'],
    ...['a.json', 'a.ndjson', 'a.yml'].map((name) => [name, { filter: String }, 'read']),
  ], 'with %col2 for %col1', (name, options) => {
    const result = attempt(() => tableFile(fileWith(name, '[1]'), options));
    return result instanceof TableError ? words(result).replace(/(?<=cannot be ).*?(?= \/)/, 'X') : 'read';
  });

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

  // prettier-ignore
  specifyEach.yields([
    ['md', 'A\n===\n B \n---\n|a|\n|-|\n|1|', { section: 'A' }, '7: yields "1"'],
    ['md', 'A\n---\nB\n---\n|a|\n|-|\n|1|', { section: 'A' }, 'NO_ROWS: this section has no table ⏎ FILE:1'],
    ['md', '# a\n# A\n|a|\n|-|\n|1|', { section: 'A' }, '5: yields "1"'],
    ['md', ' A\n===\n# A', { section: 'A' }, 'AMBIGUOUS: the heading "A" is here and at line 1 ⏎ FILE:3'],
    ['md', '# C # sharp\n|a|\n|-|\n|1|', { section: 'c # Sharp' }, '4: yields "1"'],
    ['md', '# a b\n|a|\n|-|\n|1|', { section: 'ab' }, 'BAD_FILE: this file has no heading "ab" ⏎ FILE'],
    ['md', '~ a ``` b <pre>\n\n|a|\n|-|\n|1|', {}, '5: yields "1"'],
    ['md', '```\n```js\nx ```\n|b|\n|-|\n|2|\n```\n|a|\n|-|\n|1|', {}, '10: yields "1"'],
    ['md', '- a\n\n  b\n\n    |a|\n    |-|\n    |1|', {}, '7: yields "1"'],
    ['md', '- a\n\nb\n\n    |a|\n    |-|\n    |1|', {}, 'NO_ROWS: this file has no table ⏎ FILE'],
    ['md', '   > |a|\n   > |-|\n   > |1|', {}, '3: yields "1" from "     |1|"'],
    ['md', 'a|b\n-|-\n|1|2|\n #3|x', {}, 'AMBIGUOUS: this line may be a comment, or a row whose first cell starts with # ⏎ FILE:4'],
    ['yaml', '[-.55, 1.5e-1, x1.5, false, xtrue, 0123x, 01.5]', {}, '1: yields -.55 from "-.55"'],
    ['yaml', '<<: [{t: [{a: 1}]}]', { key: 't' }, '1: yields 1 from "{a: 1}"'],
    ['yaml', '[9007199254740993.00]', {}, 'BAD_CELL: this would lose digits as a number ⏎ FILE:1'],
    ['yaml', '[-9007199254740993.]', {}, 'BAD_CELL: this would lose digits as a number ⏎ FILE:1'],
    ['yaml', '[9007199254740993.05, 1e+300]', {}, '1: yields 9007199254740993.05 from "9007199254740993.05"'],
    ['json', '{"a": "t", "t": [{"b": 1}]}', {}, '1: yields 1 from "{\\"b\\": 1}"'],
  ], 'reads %col1 case %#', (format, content, options) => read(format, content, options)[0].split(' ⏎ ').slice(0, 2).join(' ⏎ '));
});

describe('the bytes of a file', () => {
  const REMEDY = `Save it as UTF-8, or name its encoding with the "encoding" option, as in { encoding: 'shift_jis' }.`;
  const BINARY =
    'ENCODING this file is not text: it has zero bytes, as a spreadsheet or an archive does / Export it as CSV. If it is text, name its encoding with the "encoding" option.';
  // prettier-ignore
  specifyEach.yields([
    ['\0a\0b', 'ab'],
    ['\0\0\0a', 'UTF32BE', 'a'],
    ['a\0\0\0', 'utf-32le', 'a'],
    ['\xef\xbb\xbf\xef\xbb\xbfa\x1a', 'a'],
    ['\x1aa\xef\xbb\xbf', '\x1aa\ufeff'],
    ['PK\x03\x04', BINARY],
    [`${'a'.repeat(99)}\0`, BINARY],
    ['a\rb\r\n\xff', 'utf8', `ENCODING this file is not valid UTF-8 / F:3 / ${REMEDY}`],
    ['a', 'utf-16le', `ENCODING this file is not valid UTF-16LE / F / ${REMEDY}`],
  ], 'are decoded in case %#', (bytes, option) => words(attempt(() => decode(Buffer.from(bytes, 'latin1'), 'F', option, warn))));

  // prettier-ignore
  specifyEach.yields([
    ['caf\xe9\xa0\xbb', true],
    ['x \xf0\x80\x80 x \xe9', true],
    ['\xe2\x82\xac5 caf\xe9\xa0\xbb', false],
    ['x \xf0\xa0\xa0\xa0 x \xe9', false],
  ], 'may be Windows-1252 in case %#', (bytes) => isPlausiblyWindows1252(Buffer.from(bytes, 'latin1')));

  it('are made for Windows-1252', () => {
    expect([...encodeWindows1252('a€Ÿé東')]).to.deep.equal([0x61, 0x80, 0x9f, 0xe9, 0x3f]);
  });

  specifyEach.yields(
    `
      #| code    | problem                      |
       | EACCES  | permission is denied         |
       | EPERM   | permission is denied         |
       | ENOSPC  | the disk is full             |
       | ENOTDIR | it does not exist            |
       | EROFS   | the file system is read-only |
    `,
    (code) => fileProblem('read', { code }).problem.replace('this file cannot be read: ', ''),
  );

  it('may be out of reach', () => {
    const remedies = ['ENOTDIR', 'EACCES', undefined].map((code) =>
      fileProblem('read', { code }).remedy.slice(0, 20),
    );
    expect(remedies).to.deep.equal([
      'Check the path. A re',
      'Check the path and i',
      'Check the path and i',
    ]);
  });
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
