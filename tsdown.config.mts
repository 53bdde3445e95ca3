import { createRequire } from 'node:module';
import { basename, dirname, resolve } from 'node:path';
import { defineConfig } from 'tsdown';
import { COPIED, ENCODING_TABLES, ESM_ONLY, LICENCES } from './scripts/copied-packages.mts';

/** Vitest can be loaded only by an ES module, which takes the library from these CommonJS files. */
const FOR_VITEST = ['api/each', 'api/tables', 'api/truth-test', 'runners/vitest/adapter'];
const RUNNERS = ['vitest', 'jest', 'node', 'playwright', 'bun'];
/** These work only in Node, so the browser build has an empty module in place of each. */
const LAZY_IN_NODE = ['files/table-file', 'cases/truths/cases', 'in-test/start'];
/** The source loads these by `require`, when it first needs them. Each is a file of its own. */
const LAZY = [
  ...LAZY_IN_NODE,
  'in-test/audit/start',
  'in-test/suggest/start',
  'cases/sets/expand',
  'cases/yields/cases',
  'runners/mocha/view/failure',
];
const TOOLS = ['eslint', 'reporter', 'bin', 'start-changes', 'start-fence'];
const ENTRIES = ['index', ...RUNNERS, ...TOOLS, ...FOR_VITEST, ...LAZY];

/** What Mocha's entry imports. With all that they import in turn, they are one file. */
const IN_LIBRARY = /src[\\/](?:api[\\/]|runners[\\/]mocha[\\/]runner\.ts)/;

function findAmong(names: string[], request: string, importer?: string): string | undefined {
  const path = importer && resolve(dirname(importer), request);
  return names.find((name) => path === resolve('src', name));
}

/** Each lazy module is at the top of dist/, so that any file there can require it by one path. */
const outputNameOf = (name: string) => (LAZY.includes(name) ? name.replaceAll('/', '-') : name);

/** Leaves the `require` of a lazy module in place. */
const lazyModules = {
  name: 'lazy-modules',
  resolveId(request: string, importer: string | undefined, { kind }: { kind: string }) {
    const name = kind === 'require-call' && findAmong(LAZY, request, importer);
    return name ? { id: `./${outputNameOf(name)}.js`, external: true } : null;
  },
};

const copies = Object.entries(ESM_ONLY);
/** These read files, so the browser build has an empty module in place of each. */
const NOT_IN_BROWSERS = ['csv-parse/sync', 'js-yaml', 'jsonc-parser', 'markdown-it/browser'];

/** The getter by which the bundler exports a name from a shared file. */
const EXPORT_BY_GETTER =
  /^Object\.defineProperty\(exports, "([\w$]+)", \{\s+enumerable: true,\s+get: function\(\) \{\s+return ([\w$]+);\s+\}\s+\}\);$/gm;

/** The source exports only constants. Without the getters, a run of ten rows does 0.53% less work. */
const plainExports = {
  name: 'plain-exports',
  generateBundle(_: unknown, files: Record<string, { code?: string }>) {
    for (const file of Object.values(files))
      file.code &&= file.code.replace(EXPORT_BY_GETTER, 'exports.$1 = $2;');
  },
};

const common = {
  target: 'es2022',
  dts: false,
  hash: false,
  fixedExtension: false,
  checks: { legacyCjs: false },
  logLevel: 'warn',
} as const;

export default defineConfig([
  {
    ...common,
    entry: Object.fromEntries(ENTRIES.map((name) => [outputNameOf(name), `src/${name}.ts`])),
    format: 'cjs',
    inputOptions: { experimental: { attachDebugInfo: 'none' } },
    deps: {
      neverBundle: [/^specify-each/, /^@jest/, /^bun:/, ...Object.values(ESM_ONLY)],
      onlyBundle: [],
    },
    plugins: [lazyModules, plainExports],
    outputOptions: {
      strict: true,
      comments: false,
      // Node finds the names that `import` may take by scanning the text, and `export =` has none.
      postFooter: ({ name }) =>
        name === 'eslint' ? '0 && (module.exports = { meta, rules, configs });' : '',
      codeSplitting: { groups: [{ name: 'library', test: IN_LIBRARY }] },
      paths: Object.fromEntries(copies.map(([file, name]) => [name, `./${file}.js`])),
    },
  },
  {
    ...common,
    entry: Object.fromEntries(
      copies.map(([file, name]) => [file, createRequire(import.meta.url).resolve(name)]),
    ),
    format: 'cjs',
    cjsDefault: false,
    deps: { onlyBundle: COPIED, neverBundle: [/multi-byte\.encodings\.json$/] },
    copy: [...LICENCES, ENCODING_TABLES],
    minify: true,
    outputOptions: {
      paths: (id) => (id.endsWith('.json') ? `./${basename(id)}` : id),
      // The decoder builds on Node's own, which Jest's jsdom does not have as a global.
      intro: ({ name }) =>
        name === 'text-decoder' ? "const { TextDecoder } = require('node:util');" : '',
    },
  },
  { ...common, entry: 'src/vitest.mts', deps: { neverBundle: [/^\.\//] } },
  {
    ...common,
    entry: { index: 'src/browser.mts', vitest: 'src/vitest.mts' },
    outDir: 'dist/browser',
    outputOptions: { chunkFileNames: 'library.mjs' },
    platform: 'browser',
    define: { 'require.cache': 'undefined' },
    deps: { alwaysBundle: [...COPIED, ...NOT_IN_BROWSERS], onlyBundle: COPIED },
    plugins: [
      {
        name: 'empty-modules',
        resolveId: (name: string, importer?: string) =>
          NOT_IN_BROWSERS.includes(name) || findAmong(LAZY_IN_NODE, name, importer)
            ? '\0empty'
            : null,
        load: (id: string) => (id === '\0empty' ? '' : null),
      },
    ],
  },
]);
