import type { Ignore } from 'ignore';
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, normalize, sep } from 'node:path';
import { TableError, type Problem } from '../../base/errors';
import { fileProblem } from '../../files/read';
import { addRulesOf, isIgnored, noRules, rulesDownTo } from './ignored';

const FORMATTED = /\.(?:[cm]?[jt]s|[jt]sx|table)$/i;
const SKIPPED = new Set(['node_modules', '.git']);

const WRONG_KIND: Problem = {
  code: 'BAD_FILE',
  problem: 'the formatter does not read this kind of file',
  remedy: 'Give it JavaScript, TypeScript or .table files, or a folder.',
};

/** What has a meaning in a pattern of tinyglobby, besides `*` and `?`. */
const OTHER_GLOB_SYNTAX = /[()[\]{}!@+|]/g;

/** If the rules from above ignore a folder that the user has named on purpose, none apply. */
function rulesFor(folder: string): Ignore {
  const rules = rulesDownTo(folder);
  return isIgnored(folder, true, rules) ? noRules() : rules;
}

/** Each file to format, once, and an error for each path that gives none. */
export function findFiles(paths: readonly string[]): (string | TableError)[] {
  const seen = new Set<string>();
  const walk = (path: string, inherited?: Ignore): (string | TableError)[] => {
    const location = { file: path };
    try {
      const real = realpathSync(path);
      if (seen.has(real)) return [];
      seen.add(real);
      const stats = statSync(real);
      if (stats.isFile() && FORMATTED.test(path)) return [path];
      if (!stats.isDirectory())
        return paths.includes(path) ? [new TableError({ ...WRONG_KIND, location })] : [];
      const rules = inherited ?? rulesFor(path);
      addRulesOf(path, rules);
      // A link to a folder may lead out of the project, so it is followed only if it is named.
      return readdirSync(path, { withFileTypes: true })
        .filter((one) => (one.isDirectory() ? !SKIPPED.has(one.name) : FORMATTED.test(one.name)))
        .filter((one) => !isIgnored(join(path, one.name), one.isDirectory(), rules))
        .map(({ name }) => join(path, name))
        .sort()
        .flatMap((inner) => walk(inner, rules));
    } catch (cause) {
      return [new TableError({ ...fileProblem('read', cause), location })];
    }
  };
  return paths.flatMap(expand).flatMap((path) => walk(path));
}

/**
 * Expands `*` and `?`, which cmd and PowerShell do not do for a program. A pattern stays as it is if
 * it matches nothing, or if a file has that very name.
 */
function expand(path: string): string[] {
  if (!/[*?]/.test(path) || existsSync(path)) return [path];
  const { globSync } = require('tinyglobby') as typeof import('tinyglobby');
  const pattern = path.replaceAll(sep, '/').replace(OTHER_GLOB_SYNTAX, '\\$&');
  const matches = globSync(pattern, {
    onlyFiles: false,
    expandDirectories: false,
    absolute: isAbsolute(path),
    caseSensitiveMatch: sep === '/',
    ignore: path.includes('node_modules') ? [] : '**/node_modules/**',
  });
  return matches.length > 0 ? matches.map(normalize).sort() : [path];
}
