import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { defineConfig } from 'tsdown';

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
const ENTRIES = [
  'index',
  ...RUNNERS,
  'eslint',
  'reporter',
  'bin',
  'start-coverage',
  'start-fence',
  ...FOR_VITEST,
  ...LAZY,
];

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

/** These come only as ES modules, which Jest cannot `require`, so dist/ has them as CommonJS. */
const ESM_ONLY = ['js-tokens', 'loupe', 'string-width'];
/**
 * All packages whose code is in dist/. Any other fails the build, since its licence is not copied.
 */
const COPIED = [
  ...ESM_ONLY,
  'acorn',
  'ansi-regex',
  'fastest-levenshtein',
  'get-east-asian-width',
  'strip-ansi',
];
/** These read files, so the browser build has an empty module in place of each. */
const NOT_IN_BROWSERS = ['csv-parse/sync', 'js-yaml', 'jsonc-parser', 'markdown-it/browser'];

const licences = COPIED.map((name) => ({
  from: `node_modules/${name}/${readdirSync(`node_modules/${name}`).find((file) => /^licen/i.test(file))}`,
  to: `dist/licenses/${name}`,
}));

/** A plugin that rewrites the code of every file in the bundle. */
function rewriting(name: string, rewrite: (code: string) => string) {
  return {
    name,
    generateBundle(_: unknown, files: Record<string, { code?: string }>) {
      for (const file of Object.values(files)) file.code &&= rewrite(file.code);
    },
  };
}

const escapeChar = (char: string) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Node decodes a file more quickly, and V8 keeps it in half the memory, if it is all ASCII. */
const asciiOnly = rewriting('ascii-only', (code) => code.replace(/[^\0-~]/g, escapeChar));

/** The getter by which the bundler exports a name from a shared file. */
const EXPORT_BY_GETTER =
  /^Object\.defineProperty\(exports, "([\w$]+)", \{\s+enumerable: true,\s+get: function\(\) \{\s+return ([\w$]+);\s+\}\s+\}\);$/gm;

/** The source exports only constants, so each run is spared compiling hundreds of getters. */
const plainExports = rewriting('plain-exports', (code) =>
  code.replace(EXPORT_BY_GETTER, 'exports.$1 = $2;'),
);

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
    deps: { neverBundle: [/^specify-each/, /^@jest/, /^bun:/, ...ESM_ONLY], onlyBundle: [] },
    plugins: [lazyModules, plainExports, asciiOnly],
    outputOptions: {
      strict: true,
      comments: false,
      // Node finds the names that `import` may take by scanning the text, and `export =` has none.
      postFooter: ({ name }) =>
        name === 'eslint' ? '0 && (module.exports = { meta, rules, configs });' : '',
      codeSplitting: { groups: [{ name: 'library', test: IN_LIBRARY }] },
      paths: Object.fromEntries(ESM_ONLY.map((name) => [name, `./${name}.js`])),
    },
  },
  {
    ...common,
    entry: Object.fromEntries(
      ESM_ONLY.map((name) => [name, createRequire(import.meta.url).resolve(name)]),
    ),
    format: 'cjs',
    cjsDefault: false,
    deps: { onlyBundle: COPIED },
    copy: licences,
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
