import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { buildFence } from '../../../src/in-test/fence/build';
import { findFence } from '../../../src/in-test/fence/fence';
import { writersIn } from '../../../src/in-test/fence/files';
import { folderWith } from '../../support/files';

/** The functions of `fs` that must be refused, each with arguments for a folder that has `a` and `d/`. */
const REFUSED = {
  appendFile: "'a', 'x'",
  chmod: "'a', 0o600",
  chown: "'a', -1, -1",
  copyFile: "'a', 'b'",
  cp: "'a', 'b'",
  lchown: "'a', -1, -1",
  link: "'a', 'b'",
  lutimes: "'a', 1, 1",
  mkdir: "'b'",
  mkdtemp: "'b'",
  open: "'b', 'w'",
  rename: "'a', 'b'",
  rm: "'a'",
  rmdir: "'d'",
  symlink: "'a', 'b'",
  truncate: "'a'",
  unlink: "'a'",
  utimes: "'a', 1, 1",
  writeFile: "'a', 'x'",
};
/** These take a descriptor, or are not on every system. */
const ALSO_REFUSED =
  'createWriteStream fchmod fchown ftruncate futimes lchmod mkdtempDisposable write writev'.split(
    ' ',
  );
const ALLOWED = `access close createReadStream exists fdatasync fstat fsync glob lstat
  openAsBlob opendir read readFile readdir readlink readv realpath stat statfs unwatchFile watch watchFile
  Dir Dirent FileReadStream FileWriteStream ReadStream Stats Utf8Stream WriteStream _toUnixTimestamp`.split(
  /\s+/,
);

const functionsOf = (module) =>
  Object.keys(module).filter((key) => typeof module[key] === 'function');
const nameOf = (key) => key.replace(/Sync$/, '');

/** Whether the fence refuses the call before Node sees its arguments, whose first is of a wrong type. */
function isRefused(module, key) {
  let refused = false;
  try {
    const call = () => module[key](Symbol(), 'w');
    findFence()
      .inside(() => (refused = true), call)
      ?.catch?.(() => {});
  } catch {
    // Either the fence or Node has thrown.
  }
  return refused;
}

describe('the functions of fs', () => {
  const refused = [...Object.keys(REFUSED), ...ALSO_REFUSED];
  before(() => buildFence([]));

  for (const [name, module] of Object.entries({ fs, 'fs.promises': fs.promises })) {
    it(`are each on one of the two lists, in ${name}`, () => {
      const unknown = functionsOf(module).filter(
        (key) => ![...refused, ...ALLOWED].includes(nameOf(key)),
      );
      expect(unknown).to.deep.equal([]);
    });

    it(`are refused if they are on that list, and else not, in ${name}`, () => {
      const listed = functionsOf(module).filter((key) => refused.includes(nameOf(key)));
      expect(listed.filter((key) => !isRefused(module, key))).to.deep.equal([]);
      const others = writersIn(module).filter((key) => !listed.includes(key));
      // This is refused only with a flag that writes.
      expect(others.map(nameOf)).to.satisfy((names) => names.every((one) => one === 'readFile'));
    });
  }

  it("that are listed as refused are refused by Node's permission model too", () => {
    const calls = Object.entries(REFUSED).map(
      ([name, args]) => `try { fs.${name}Sync(${args}); console.log('${name}'); } catch (error) {
        if (error.code !== 'ERR_ACCESS_DENIED') console.log('${name}', error.code); }`,
    );
    const cwd = folderWith({
      a: 'whole',
      'd/e': '',
      'calls.js': `const fs = require('fs');${calls.join('\n')}`,
    });
    const flag = process.allowedNodeEnvironmentFlags.has('--permission')
      ? '--permission'
      : '--experimental-permission';
    const run = spawnSync(process.execPath, [flag, '--allow-fs-read=*', 'calls.js'], {
      cwd,
      encoding: 'utf8',
    });
    expect([run.stdout, run.status], run.stderr).to.deep.equal(['', 0]);
    expect(fs.readFileSync(join(cwd, 'a'), 'utf8')).to.equal('whole');
  });
});
