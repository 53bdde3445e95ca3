import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../support/files';
import { CHECKOUT, projectWith, shell } from '../support/project';
import { findChromium } from './install';

const PAGE = `<!doctype html><meta charset="utf-8">
  <script src="mocha.js"></script>
  <script>mocha.setup({ ui: 'bdd', reporter: function () {} })</script>
  <script src="bundle.js"></script>
  <script>
    const results = [];
    mocha.run()
      .on('pass', ({ title }) => results.push({ title }))
      .on('fail', ({ title }, { message, stack }) => results.push({ title, message, stack }))
      .on('end', () => (document.title = encodeURIComponent(JSON.stringify(results))));
  </script>`;

const FLAGS = [
  '--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking',
  '--disable-component-update --disable-sync --user-data-dir=profile --virtual-time-budget=9000',
  // Chromium refuses to start as root with its sandbox on.
  process.getuid?.() === 0 ? '--no-sandbox' : '',
].join(' ');

describe('in Chromium, bundled with no Node shims', () => {
  let results;

  before(async () => {
    const contents = readFileSync(join(__dirname, 'fixtures/browser.mjs'), 'utf8');
    const { outputFiles } = buildSync({
      stdin: { contents, resolveDir: projectWith() },
      bundle: true,
      write: false,
    });
    const cwd = folderWith({
      'index.html': PAGE,
      'bundle.js': outputFiles[0].text,
      'mocha.js': readFileSync(join(CHECKOUT, 'node_modules/mocha/mocha.js')),
    });
    const { output } = await shell(
      cwd,
      `${findChromium()} ${FLAGS} --dump-dom "file://$PWD/index.html"`,
    );
    expect(output).to.include('<title>');
    results = JSON.parse(decodeURIComponent(/<title>(.*?)</.exec(output)[1]));
  });

  it('passes the rows of a table with types and literals', () => {
    expect(results.slice(0, 3)).to.deep.equal([
      { title: 'a: 1, b: "`[1, 2].length`" yields 3' },
      { title: 'a: 2, b: "`Math.PI`" yields 5' },
      { title: '日本 has 2' },
    ]);
  });

  it('shows the failing row and its number, and no guessed line', () => {
    const { title, message, stack } = results[3];
    expect([title, message]).to.deep.equal(['abc has 4', 'expected 3 to equal 4']);
    expect(stack).to.include('| abc  | ${4}').and.include('This is row 2 of the table.');
    expect(stack).to.not.match(/at row|specify-each run/);
  });

  it('underlines a broken literal', () => {
    expect(results[4].message).to.match(/row 1 of the table\n.*`1 \+ nul`.*\n +\^\^\^\n.*"null"/);
  });

  it('compares what a function yields', () => {
    expect(results.slice(5, 8).map(({ message }) => message)).to.deep.equal([
      undefined,
      undefined,
      'the result is [ 1 ], but the cell is [ 2 ]',
    ]);
  });

  it('says that files need Node', () => {
    expect(results.slice(8).map(({ message }) => message.split(',')[0])).to.deep.equal([
      'tableFile needs Node',
      'truthTest needs Node',
    ]);
  });
});
