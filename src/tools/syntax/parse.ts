// Parses a source file for `fmt` and `update`. ESLint's rules get the same two things from ESLint.

import type * as Babel from '@babel/parser';
import type { Scope } from 'eslint';
import type * as Ast from 'estree';
import { TableError } from '../../base/errors';

/** The part of ESLint's `SourceCode` in which tables are found. */
export interface ParsedSource {
  readonly text: string;
  readonly ast: Ast.Program;
  readonly scopeManager: Scope.ScopeManager;
}

/** ParsedSource that compilers accept, though it is not yet in the language. */
const PROPOSALS: readonly Babel.ParserPlugin[] = [
  'decorators',
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'doExpressions',
  'exportDefaultFrom',
  'functionBind',
  'sourcePhaseImports',
  'throwExpressions',
];

/** Babel ends a message with its line and column. */
const POSITION = / \(\d+:\d+\)$/;
const TYPESCRIPT_WITHOUT_JSX = /\.[cm]?ts$/i;

function pluginsFor(path: string): Babel.ParserPlugin[] {
  // In a `.ts` file, `<T>` is never JSX.
  if (TYPESCRIPT_WITHOUT_JSX.test(path)) return ['typescript'];
  return [/\.tsx$/i.test(path) ? 'typescript' : 'flow', 'jsx'];
}

function parseProgram(text: string, path: string): Ast.Program {
  const { parse } = require('@babel/parser') as typeof Babel;
  try {
    return parse(text, {
      sourceType: 'unambiguous',
      // What only a compiler minds, such as a name declared twice, hides no table.
      errorRecovery: true,
      allowAwaitOutsideFunction: true,
      attachComment: false,
      ranges: true,
      plugins: ['estree', ...PROPOSALS, ...pluginsFor(path)],
    }).program as unknown as Ast.Program;
  } catch (cause) {
    if (cause instanceof RangeError) throw cause;
    const { message, loc } = cause as Error & { loc?: Ast.Position };
    throw new TableError({
      code: 'BAD_SYNTAX',
      problem: `this file cannot be read as JavaScript or TypeScript: ${message.replace(POSITION, '')}`,
      remedy: 'Correct the syntax error here or above.',
      location: { file: path, line: loc?.line },
      cause,
    });
  }
}

export function parseSource(text: string, path: string): ParsedSource {
  const { analyze } = require('eslint-scope') as {
    analyze: (ast: Ast.Program, options: object) => Scope.ScopeManager;
  };
  // Without `ignoreEval`, no name is resolved in a scope that calls `eval`.
  const options = {
    ecmaVersion: 2022,
    sourceType: 'module',
    fallback: 'iteration',
    ignoreEval: true,
  };
  try {
    const ast = parseProgram(text, path);
    return { text, ast, scopeManager: analyze(ast, options) };
  } catch (error) {
    // Both libraries recurse, and so can run out of stack.
    if (!(error instanceof RangeError)) throw error;
    throw new TableError({
      code: 'LIMIT',
      problem: 'this file has an expression that is nested too deeply to be read',
      remedy: 'Split the expression, or move the tables to another file.',
      location: { file: path },
    });
  }
}
