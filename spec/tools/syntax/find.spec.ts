// Which literals `fmt`, `update` and the linter take for tables.

import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { specifyEach, table } from '../../../src';
import { fmt } from '../../../src/tools/format/command';
import { formatText } from '../../../src/tools/format/format-text';
import { folderWith } from '../../support/files';

const RAGGED = '`\n|a|bb|\n|ccc|d|\n`';

/** In `source`, ROWS stands for a table that is not aligned. */
function isFound(source) {
  const { text, errors } = formatText(source.replace('ROWS', RAGGED), 'a.ts');
  expect(errors).to.deep.equal([]);
  return !text.includes(RAGGED);
}

describe('a table is found', () => {
  specifyEach(
    table`
      #| case                            | source                                                              |
       | through a parameter             | export default (specifyEach) => specifyEach(ROWS, f)                |
       | through a late let              | let specifyEach; load(); specifyEach.named(ROWS, f)                 |
       | through declare const           | declare const outline: any; outline(ROWS, f)                        |
       | through a global's member       | window.X.specifyEach(ROWS, f)                                       |
       | destructured from a global      | const { outline } = window.X; outline(ROWS, f)                      |
       | through a conditional           | const { specifyEach: each } = a ? b : c; each(ROWS, f)              |
       | through a call                  | const specifyEach = pick(); specifyEach(ROWS, f)                    |
       | through a renamed createRequire | const lib = load('specify-each'); lib.outline(ROWS, f)              |
       | beside import defer             | import defer * as a from 'a'; specifyEach(ROWS, f)                  |
       | beside import source            | import source a from 'a'; specifyEach(ROWS, f)                      |
       | beside export v from            | export v from 'a'; specifyEach(ROWS, f)                             |
       | beside eval                     | const T = ROWS; eval('1'); specifyEach(T, f)                        |
       | behind a type assertion         | specifyEach(<string>ROWS, f)                                        |
       | through named<T> in a constant  | const each = specifyEach.named<Row>; each(ROWS, f)                  |
       | by Deno's name for the package  | import { outline } from 'npm:specify-each@1/node'; outline(ROWS, f) |
    `,
    { label: 'case' },
    (source) => expect(isFound(source)).to.equal(true),
  );
});

describe('no table is found', () => {
  specifyEach(
    table`
      #| case                               | source                                                 |
       | for a function of the file's own   | const outline = (a) => a; outline(ROWS, f)             |
       | for a declared function            | function specifyEach() {} specifyEach(ROWS, f)         |
       | for an object of the file's own    | const a = { specifyEach() {} }; a.specifyEach(ROWS, f) |
       | for an import from elsewhere       | import { outline } from 'pdf'; outline(ROWS, f)        |
       | for a method of another object     | document.outline(ROWS, f)                              |
       | for names that refer to each other | var a = b, b = a; a(ROWS, f)                           |
    `,
    { label: 'case' },
    (source) => expect(isFound(source)).to.equal(false),
  );
});

it('fmt names a file that is nested too deeply, and does the others', () => {
  const folder = folderWith({
    'a.js': `specifyEach${'.a()'.repeat(30_000)};`,
    'b.js': `specifyEach(${RAGGED}, f);`,
  });
  const errors = [];
  expect(fmt([folder], false, { log() {}, error: (text) => errors.push(text) })).to.equal(2);
  expect(errors.join()).to.match(/nested too deeply[^]*a\.js/);
  expect(readFileSync(join(folder, 'b.js'), 'utf8')).to.not.include(RAGGED);
});
