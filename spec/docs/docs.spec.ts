import { expect } from 'chai';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { outline } from '../../src';
import { compile } from '../support/compiler';
import { writeFiles } from '../support/files';
import { CHECKOUT, forReporter, mocha, projectWith, shell } from '../support/project';
import { abridge, BLOCKS, commandsIn, PAGES, textOf } from './blocks';

const EXAMPLES = join(CHECKOUT, 'examples');
const IMPORTS = `import { expect } from 'chai';
  import { fields, outline, parseTable, specifyEach, table, TableError, tableFile, truthTest } from 'specify-each';
  import { Cat } from './src/cat';
  import { fullName, slug } from './src/names';
  import { addDays, postage } from './src/shop';`;

const GUIDE = 'docs/guide.md';
const STRICT = { SPECIFY_STRICT: '1' };
const inLanguage = (...names) => BLOCKS.filter(({ language }) => names.includes(language));
const FILES = BLOCKS.filter(({ file, language }) => file && language !== 'diff');
const FRAGMENTS = inLanguage('ts', 'js').filter(({ file }) => !file);
const nameOf = ({ place, language }) => `${place.replace(/\W/g, '-')}.${language}`;

/** A reader's project: examples/, and the files that the page shows. */
function projectFor(page, needsTsx = true) {
  const cwd = projectWith();
  cpSync(EXAMPLES, cwd, { recursive: true });
  const shown = FILES.filter((block) => block.page === page);
  return writeFiles(cwd, {
    '.mocharc.json': needsTsx ? '{ "require": "tsx/cjs" }' : '{}',
    ...Object.fromEntries(shown.map(({ file, text }) => [file, text])),
  });
}

/** Makes the change that a diff block shows. */
function applyDiff(cwd, { file, text }) {
  const side = (sign) =>
    text
      .split('\n')
      .filter((line) => line.startsWith(sign))
      .map((line) => line.slice(1))
      .join('\n');
  const before = readFileSync(join(cwd, file), 'utf8');
  expect(before).to.include(side('-'));
  writeFiles(cwd, { [file]: before.replace(side('-'), side('+')) });
}

async function runCommands(cwd, { text }) {
  for (const { command, shown } of commandsIn(text)) {
    // npx would only find the same program more slowly.
    const { output } = await shell(cwd, command.replace('npx ', ''), {
      ...STRICT,
      ...forReporter(cwd),
    });
    expect(abridge(output, shown)).to.equal(shown);
  }
}

describe('the docs', () => {
  describe('have fragments and examples that', () => {
    const specs = readdirSync(EXAMPLES).filter((name) => name.endsWith('.spec.ts'));
    const names = [...FRAGMENTS.map(nameOf), ...specs];
    let cwd;
    before(() => {
      cwd = projectFor(undefined);
      for (const block of FRAGMENTS) {
        writeFiles(cwd, {
          [nameOf(block)]: `${block.language === 'ts' ? IMPORTS : ''}\n${block.text}`,
        });
      }
    });

    it('pass', async () => {
      const { code, output } = await mocha(cwd, names.join(' '), STRICT);
      expect(code, output).to.equal(0);
      expect(names.filter((name) => !output.includes(`/${name}"`))).to.deep.equal([]);
    });

    it('compile', () => {
      const typed = names.filter((name) => name.endsWith('.ts'));
      const { errorsIn } = compile(cwd, typed);
      expect(typed.flatMap(errorsIn)).to.deep.equal([]);
    });
  });

  outline(
    'show what the commands at :place print',
    inLanguage('console').filter(({ page }) => page !== GUIDE),
    (block) => runCommands(projectFor(block.page, block.text.includes('.ts')), block),
  );

  it('have a guide that works from an empty folder, in its order', async function () {
    this.timeout(180_000);
    const cwd = projectWith();
    for (const block of BLOCKS.filter(({ page }) => page === GUIDE)) {
      if (block.language === 'console') await runCommands(cwd, block);
      else if (block.language === 'diff') applyDiff(cwd, block);
      else if (block.file) writeFiles(cwd, { [block.file]: block.text });
    }
  });

  outline('show :file as it is in examples/, or use it', FILES, ({ page, file, text }) => {
    const path = join(EXAMPLES, file);
    if (page !== GUIDE && existsSync(path)) expect(text).to.equal(readFileSync(path, 'utf8'));
    // A tool finds its own configuration, and an import has no extension.
    else if (!/^(\.mocharc|tsconfig|eslint\.config)/.test(file)) {
      const runs = inLanguage('console', 'ts').filter((block) => block.page === page);
      expect(runs.map((block) => block.text).join()).to.include(file.replace(/\.\w+$/, ''));
    }
  });

  outline(
    'keep the rows at :place in its translation',
    inLanguage('gherkin', 'ruby'),
    ({ place, text }) => {
      const next = BLOCKS[BLOCKS.findIndex((block) => block.place === place) + 1];
      const rows = (source) => source.match(/^.*\d.*\|.*/gm).map((row) => row.match(/[\w.]+/g));
      expect(rows(next.text)).to.deep.equal(rows(text));
    },
  );

  it('have no block that goes untested', () => {
    const tested = ['ts', 'js', 'console', 'gherkin', 'ruby', 'sh'];
    const others = BLOCKS.filter(({ language, file }) => !file && !tested.includes(language));
    expect(others.map(({ place }) => place)).to.deep.equal([]);
  });

  outline('name only scripts and pages that exist in :col1', PAGES, ({ col1: page }) => {
    const { scripts } = JSON.parse(textOf('package.json'));
    const named = (pattern) => [...textOf(page).matchAll(pattern)].map((match) => match[1]);
    expect(named(/npm run ([\w:]+)/g).filter((name) => !scripts[name])).to.deep.equal([]);
    const isMissing = (link) => !existsSync(join(CHECKOUT, dirname(page), link));
    expect(named(/\]\(([\w./-]+)[#)]/g).filter(isMissing)).to.deep.equal([]);
  });

  it('list every error code', () => {
    const codes = /ErrorCode =([^;]*)/.exec(textOf('src/base/errors.ts'))[1].match(/\w+/g);
    expect(textOf('docs/api.md').match(/(?<=^\| `)[A-Z_]+(?=`)/gm)).to.deep.equal(codes);
  });
});
