// What all rules share: the tables of the file, found once.

import type { AST, Rule, SourceCode } from 'eslint';
import { positionsIn, type Position } from '../../base/text/positions';
import { findTables, type Findings } from '../syntax/find';

export interface LintFile extends Findings {
  readonly path: string;
  readonly source: string;
  readonly position: Position;
  readonly code: SourceCode;
}

const MENTION = /specify(?:-e|E)ach|\/\*\s*table\s*\*\//;

const files = new WeakMap<SourceCode, LintFile | undefined>();

function open({ sourceCode: code, filename: path }: Rule.RuleContext): LintFile | undefined {
  const source = code.text;
  if (!MENTION.test(source)) return undefined;
  return { ...findTables(code), path, source, position: positionsIn(source), code };
}

function fileOf(context: Rule.RuleContext): LintFile | undefined {
  if (!context.sourceCode)
    throw new Error(
      'specify-each needs ESLint 8.40 or newer, but this is an older one. Upgrade ESLint.',
    );
  const known = files.get(context.sourceCode);
  // oxlint has one object for the source of every file.
  if (known?.source === context.sourceCode.text && known.path === context.filename) return known;
  const file = open(context);
  files.set(context.sourceCode, file);
  return file;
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
