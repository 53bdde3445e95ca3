import { expect } from 'chai';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { findFiles } from '../../../src/tools/format/walk';
import { folderWith } from '../../support/files';
import { holds } from '../../support/property';

const FOLDERS = ['', 'a/', 'b/', 'a/a/', 'a/b/', '[c]/', '[c]/a/'];
const FILES = FOLDERS.flatMap((folder) => [`${folder}x.js`, `${folder}y.js`]);
// prettier-ignore
const PATTERNS = [
  'a', 'a/', '/a', '/a/', 'b/', 'a/b', 'a/*', 'a/**', '**/b', '**/a/x.js', '*', '*/', '*.js', 'x.js',
  '/x.js', 'a/x.js', '?.js', '[xz].js', 'y.js  ', 'a/  ', '\\[c]', '', '# x.js', '/',
];

const line = fc.tuple(fc.constantFrom('', '', '!'), fc.constantFrom(...PATTERNS));
const rules = fc
  .tuple(fc.array(line, { maxLength: 3 }), fc.constantFrom('\n', '\r\n'))
  .map(([lines, end]) => lines.map((parts) => parts.join('') + end).join(''));

it('fmt passes over the same files as git does, whatever the .gitignore files say', () => {
  const top = folderWith(Object.fromEntries(FILES.map((name) => [name, ''])));
  const git = (...args) => String(execFileSync('git', args, { cwd: top }));
  git('init', '--quiet');
  holds(
    fc.property(fc.tuple(rules, rules, rules), (texts) => {
      ['', 'a', '[c]'].forEach((folder, at) => {
        writeFileSync(join(top, folder, '.gitignore'), texts[at]);
      });
      const listed = git('ls-files', '--others', '--exclude-per-directory=.gitignore');
      const found = findFiles([top]).map((path) => relative(top, `${path}`).replaceAll(sep, '/'));
      expect(found).to.have.members(listed.match(/.*\.js$/gm) ?? []);
    }),
    150,
  );
});
