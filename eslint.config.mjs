import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import imports from 'eslint-plugin-import-x';
import specifyEach from 'specify-each/eslint';
import ts from 'typescript-eslint';

const GLOBALS =
  'after afterEach before beforeEach Buffer clearTimeout console describe exports it module performance process require setTimeout structuredClone URL'.split(
    ' ',
  );

const RUNNERS = '^(mocha|vitest|jest|@jest/|node:test)|/runners/(?!runner$)';

export default defineConfig(
  { ignores: ['dist', 'reports'] },
  js.configs.recommended,
  ts.configs.recommended,
  // That file is only compiled, and half of it must not.
  { ...specifyEach.configs.recommended, ignores: ['spec/typing/cases.ts'] },
  {
    languageOptions: { globals: Object.fromEntries(GLOBALS.map((name) => [name, 'readonly'])) },
    rules: {
      // `require` is how a library is loaded synchronously, at the moment it is first needed.
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    plugins: { imports },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [imports.createNodeResolver({ extensions: ['.ts'] })],
    },
    rules: { 'imports/no-cycle': ['error', { commonjs: true, ignoreExternal: true }] },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/runners/**', 'src/{index,vitest,jest,node}.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: RUNNERS, message: 'Only runners/ and the entries know a runner.' }] },
      ],
    },
  },
  {
    // These give the library faulty tables on purpose.
    files: [
      'spec/api/{doubts,specify-each}.spec.ts',
      'spec/e2e/fixtures/conformance.js',
      'spec/files/readings.spec.ts',
      'spec/table/{errors,sources}.spec.ts',
      'spec/title/titles.spec.ts',
    ],
    rules: { 'specify-each/valid-table': 'off' },
  },
  {
    files: ['spec/**/*.{ts,js}'],
    rules: {
      // A callback's parameter list is often the very input under test.
      '@typescript-eslint/no-unused-vars': ['error', { args: 'none' }],
    },
  },
);
