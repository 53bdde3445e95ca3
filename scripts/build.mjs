// Builds dist/: one bundle each for Node, browsers and the command, and the declarations.
// One file loads several times faster than the modules that it is made of.

import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { build } from 'esbuild';

const shared = { bundle: true, packages: 'external', format: 'cjs', target: 'es2022' };

const browserPlatform = {
  name: 'browser platform',
  setup(bundler) {
    bundler.onResolve({ filter: /\/platform$/ }, () => ({
      path: resolve('src/platform.browser.ts'),
    }));
  },
};

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  build({ ...shared, platform: 'node', entryPoints: ['src/index.ts'], outfile: 'dist/index.js' }),
  build({
    ...shared,
    platform: 'node',
    entryPoints: ['src/cli/bin.ts'],
    outfile: 'dist/bin.js',
  }),
  build({
    ...shared,
    entryPoints: ['src/index.ts'],
    outfile: 'dist/browser.js',
    plugins: [browserPlatform],
  }),
]);
chmodSync('dist/bin.js', 0o755);

// Node reads and scans ASCII faster. esbuild escapes the rest in strings, but not in regexes.
const escape = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync('dist/index.js', readFileSync('dist/index.js', 'utf8').replace(/[^\0-~]/g, escape));

// `npm run typecheck` does the checking, which would double the time of each build.
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const flags = ['--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/types'];
execFileSync(process.execPath, [tsc, ...flags], { stdio: 'inherit' });
