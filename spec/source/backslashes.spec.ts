// Each source is written to a file and loaded, since only the file shows a backslash that was lost.

import { expect } from 'chai';
import fs from 'node:fs';
import { join } from 'node:path';
import sinon from 'sinon';
import { specifyEach, table, TableError } from '../../src';
import { attempt } from '../../src/base/errors';
import { folderWith } from '../support/files';
import { titlesOf } from '../support/mocha';

const HEAD = `const { specifyEach: each, outline, table, truthTest } = require(${JSON.stringify(join(__dirname, '../../src'))}), f = (...cells) => {};`;

/** The line and the escape of the error that a spec gives, or else `none`. "~" stands for a backtick. */
function errorIn(source, others = {}) {
  const files = Object.entries({ 'a.js': `${HEAD}\n${source}`, ...others });
  const folder = folderWith(
    Object.fromEntries(files.map(([name, text]) => [name, text.replaceAll('~', '`')])),
  );
  const error = attempt(() => titlesOf(() => require(join(folder, 'a.js'))));
  if (!(error instanceof TableError)) return 'none';
  const { file, line } = error.location;
  return `${file.slice(-4)}:${line} ${/takes the backslash out of (\S+),/.exec(error.message)?.[1]}`;
}

const raw = String.raw;

describe('a backslash that JavaScript drops', () => {
  afterEach(() => sinon.restore());

  specifyEach.yields(
    [
      ['a cell', raw`each(~| a |` + '\n' + raw`| ^\d+$ |~, f)`, raw`a.js:3 \d`],
      ['a string', raw`each('| a |\n| \. |', f)`, raw`a.js:2 \.`],
      ['a header', raw`each("#| a\-b |\n| 1 |", f)`, raw`a.js:2 \-`],
      ['a constant', raw`const T = ~| \w |~;` + '\neach(T, f)', raw`a.js:2 \w`],
      ['an outline', raw`outline('t', ~a\n\w~, f)`, raw`a.js:2 \w`],
      ['a literal', raw`each('| ~/\s/~ |', f)`, raw`a.js:2 \s`],
      ['a set', raw`each('| {1\,5, 2} |', { sets: 'all' }, f)`, raw`a.js:2 \,`],
      ['a pipe that then splits its cell', raw`each('| a\|b |', f)`, raw`a.js:2 \|`],
      ['a row with a comment', raw`each('| \d | # why', f)`, raw`a.js:2 \d`],
      ['a template with a value', 'each(~| ${1} | \\d |~, f)', raw`a.js:2 \d`],
      ['a file with CRLF', 'each(~| a |\r\n| \\d |~, f)', raw`a.js:3 \d`],
      ['the twin of a right table', 'each(~| d |~, f);\neach(~| \\d |~, f)', raw`a.js:3 \d`],
      ['a table behind a wrapper', 'const my = (t) => each(t, f);\nmy(~| \\d |~)', raw`a.js:3 \d`],
      [
        'the data of a truth test',
        raw`truthTest(Set, 'has', { data: '{ input: \d, output: 1 }' })`,
        raw`a.js:2 \d`,
      ],
      ['a doubled backslash', raw`each(~| ^\\d+$ |~, f)`, 'none'],
      ['the table tag', raw`each(table~| ^\d+$ |~, f)`, 'none'],
      ['String.raw', raw`each(String.raw~| ^\d+$ |~, f)`, 'none'],
      ['real escapes', raw`each(~| \t\$\'\"\x41\u0041\0\b\~ |~, f)`, 'none'],
      ['a hole that is kept shut', 'each(~| $\\{a} |~, f)', 'none'],
      ['a comment after a row', raw`each(~| a | # not \d~, f)`, 'none'],
      ['a line of comment', raw`each(~# not \d\n| a |~, f)`, 'none'],
      ['a regex beside the table', raw`each(~| ^d+$ |~, f); /^\d+$/;`, 'none'],
      ['a string beside the table', raw`each(~| d |~, f); void '| \d |';`, 'none'],
    ],
    'in %col1 gives %col3',
    (where, source) => errorIn(source),
  );

  it('is found in a file that the spec imports', () => {
    const others = { 'b.js': raw`exports.T = ~| \d |~;` };
    expect(errorIn("const { T } = require('./b'); each(T, f)", others)).to.equal(raw`b.js:1 \d`);
  });

  it('is found beside stubs of fs', () => {
    Object.assign(globalThis, { stubFs: () => sinon.stub(fs, 'readFileSync').throws() });
    try {
      expect(errorIn(raw`stubFs(); each(~| \d |~, f)`)).to.equal(raw`a.js:2 \d`);
    } finally {
      Reflect.deleteProperty(globalThis, 'stubFs');
    }
  });

  specifyEach(
    table`
      #| remedy               | source                     | cell |
       | write \\d            | each(~\| \\d \|~, see)     | \d   |
       | use the table tag    | each(table~\| \d \|~, see) | \d   |
       | remove the backslash | each(~\| d \|~, see)       | d    |
    `,
    'is cured by its remedy: %remedy',
    async (remedy: string, source: string, cell: string) => {
      const load = (code) =>
        require(join(folderWith({ 'a.js': `${HEAD}\n${code.replaceAll('~', '`')}` }), 'a.js'));
      const error = attempt(() => titlesOf(() => load(raw`each(~| \d |~, f)`)));
      expect(String(error)).to.include(remedy);
      const titles = titlesOf(() => load(source.replace('see', '{ desc: (row) => row.col1 }, f')));
      expect(titles).to.deep.equal([cell]);
    },
  );
});
