// Reads a callback from its syntax tree, where its text may have TypeScript's annotations.

import type { Rule, Scope, SourceCode } from 'eslint';
import type * as Ast from 'estree';
import { parseSignature, type Signature } from '../../cases/call/signature';

export function isFunction(node: Ast.Node | undefined): node is Ast.Function & Ast.Expression {
  return node?.type === 'ArrowFunctionExpression' || node?.type === 'FunctionExpression';
}

/** A function's parameters, without TypeScript's `this` and without their defaults. */
export function parametersOf({ params }: Ast.Function): Ast.Pattern[] {
  return params
    .filter((param) => !(param.type === 'Identifier' && param.name === 'this'))
    .map((param) => (param.type === 'AssignmentPattern' ? param.left : param));
}

export function signatureOf(callback: Ast.Function & Ast.Expression, code: SourceCode): Signature {
  const untyped = ({ range, typeAnnotation }: Ast.Node & { typeAnnotation?: Ast.Node }): string =>
    code.text.slice(range![0], typeAnnotation?.range![0] ?? range![1]);
  const parameters = parametersOf(callback).map(untyped).join();
  return parseSignature(`(${parameters})${code.getText(callback.body)}`);
}

/**
 * The name of a function that `callback` calls, and that neither the file nor the runtime declares.
 */
export function undeclaredCallIn(
  callback: Ast.Function & Ast.Expression,
  code: SourceCode,
): string | undefined {
  const isUndeclared = ({ identifier, resolved }: Scope.Reference): boolean => {
    const { parent } = identifier as Rule.Node;
    const isCalled = parent?.type === 'CallExpression' && parent.callee === identifier;
    return (
      isCalled &&
      !resolved &&
      !(identifier.name in globalThis) &&
      !['expect', 'assert', 'require'].includes(identifier.name)
    );
  };
  return code.getScope(callback).through.find(isUndeclared)?.identifier.name;
}
