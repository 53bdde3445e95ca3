// Builds dist/. A bundle loads several times faster than the modules that it is made of, and what
// not every run needs is a bundle of its own. All of them share one copy of what is in core.js.

import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join, relative, resolve } from 'node:path';
import { build } from 'esbuild';

/** From each bundle's name to its source. */
const ENTRIES = {
  index: 'src/index.ts',
  vitest: 'src/vitest.ts',
  jest: 'src/jest.ts',
  node: 'src/node.ts',
  eslint: 'src/eslint.ts',
  bin: 'src/cli/bin.ts',
};
/** These load when they are first needed. */
const PARTS = ['with-extras', 'with-files', 'with-literals', 'with-source'];

/** These come only as ES modules, which Jest cannot `require`. So they are built in. */
const BUILT_IN = ['js-tokens', 'loupe', 'string-width'];

const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const shared = {
  bundle: true,
  external: [...Object.keys({ ...dependencies, ...peerDependencies }), 'specify-each', '@jest/*'],
  format: 'cjs',
  target: 'es2022',
  metafile: true,
  write: false,
};
const plugin = (setup) => ({ name: 'specify-each', setup });
const sourceOf = ({ resolveDir, path }) =>
  relative('.', resolve(resolveDir, `${path}.ts`)).replaceAll('\\', '/');
const nameOf = (source) => source.replace(/\W/g, '_');

/** Makes `require` of a part's source, or of a built-in package, load its file in dist/. */
const lazyParts = plugin((bundler) => {
  bundler.onResolve({ filter: /./ }, (args) => {
    if (args.kind !== 'require-call' || args.namespace !== 'file') return undefined;
    if (BUILT_IN.includes(args.path)) return { path: `./${args.path}.js`, external: true };
    const part = PARTS.find((name) => `src/${name}.ts` === sourceOf(args));
    return part ? { path: part, namespace: 'part' } : undefined;
  });
  bundler.onResolve({ filter: /./, namespace: 'part' }, () => ({ external: true }));
  bundler.onLoad({ filter: /./, namespace: 'part' }, ({ path }) => ({
    contents: `module.exports = require('./${path}.js')(core());`,
  }));
});

/** Takes `fs` and `path` from Node itself, past `jest.mock`. */
const realBuiltIns = plugin((bundler) => {
  bundler.onResolve({ filter: /^node:(fs|path)$/ }, ({ path }) => ({ path, namespace: 'node' }));
  bundler.onLoad({ filter: /./, namespace: 'node' }, ({ path }) => ({
    contents: `module.exports = process.getBuiltinModule('${path}');`,
  }));
});

const forNode = (options, ...plugins) =>
  build({
    ...shared,
    platform: 'node',
    plugins: [lazyParts, realBuiltIns, ...plugins],
    ...options,
  });

const packages = new Set();

function write(name, { outputFiles, metafile }, extension = 'js') {
  // Node reads and scans ASCII faster. esbuild escapes the rest in strings, but not in regexes.
  const escape = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(`dist/${name}.${extension}`, outputFiles[0].text.replace(/[^\0-~]/g, escape));
  for (const input of Object.keys(metafile.inputs)) {
    const folder = /^.*node_modules\/[^/]+/.exec(input)?.[0];
    if (folder) packages.add(folder);
  }
}

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');

const { metafile } = await forNode({ entryPoints: [ENTRIES.index] });
const core = Object.keys(metafile.inputs).filter((source) => source !== ENTRIES.index);
const wanted = new Set();
const fromCore = plugin((bundler) => {
  bundler.onResolve({ filter: /^\./ }, (args) => {
    return core.includes(sourceOf(args)) ? { path: sourceOf(args), namespace: 'core' } : undefined;
  });
  bundler.onLoad({ filter: /./, namespace: 'core' }, ({ path }) => {
    wanted.add(path);
    const names = [
      ...readFileSync(path, 'utf8').matchAll(
        /^export (?:async )?(?:const|class|function\*?) (\w+)|^export \{ (\w+) \}/gm,
      ),
    ];
    const list = names.map((match) => match[1] ?? match[2]).join(', ');
    return { contents: `export const { ${list} } = core.${nameOf(path)};` };
  });
});

const around = (source, banner, footer = '', options = {}) =>
  forNode(
    { entryPoints: [source], banner: { js: banner }, footer: { js: footer }, ...options },
    fromCore,
  );

// Node finds the names that `import` may take by scanning the text, and `export =` shows it none.
const FOOTERS = { eslint: '0 && (module.exports = { meta, rules, configs });' };
for (const [name, source] of Object.entries(ENTRIES)) {
  write(
    name,
    await around(source, `'use strict';\nconst core = require('./core.js');`, FOOTERS[name]),
  );
}
// Vitest cannot be loaded by `require`.
const REQUIRE = `import { createRequire } from 'node:module';
const core = createRequire(import.meta.url)('./core.js');`;
write('vitest', await around(ENTRIES.vitest, REQUIRE, '', { format: 'esm' }), 'mjs');
// A part is given the core that asks for it. After `jest.resetModules`, `require` would give another.
for (const name of PARTS) {
  const open = 'module.exports = (core) => {\nconst module = {};';
  write(
    name,
    await around(`src/${name}.ts`, `'use strict';\n${open}`, 'return module.exports;\n};'),
  );
}
const contents = [...wanted]
  .map((source) => `export * as ${nameOf(source)} from './${source}';`)
  .join('\n');
write(
  'core',
  await forNode({
    stdin: { contents, resolveDir: '.' },
    banner: { js: `'use strict';\nconst core = () => module.exports;` },
  }),
);
for (const name of BUILT_IN) write(name, await build({ ...shared, entryPoints: [name] }));

const browserFiles = plugin((bundler) => {
  bundler.onResolve({ filter: /^\..*\/(platform|system)$/ }, ({ resolveDir, path }) => ({
    path: resolve(resolveDir, `${path}.browser.ts`),
  }));
});
write('browser', await build({ ...shared, entryPoints: [ENTRIES.index], plugins: [browserFiles] }));
chmodSync('dist/bin.js', 0o755);

const licences = [...packages].sort().map((folder) => {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${basename(folder)}\n\n${readFileSync(join(folder, file), 'utf8')}`;
});
writeFileSync('dist/LICENSES.txt', licences.join('\n\n'));

// `npm run typecheck` does the checking, which would double the time of each build.
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const flags = ['--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/types'];
execFileSync(process.execPath, [tsc, ...flags], { stdio: 'inherit' });
writeFileSync('dist/types/vitest.d.mts', "export * from './vitest.js';\n");
