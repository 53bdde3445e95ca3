// What the .gitignore files around a folder ignore.

import ignore, { type Ignore as Rules } from 'ignore';
import { existsSync, readFileSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { foldersDownTo } from '../../base/paths';

/** The rules of each folder on the way down that has some, the deepest first. */
export type Ignores = readonly (readonly [folder: string, rules: Rules])[];

function pathIn(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, '/');
}

function rulesOf(...parts: readonly (string | Rules)[]): Rules {
  return ignore({ ignorecase: process.platform !== 'linux', allowRelativePaths: true }).add(parts);
}

export function withRulesOf(folder: string, outer: Ignores): Ignores {
  // A folder that an inner file includes again must not be ignored by an outer one for its files.
  const above = outer.map(([owner, rules]): Ignores[number] => {
    const inside = `${pathIn(owner, folder)}/`;
    const isIncludedAgain = rules.ignores(inside) && !isIgnored(folder, true, outer);
    return [
      owner,
      isIncludedAgain ? rulesOf(rules, `!/${inside.replace(/[*?[\\]/g, '\\$&')}`) : rules,
    ];
  });
  const path = join(folder, '.gitignore');
  if (!existsSync(path)) return above;
  return [[resolve(folder), rulesOf().add(readFileSync(path, 'utf8'))], ...above];
}

export function isIgnored(path: string, isFolder: boolean, ignores: Ignores): boolean {
  for (const [folder, rules] of ignores) {
    const inside = pathIn(folder, path) + (isFolder ? '/' : '');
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
