// What the .gitignore files around a folder ignore.

import type { default as Ignore, Ignore as Rules } from 'ignore';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';

/** The rules of each folder on the way down that has some, the deepest first. */
export type Ignores = readonly (readonly [folder: string, rules: Rules])[];

export function withRulesOf(folder: string, above: Ignores): Ignores {
  const path = join(folder, '.gitignore');
  if (!existsSync(path)) return above;
  const ignore = require('ignore') as typeof Ignore;
  const rules = ignore({ ignorecase: process.platform !== 'linux', allowRelativePaths: true });
  return [[resolve(folder), rules.add(readFileSync(path, 'utf8'))], ...above];
}

export function isIgnored(path: string, isFolder: boolean, ignores: Ignores): boolean {
  for (const [folder, rules] of ignores) {
    const inside = relative(folder, path).replaceAll(sep, '/') + (isFolder ? '/' : '');
    const { ignored, unignored } = rules.test(inside);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/**
 * The rules from above a folder, up to its repository, or outside one up to the working directory.
 * A folder that they ignore has been named on purpose, and gets none.
 */
export function rulesAbove(folder: string): Ignores {
  const chain = [resolve(folder)];
  while (dirname(chain[0]!) !== chain[0]) chain.unshift(dirname(chain[0]!));
  const repository = chain.findLastIndex((path) => existsSync(join(path, '.git')));
  const top = repository === -1 ? chain.indexOf(process.cwd()) : repository;
  const ignores = chain
    .slice(top, -1)
    .reduce<Ignores>((above, path) => withRulesOf(path, above), []);
  return isIgnored(folder, true, ignores) ? [] : ignores;
}
