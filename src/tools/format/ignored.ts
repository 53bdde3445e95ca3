// What the .gitignore files around a folder ignore. Each pattern is rewritten to start at the root
// of the disk, so that one list holds them all, and a deeper file's come later and win.

import ignore, { type Ignore } from 'ignore';
import { existsSync, readFileSync } from 'node:fs';
import { join, parse, relative, resolve, sep } from 'node:path';
import { foldersDownTo } from '../../base/paths';

/** A line that is no comment and is not empty. Its groups are any `!`, and the pattern. */
const RULE_LINE = /^(?!#|!?[ /]*$)(!?)(.*)/gm;

function fromRoot(path: string): string {
  return relative(parse(resolve(path)).root, path).replaceAll(sep, '/');
}

export function addRulesOf(folder: string, rules: Ignore): void {
  const path = join(folder, '.gitignore');
  const owner = fromRoot(folder).replace(/[*?[\\]/g, '\\$&');
  const text = existsSync(path) ? readFileSync(path, 'utf8').replace(/^\ufeff/, '') : '';
  for (const [, not, pattern] of text.matchAll(RULE_LINE)) {
    // A pattern matches at any depth, unless it has a slash before its end.
    const depth = /\/./.test(pattern!.trimEnd()) ? '' : '**';
    rules.add(not + `/${owner}/${depth}/${pattern}`.replace(/\/+/g, '/'));
  }
}

export function isIgnored(path: string, isFolder: boolean, rules: Ignore): boolean {
  return rules.ignores(fromRoot(path) + (isFolder ? '/' : ''));
}

export function noRules(): Ignore {
  return ignore({ ignorecase: process.platform !== 'linux', allowRelativePaths: true });
}

export function isTopOfRepository(folder: string): boolean {
  return existsSync(join(folder, '.git'));
}

/** The rules of a folder and those above it, up to its repository's top or the working directory. */
export function rulesDownTo(folder: string): Ignore {
  const rules = noRules();
  const chain = foldersDownTo(resolve(folder));
  const repository = chain.findLastIndex(isTopOfRepository);
  const top = repository === -1 ? chain.indexOf(process.cwd()) : repository;
  for (const path of chain.slice(top)) addRulesOf(path, rules);
  return rules;
}
