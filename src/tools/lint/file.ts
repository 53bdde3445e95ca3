// What all rules share: the tables of the file, found once.

import type { AST, Rule, SourceCode } from 'eslint';
import { positionsIn, type SourceText } from '../../base/text/positions';
import { findTables, type Findings } from '../syntax/find';

export interface LintFile extends Findings, SourceText {
  readonly code: SourceCode;
}

const MENTION = /specify(?:-e|E)ach|\/\*\s*table\s*\*\//;

/** The file that was looked at last. oxlint has one object for the source of every file. */
let last: LintFile | undefined;

function fileOf({ sourceCode: code, filename: path }: Rule.RuleContext): LintFile | undefined {
  if (!code)
    throw new Error(
      'specify-each needs ESLint 8.40 or newer, but this is an older one. Upgrade ESLint.',
    );
  const source = code.text;
  if (last?.code === code && last.source === source && last.path === path) return last;
  if (!MENTION.test(source)) return undefined;
  last = { ...findTables(code), path, source, position: positionsIn(source), code };
  return last;
}

/** A rule that looks at a whole file, if that has anything to do with this library. */
export function ruleOver(
  meta: Rule.RuleMetaData,
  check: (file: LintFile, context: Rule.RuleContext) => void,
): Rule.RuleModule {
  return {
    meta: { schema: [], ...meta },
    create(context) {
      const file = fileOf(context);
      return file ? { 'Program:exit': () => check(file, context) } : {};
    },
  };
}

export function locOf({ code }: LintFile, start: number, end: number): AST.SourceLocation {
  return { start: code.getLocFromIndex(start), end: code.getLocFromIndex(end) };
}
