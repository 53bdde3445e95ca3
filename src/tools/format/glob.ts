// Expands `*` and `?` in paths, which cmd and PowerShell do not do for a program.

import { existsSync, lstatSync, readdirSync } from 'node:fs';
import { join, sep } from 'node:path';

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder || '.')
      .filter((name) => name[0] !== '.' && name !== 'node_modules')
      .sort();
  } catch {
    return [];
  }
}

function match(base: string, [step, ...rest]: readonly string[]): string[] {
  if (step === undefined) return existsSync(base) ? [base] : [];
  if (!/[*?]/.test(step)) return match(join(base, step), rest);
  const source = step
    .replace(/[^\w*?]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  const pattern = new RegExp(`^${source}$`, sep === '/' ? '' : 'i');
  const paths = namesIn(base)
    .filter((name) => pattern.test(name))
    .map((name) => join(base, name));
  if (step !== '**') return paths.flatMap((path) => match(path, rest));
  const folders = paths.filter((path) => lstatSync(path).isDirectory());
  return [...match(base, rest), ...folders.flatMap((folder) => match(folder, [step, ...rest]))];
}

/**
 * The paths that a pattern matches. A pattern is returned as it is if it matches nothing, or if a
 * file has that very name.
 */
export function expand(pattern: string): string[] {
  const wild = pattern.search(/[*?]/);
  if (wild === -1 || existsSync(pattern)) return [pattern];
  const start = Math.max(pattern.lastIndexOf('/', wild), pattern.lastIndexOf(sep, wild)) + 1;
  const paths = match(
    pattern.slice(0, start),
    pattern.slice(start).replaceAll(sep, '/').split('/'),
  );
  return paths.length > 0 ? paths : [pattern];
}
