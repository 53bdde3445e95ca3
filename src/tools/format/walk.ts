import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, normalize, sep } from 'node:path';
import { TableError } from '../../base/errors';
import { fileProblem } from '../../files/read';
import { isIgnored, rulesAbove, withRulesOf, type Ignores } from './ignored';

const FORMATTED = /\.(?:[cm]?[jt]s|[jt]sx|table)$/i;
const SKIPPED = new Set(['node_modules', '.git']);

function* walk(
  path: string,
  named: boolean,
  seen: Set<string>,
  above?: Ignores,
): Generator<string | TableError> {
  const location = { file: path };
  try {
    const real = realpathSync(path);
    if (seen.has(real)) return;
    seen.add(real);
    const stats = statSync(real);
    if (stats.isDirectory()) {
      const entries = readdirSync(path, { withFileTypes: true }).sort((a, b) =>
        a.name < b.name ? -1 : 1,
      );
      const ignores = withRulesOf(path, above ?? rulesAbove(path));
      // A link to a folder may lead out of the project, so it is followed only if it is named.
      for (const entry of entries) {
        const wanted = entry.isDirectory() ? !SKIPPED.has(entry.name) : FORMATTED.test(entry.name);
        const inner = join(path, entry.name);
        if (wanted && !isIgnored(inner, entry.isDirectory(), ignores))
          yield* walk(inner, false, seen, ignores);
      }
    } else if (stats.isFile() && FORMATTED.test(path)) yield path;
    else if (named) {
      const remedy = 'Give it JavaScript, TypeScript or .table files, or a folder.';
      yield new TableError({
        code: 'BAD_FILE',
        problem: 'the formatter does not read this kind of file',
        remedy,
        location,
      });
    }
  } catch (cause) {
    yield new TableError({ ...fileProblem('read', cause), location });
  }
}

/**
 * Expands `*` and `?`, which cmd and PowerShell do not do for a program. A pattern stays as it is if
 * it matches nothing, or if a file has that very name.
 */
function expand(path: string): string[] {
  if (!/[*?]/.test(path) || existsSync(path)) return [path];
  const { globSync } = require('tinyglobby') as typeof import('tinyglobby');
  const pattern = path.replaceAll(sep, '/').replace(/[()[\]{}!@+|]/g, '\\$&');
  const matches = globSync(pattern, {
    onlyFiles: false,
    expandDirectories: false,
    absolute: isAbsolute(path),
    caseSensitiveMatch: sep === '/',
    ignore: path.includes('node_modules') ? [] : '**/node_modules/**',
  });
  return matches.length > 0 ? matches.map(normalize).sort() : [path];
}

/** Each file to format, once, and an error for each path that gives none. */
export function findFiles(paths: readonly string[]): (string | TableError)[] {
  const seen = new Set<string>();
  return paths.flatMap((path) =>
    expand(path).flatMap((match) => [...walk(match, match === path, seen)]),
  );
}
