// What the .gitignore files around a folder ignore.

import ignore, { type Ignore as Rules } from 'ignore';
import { existsSync, readFileSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { foldersDownTo } from '../../base/paths';

/** The rules of each folder on the way down that has some, the deepest first. */
export type Ignores = readonly (readonly [folder: string, rules: Rules])[];

export function withRulesOf(folder: string, above: Ignores): Ignores {
  const path = join(folder, '.gitignore');
  if (!existsSync(path)) return above;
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
 * The rules of a folder and of those above it, up to the top of its repository or else to the
 * working directory.
 */
export function rulesDownTo(folder: string): Ignores {
  const chain = foldersDownTo(resolve(folder));
  const repository = chain.findLastIndex((path) => existsSync(join(path, '.git')));
  const top = repository === -1 ? chain.indexOf(process.cwd()) : repository;
  return chain.slice(top).reduce<Ignores>((above, path) => withRulesOf(path, above), []);
}

/**
 * The rules from above a folder. If they ignore this very folder, the user has named it on purpose,
 * and none apply.
 */
export function rulesAbove(folder: string): Ignores {
  const ignores = rulesDownTo(folder).filter(([owner]) => owner !== resolve(folder));
  return isIgnored(folder, true, ignores) ? [] : ignores;
}
