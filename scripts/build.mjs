// Builds dist/. A bundle loads several times faster than the modules that it is made of, and what
// not every run needs is a bundle of its own. All of them share one copy of what is in core.js.

import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join, relative, resolve } from 'node:path';
import { build } from 'esbuild';

/** From each bundle's name to its source. Those that are not entries load by `require`. */
const BUNDLES = {
  index: 'src/index.ts',
  bin: 'src/cli/bin.ts',
  'with-files': 'src/with-files.ts',
  'with-source': 'src/with-source.ts',
};

/** These come only as ES modules, which Jest cannot `require`. So they are built in. */
const BUILT_IN = ['js-tokens', 'loupe', 'string-width'];

const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const shared = {
  bundle: true,
  external: [
    ...Object.keys({ ...dependencies, ...peerDependencies }),
    'specify-each',
    'jest-*',
    '@jest/*',
  ],
  format: 'cjs',
  target: 'es2022',
  metafile: true,
  write: false,
};
const plugin = (setup) => ({ name: 'specify-each', setup });
const sourceOf = ({ resolveDir, path }) =>
  relative('.', resolve(resolveDir, `${path}.ts`)).replaceAll('\\', '/');
const nameOf = (source) => source.replace(/\W/g, '_');

/** Makes `require` of a bundle's source, or of a built-in package, load its file in dist/. */
const lazyParts = plugin((bundler) => {
  bundler.onResolve({ filter: /./ }, (args) => {
    if (args.kind !== 'require-call' || args.namespace !== 'file') return undefined;
    const name =
      BUILT_IN.find((known) => known === args.path) ??
      Object.keys(BUNDLES).find((key) => BUNDLES[key] === sourceOf(args));
    return name ? { path: `./${name}.js`, external: true } : undefined;
  });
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

function write(name, { outputFiles, metafile }) {
  // Node reads and scans ASCII faster. esbuild escapes the rest in strings, but not in regexes.
  const escape = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(`dist/${name}.js`, outputFiles[0].text.replace(/[^\0-~]/g, escape));
  for (const input of Object.keys(metafile.inputs)) {
    const folder = /^.*node_modules\/[^/]+/.exec(input)?.[0];
    if (folder) packages.add(folder);
  }
}

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');

const { metafile } = await forNode({ entryPoints: [BUNDLES.index] });
const core = Object.keys(metafile.inputs).filter((source) => source !== BUNDLES.index);
const wanted = new Set();
const fromCore = plugin((bundler) => {
  bundler.onResolve({ filter: /^\./ }, (args) => {
    if (args.namespace === 'core') return { external: true };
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
    return { contents: `export const { ${list} } = require('./core.js').${nameOf(path)};` };
  });
});

for (const [name, source] of Object.entries(BUNDLES)) {
  write(name, await forNode({ entryPoints: [source] }, fromCore));
}
const contents = [...wanted]
  .map((source) => `export * as ${nameOf(source)} from './${source}';`)
  .join('\n');
write('core', await forNode({ stdin: { contents, resolveDir: '.' } }));
for (const name of BUILT_IN) write(name, await build({ ...shared, entryPoints: [name] }));

const browserFiles = plugin((bundler) => {
  bundler.onResolve({ filter: /^\..*\/(platform|system)$/ }, ({ resolveDir, path }) => ({
    path: resolve(resolveDir, `${path}.browser.ts`),
  }));
});
write('browser', await build({ ...shared, entryPoints: [BUNDLES.index], plugins: [browserFiles] }));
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
