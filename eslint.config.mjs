import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import specifyEach from 'specify-each/eslint';
import ts from 'typescript-eslint';

const GLOBALS =
  '__dirname after afterEach before beforeEach Buffer clearTimeout console describe exports fetch it module performance process require setTimeout structuredClone URL URLSearchParams'.split(
    ' ',
  );

/** What the source must not have, and ESLint has no rule of its own for. The keys are the messages. */
const RESTRICTED = {
  'Give each variable a statement of its own.': [
    'VariableDeclarator[id.type="ArrayPattern"][init.type="ArrayExpression"]',
    'AssignmentExpression[left.type="ArrayPattern"][right.type="ArrayExpression"]',
  ],
  'Change a variable in a statement of its own, and not inside an expression.': [
    ':not(ExpressionStatement, ForStatement) > :matches(AssignmentExpression, UpdateExpression)',
  ],
  'Export only constants, since the build copies each export once.': [
    'ExportNamedDeclaration > VariableDeclaration[kind!="const"]',
  ],
  'Do not use what push or add returns.': [
    ':matches(BinaryExpression, LogicalExpression, UnaryExpression) > CallExpression[callee.property.name=/^(push|add)$/]',
  ],
  'Put this regex into a constant whose name says what it matches.': [
    ':function :not(VariableDeclarator) > Literal[regex.pattern=/.{10}/]',
  ],
};

export default defineConfig(
  { ignores: ['dist', 'reports'] },
  js.configs.recommended,
  ts.configs.recommended,
  // Those files are only compiled, and half of them must not.
  { ...specifyEach.configs.recommended, ignores: ['spec/typing/{cases.ts,contexts.mts}'] },
  {
    languageOptions: { globals: Object.fromEntries(GLOBALS.map((name) => [name, 'readonly'])) },
    rules: {
      // `require` is how a library is loaded synchronously, at the moment it is first needed.
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
  {
    files: ['src/**/*.{ts,mts}'],
    extends: [ts.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-nested-ternary': 'error',
      'no-sequences': 'error',
      'no-void': ['error', { allowAsStatement: true }],
      'no-restricted-syntax': [
        'error',
        ...Object.entries(RESTRICTED).flatMap(([message, selectors]) =>
          selectors.map((selector) => ({ selector, message })),
        ),
      ],
    },
  },
  {
    // These give the library faulty tables on purpose.
    files: [
      'spec/api/{slips,specify-each,with,yields}.spec.ts',
      'spec/cases/sets/sets.spec.ts',
      'spec/released/*.js',
      'spec/e2e/fixtures/conformance.js',
      'spec/files/readings.spec.ts',
      'spec/table/{errors,sources}.spec.ts',
      'spec/cases/title/titles.spec.ts',
    ],
    rules: { 'specify-each/valid-table': 'off', 'specify-each/no-only': 'off' },
  },
  {
    files: ['spec/**/*.{ts,js}'],
    rules: {
      // A callback's parameter list is often the very input under test.
      '@typescript-eslint/no-unused-vars': ['error', { args: 'none' }],
    },
  },
);
