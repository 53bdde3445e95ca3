// Reads a callback from its syntax tree, where its text may have TypeScript's annotations.

import type { Rule, Scope, SourceCode } from 'eslint';
import type * as Ast from 'estree';
import { Body } from '../../cases/call/body';
import type { Key, Parameter, Signature } from '../../cases/call/signature';
import { keyOf } from '../syntax/values';

export function isFunction(node: Ast.Node | undefined): node is Ast.Function & Ast.Expression {
  return node?.type === 'ArrowFunctionExpression' || node?.type === 'FunctionExpression';
}

/** A function's parameters, without TypeScript's `this` and without their defaults. */
export function parametersOf({ params }: Ast.Function): Ast.Pattern[] {
  return params
    .filter((param) => !(param.type === 'Identifier' && param.name === 'this'))
    .map((param) => (param.type === 'AssignmentPattern' ? param.left : param));
}

function toParameter(param: Ast.Pattern): Parameter {
  if (param.type !== 'ObjectPattern')
    return param.type === 'Identifier' ? { name: param.name } : {};
  const keys = param.properties.flatMap((property): Key[] => {
    if (property.type !== 'Property' || keyOf(property) === undefined) return [];
    return [{ name: keyOf(property)!, hasDefault: property.value.type === 'AssignmentPattern' }];
  });
  return { keys, pattern: '{}' };
}

export function signatureOf(callback: Ast.Function & Ast.Expression, code: SourceCode): Signature {
  const all = parametersOf(callback);
  const fixed = all.filter(({ type }) => type !== 'RestElement');
  const body = new Body(code.getText(callback.body));
  return { parameters: fixed.map(toParameter), rest: fixed.length < all.length, body };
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
      !/^(?:expect|assert|require)$/.test(identifier.name)
    );
  };
  return code.getScope(callback).through.find(isUndeclared)?.identifier.name;
}
