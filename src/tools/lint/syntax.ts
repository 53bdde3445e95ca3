// Reads the options and the callback's parameters from the syntax tree of a call.

import type { Rule, Scope, SourceCode } from 'eslint';
import type * as Ast from 'estree';
import type { Key, Parameter, Signature } from '../../cases/call/signature';
import type { Options } from '../../typing/options';

export type Node =
  Ast.Node | { type: 'TSAsExpression' | 'TSSatisfiesExpression'; expression: Node };

const UNKNOWN = Symbol('unknown');

/** A stand-in for an entry of `types` that is not written out. It accepts any cell. */
const ANY_TYPE = { '~standard': { validate: (value: unknown) => ({ value }) } };

function bare(node: Node): Ast.Node {
  return node.type === 'TSAsExpression' || node.type === 'TSSatisfiesExpression'
    ? bare(node.expression)
    : (node as Ast.Node);
}

export function isFunction(node: Node | undefined): node is Ast.Function & Ast.Expression {
  return node?.type === 'ArrowFunctionExpression' || node?.type === 'FunctionExpression';
}

export function keyOf({ key, computed }: { key: Ast.Node; computed: boolean }): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  return key.type === 'Identifier' && !computed ? key.name : undefined;
}

/** Strings, numbers and the like, and lists of them. */
export function constantOf(given: Node): unknown {
  const node = bare(given);
  if (node.type === 'Literal') return node.value;
  if (node.type === 'UnaryExpression' && node.operator === '-' && node.argument.type === 'Literal')
    return -Number(node.argument.value);
  if (node.type === 'TemplateLiteral' && node.quasis.length === 1)
    return node.quasis[0]!.value.cooked;
  if (node.type !== 'ArrayExpression') return UNKNOWN;
  const items = node.elements.map((item) => (item ? constantOf(item) : UNKNOWN));
  return items.includes(UNKNOWN) ? UNKNOWN : items;
}

/** The keys and values of an object that shows all of its keys. */
function entriesOf(given: Node): [string, Node][] | undefined {
  const node = bare(given);
  if (node.type !== 'ObjectExpression') return undefined;
  const entries = node.properties.map((property) =>
    property.type === 'Property' ? [keyOf(property), property.value] : [],
  );
  return entries.every(([key]) => key !== undefined) ? (entries as [string, Node][]) : undefined;
}

/**
 * The options of a call, or `undefined` if one that changes how the table is read is not written
 * out.
 */
export function optionsOf(node: Node | undefined): Options | undefined {
  if (!node || bare(node).type === 'TemplateLiteral' || bare(node).type === 'Literal') {
    const desc = node && constantOf(node);
    return typeof desc === 'string' ? { desc } : {};
  }
  const entries = entriesOf(node);
  const options: Record<string, unknown> = {};
  for (const [name, value] of entries ?? []) {
    const constant = constantOf(value);
    options[name] = constant === UNKNOWN ? undefined : constant;
    if (constant === UNKNOWN && /^(?:header|literals|sets|label|outputs)$/.test(name))
      return undefined;
    if (name !== 'types') continue;
    const types = entriesOf(value)?.map(([key, type]) => [key, constantOf(type), type] as const);
    // A name may stand for json or expr, whose cells are no sets.
    const hidesSets =
      entries!.some(([key]) => key === 'sets') &&
      types?.some(([, type, written]) => type === UNKNOWN && !isFunction(written));
    if (!types || hidesSets) return undefined;
    options[name] = Object.fromEntries(
      types.map(([key, type]) => [key, type === UNKNOWN ? ANY_TYPE : type]),
    );
  }
  return entries && options;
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
  const [rest, source] = [fixed.length < all.length, code.getText(callback)];
  return { parameters: fixed.map(toParameter), rest, hidden: false, source };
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
