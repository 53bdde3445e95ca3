// Loaded before the specs in a mutation run, to spare Stryker most of its restarts and their cost.

const { createHash } = require('node:crypto');
const fs = require('node:fs');

// A printed command depends on how the run was started, and the specs expect Mocha's own program.
process.argv.splice(1, Infinity, require.resolve('mocha/bin/mocha.js'));

// Stryker starts a process for each mutant in a constant, so compiled files are kept.
process.setSourceMapsEnabled(true);
require.extensions['.ts'] = (module, fileName) => {
  // Markdown's parser is made once, so a mutant in it would never run unless it is made each time.
  const text = fs.readFileSync(fileName, 'utf8');
  const source = text.replace('markdown = onFirstUse(makeParser)', 'markdown = makeParser');
  if (source === text && fileName.endsWith('markdown-blocks.ts'))
    throw new Error(`${fileName} no longer makes its parser as the mutation set-up expects.`);
  const kept = `${fileName}.${createHash('sha1').update(source).digest('hex')}`;
  if (!fs.existsSync(kept)) {
    const compilerOptions = { module: 'commonjs', target: 'es2022', inlineSourceMap: true };
    const { outputText } = require('typescript').transpileModule(source, {
      fileName,
      compilerOptions,
    });
    fs.writeFileSync(`${kept}${process.pid}`, outputText);
    fs.renameSync(`${kept}${process.pid}`, kept);
  }
  module._compile(fs.readFileSync(kept, 'utf8'), fileName);
};

exports.mochaHooks = {
  // If a test were the first to load a module, Stryker would not restart for the constants in it.
  beforeAll() {
    require('../src');
    require('../src/base/lazy').loadLazyModules();
  },
  // The specs are tables too, so much of the library also runs as they load. Stryker would take all
  // of that for constants.
  afterAll() {
    const coverage = globalThis.__stryker__?.mutantCoverage;
    for (const counts of Object.values(coverage?.perTest ?? {}))
      for (const id in counts) delete coverage.static[id];
  },
};
