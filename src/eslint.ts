import type { ESLint, Linter } from 'eslint';
import { aligned } from './tools/lint/aligned';
import { matchingAnnotations } from './tools/lint/matching-annotations';
import { noLostBackslash } from './tools/lint/no-lost-backslash';
import { noOnly } from './tools/lint/no-only';
import { validTable } from './tools/lint/valid-table';

const { name, version } = require('specify-each/package.json') as { name: string; version: string };

const rules = {
  'valid-table': validTable,
  aligned,
  'no-lost-backslash': noLostBackslash,
  'no-only': noOnly,
  'matching-annotations': matchingAnnotations,
};

const recommended: Linter.Config = {
  name: `${name}/recommended`,
  rules: Object.fromEntries(Object.keys(rules).map((rule) => [`${name}/${rule}`, 'error'])),
};
const plugin = { meta: { name, version }, rules, configs: { recommended } } satisfies ESLint.Plugin;
recommended.plugins = { [name]: plugin };

export = plugin;
