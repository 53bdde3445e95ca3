import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

const GLOBALS = ['console', 'describe', 'it', 'module', 'performance', 'process', 'require'];

export default defineConfig(
  { ignores: ['dist', 'reports'] },
  js.configs.recommended,
  ts.configs.recommended,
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
    files: ['spec/**/*.ts'],
    rules: {
      // A callback's parameter list is often the very input under test.
      '@typescript-eslint/no-unused-vars': ['error', { args: 'none' }],
    },
  },
);
