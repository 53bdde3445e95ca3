import { expect } from 'chai';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { specifyEach } from '../../../src';
import { main } from '../../../src/tools/cli/main';
import { replaceFile } from '../../../src/tools/format/write';
import { errorOf, firstLine } from '../../support/errors';
import { fileWith, folderWith } from '../../support/files';

const MESSY = 'table`\n|é|bb|\n|ccc|d|\n`';
const NEAT = 'table`\n| é   | bb |\n| ccc | d  |\n`';

async function command(...args) {
  const [out, errors] = [[], []];
  const code = await main(args, '9.9.9', {
    log: (text) => out.push(text),
    error: (text) => errors.push(text),
  });
  return { code, out, errors };
}

const read = (...path) => fs.readFileSync(join(...path), 'utf8');

/** Root may write anything, so it gives up its rights for the while. */
async function unprivileged(work) {
  if (process.geteuid() !== 0) return work();
  process.seteuid(65534);
  try {
    return await work();
  } finally {
    process.seteuid(0);
  }
}

describe('specify-each fmt', () => {
  it('passes over what .gitignore ignores, unless it is named', async () => {
    const names = [
      'a.js',
      'app/b.js',
      'app/c.gen.js',
      'app/dist/d.js',
      'app/keep.gen.js',
      'app/own.js',
    ];
    const folder = folderWith({
      ...Object.fromEntries(names.map((name) => [name, MESSY])),
      '.git/HEAD': '',
      '.gitignore': '# built\r\ndist/\r\n*.gen.js\r\n/b.js\r\n',
      'app/.gitignore': '!keep.gen.js\n/own.js',
    });
    const found = async (path) =>
      (await command('fmt', '--check', join(folder, path))).out
        .join()
        .match(/[\w.]+\.js/g)
        .join(' ');
    expect(await found('.')).to.equal('a.js b.js keep.gen.js');
    expect(await found('app')).to.equal('b.js keep.gen.js');
    expect([await found('app/dist'), await found('app/own.js')]).to.deep.equal(['d.js', 'own.js']);
  });

  it('reads a folder that a nested .gitignore includes again', async () => {
    const folder = folderWith({
      ...Object.fromEntries(
        ['lib/a.js', 'app/lib/b.js', 'app/lib/c.gen.js', 'app/lib/in/d.js'].map((name) => [
          name,
          MESSY,
        ]),
      ),
      '.git/HEAD': '',
      '.gitignore': 'lib/\n*.gen.js',
      'app/.gitignore': '!lib/',
    });
    const { out } = await command('fmt', '--check', folder);
    expect(out.join().match(/[\w.]+\.js/g)).to.deep.equal(['b.js', 'd.js']);
  });

  it('walks folders, skips node_modules, and says what it changed', async () => {
    const files = {
      'a.ts': MESSY,
      'b/c.mjs': MESSY,
      'd.tsx': NEAT,
      'e.md': MESSY,
      'node_modules/f.js': MESSY,
    };
    const folder = folderWith(files);
    const contents = () => Object.keys(files).map((name) => read(folder, name));
    const said = (verb) => ['a.ts', 'b/c.mjs'].map((name) => `${verb} ${join(folder, name)}`);

    expect(await command('fmt', '--check', folder)).to.deep.equal({
      code: 1,
      out: [...said('would align'), '3 files read, 2 to align.'],
      errors: [],
    });
    expect(contents()).to.deep.equal(Object.values(files));
    expect(await command('fmt', folder)).to.deep.equal({
      code: 0,
      out: [...said('aligned'), '3 files read, 2 aligned.'],
      errors: [],
    });
    expect(contents()).to.deep.equal([NEAT, NEAT, NEAT, MESSY, MESSY]);
    expect((await command('fmt', '--check', folder)).code).to.equal(0);
  });

  specifyEach(
    [
      ['*.ts', 'a.ts'],
      ['?/*', 'b/c.js b/d/e.js'],
      ['**/*.js', 'b/c.js b/d/e.js'],
    ],
    'expands %pattern itself, as Windows needs',
    async (pattern, names) => {
      const folder = folderWith({
        'a.ts': MESSY,
        'b/c.js': MESSY,
        'b/d/e.js': MESSY,
        'b/f.md': MESSY,
      });
      const { out, errors } = await command('fmt', '--check', join(folder, pattern));
      expect(out.slice(0, -1)).to.deep.equal(
        names.split(' ').map((name) => `would align ${join(folder, name)}`),
      );
      expect(errors).to.deep.equal([]);
    },
  );

  it('keeps modes and symbolic links, and leaves no other file', async () => {
    const folder = folderWith({ 'real.ts': MESSY });
    fs.chmodSync(join(folder, 'real.ts'), 0o751);
    fs.symlinkSync('real.ts', join(folder, 'link.ts'));
    expect((await command('fmt', join(folder, 'link.ts'))).code).to.equal(0);
    expect(read(folder, 'real.ts')).to.equal(NEAT);
    expect(fs.readlinkSync(join(folder, 'link.ts'))).to.equal('real.ts');
    expect(fs.statSync(join(folder, 'real.ts')).mode & 0o777).to.equal(0o751);
    expect(fs.readdirSync(folder)).to.deep.equal(['link.ts', 'real.ts']);
  });

  it('keeps a byte-order mark', async () => {
    const file = fileWith('a.ts', `\ufeff${MESSY}`);
    expect((await command('fmt', file)).code).to.equal(0);
    expect(fs.readFileSync(file, 'utf8')).to.equal(`\ufeff${NEAT}`);
  });

  specifyEach(
    [
      ['decode', Buffer.from(MESSY, 'latin1'), 'this file is not text in UTF-8'],
      ['write', Buffer.from(`\ufeff${MESSY}`, 'utf16le'), 'Save it as UTF-8'],
      ['parse', `${MESSY}; f(`, 'Unexpected token'],
      ['parse', `${MESSY}; \`open`, 'Unterminated template'],
    ],
    'reports a file that it cannot %verb, leaves it whole and goes on',
    async (verb, content, problem) => {
      const folder = folderWith({ 'a.ts': content, 'b.ts': MESSY });
      const { code, errors } = await command('fmt', folder);
      expect([code, errors.length]).to.deep.equal([2, 1]);
      expect(errors[0]).to.include(problem).and.include(join(folder, 'a.ts'));
      expect(fs.readFileSync(join(folder, 'a.ts'))).to.deep.equal(Buffer.from(content));
      expect(read(folder, 'b.ts')).to.equal(NEAT);
    },
  );

  it('reports a file that it cannot write, leaves it whole and goes on', async () => {
    const folder = folderWith({ 'a.ts': MESSY, 'b.ts': MESSY });
    await command('fmt', '--check', folder);
    fs.chmodSync(join(folder, '..'), 0o755);
    fs.chmodSync(folder, 0o777);
    const { code, errors } = await unprivileged(async () => {
      fs.rmSync(join(folder, 'b.ts'));
      fs.writeFileSync(join(folder, 'b.ts'), MESSY);
      if (process.getuid() !== 0) fs.chmodSync(join(folder, 'a.ts'), 0o444);
      return await command('fmt', folder);
    });
    expect([code, errors.length]).to.deep.equal([2, 1]);
    expect(errors[0]).to.include('this file cannot be written: permission is denied');
    expect([read(folder, 'a.ts'), read(folder, 'b.ts')]).to.deep.equal([MESSY, NEAT]);
  });

  it('does not write over what another program has just saved', () => {
    const file = fileWith('a.ts', 'theirs');
    const error = errorOf(() => replaceFile(file, Buffer.from('old'), Buffer.from('new')));
    expect(firstLine(error)).to.equal(
      'this file cannot be written: another program has just changed it',
    );
    expect([read(file), fs.readdirSync(join(file, '..'))]).to.deep.equal(['theirs', ['a.ts']]);
  });

  specifyEach(
    `
      #| args           | code: number | says                                          |
       | --help         | 0            | Usage: specify-each fmt [--check] PATH...     |
       | --version      | 0            | 9.9.9                                         |
       |                | 2            | no command was given                          |
       | format .       | 2            | there is no command "format"                  |
       | fmt            | 2            | fmt needs a file or a folder                  |
       | fmt --chek .   | 2            | there is no flag "--chek"                     |
       | fmt nothing.ts | 2            | it does not exist                             |
       | fmt LICENSE    | 2            | the formatter does not read this kind of file |
    `,
    'exits with %code for %{args}',
    async (args, code, says) => {
      const result = await command(...(args.match(/\S+/g) ?? []));
      expect(result.code).to.equal(code);
      expect((code === 0 ? result.out : result.errors).join()).to.include(says);
    },
  );
});
