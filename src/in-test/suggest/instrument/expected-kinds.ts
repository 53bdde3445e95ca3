// The kind of value that code expects under a name, so that a new key gets a fitting value:
//
//   Evidence                                   `a` is
//   a || '',  a ?? 0,  b ? a : 2               of the literal's kind
//   a = false,  { a: [] },  a === 'x'          of the literal's kind
//   typeof a === 'string',  Array.isArray(a)   of the kind that is tested
//   a * b,  a < b                              a number
//   a.trim(),  a.map(),  a.getTime(),  a()     of a kind that has that method; a function
//   if (a),  !a,  a && b                       a flag
//   const b = a || c                           as `b` is

import type { AnyNode, Program } from 'acorn';
import { nodesIn } from '../../../base/values';
import { numberIn } from '../changes/numbers';
import type { FileInfo, ValueKind } from './file-info';
import { EQUALITIES, nameOf, ORDERINGS } from './syntax';

const NUMERIC_OPERATORS = [...ORDERINGS, '-', '*', '/', '%', '**'];
const PROTOTYPES = { string: String, array: Array, date: Date, number: Number };
const TYPE_NAMES = ['string', 'number', 'boolean', 'object', 'function'];

type Evidence = readonly [holder: AnyNode, kind: ValueKind | undefined];

function kindOfLiteral(node: AnyNode): ValueKind | undefined {
  if (numberIn(node) !== undefined) return 'number';
  if (node.type === 'ArrayExpression') return 'array';
  if (node.type === 'ObjectExpression') return 'object';
  const type = node.type === 'Literal' && typeof node.value;
  return type === 'string' || type === 'boolean' ? type : undefined;
}

function kindWithMethod(method: string): ValueKind | undefined {
  const owners = Object.entries(PROTOTYPES).filter(([, { prototype }]) => method in prototype);
  return owners.length === 1 ? (owners[0]![0] as ValueKind) : undefined;
}

/** The names whose value an expression may have. */
function namesIn(node: AnyNode): string[] {
  if (node.type === 'ConditionalExpression')
    return [node.consequent, node.alternate].flatMap(namesIn);
  if (node.type === 'LogicalExpression')
    return (node.operator === '&&' ? [node.right] : [node.left, node.right]).flatMap(namesIn);
  const name = nameOf(node);
  return name ? [name] : [];
}

/** A name, and the expression that gives it its value. */
function bindingIn(node: AnyNode): [AnyNode, AnyNode] | undefined {
  if (node.type === 'VariableDeclarator' && node.init) return [node.id, node.init];
  if (node.type === 'Property') return [node.key, node.value];
  const isAssignment = node.type === 'AssignmentExpression' || node.type === 'AssignmentPattern';
  return isAssignment ? [node.left, node.right] : undefined;
}

function evidenceOfEquality(left: AnyNode, right: AnyNode): Evidence {
  if (left.type !== 'UnaryExpression' || right.type !== 'Literal')
    return [left, kindOfLiteral(right)];
  return [left.argument, TYPE_NAMES.find((name) => name === right.value) as ValueKind | undefined];
}

function evidenceIn(node: AnyNode): Evidence[] {
  const binding = bindingIn(node);
  if (binding) return [[binding[0], kindOfLiteral(binding[1])]];
  if (node.type === 'ConditionalExpression')
    return [node.consequent, node.alternate].map((side) => [node, kindOfLiteral(side)]);

  if (node.type === 'LogicalExpression' && node.operator !== '&&')
    return [[node.left, kindOfLiteral(node.right)]];
  if (node.type === 'BinaryExpression') {
    const { left, right, operator } = node;
    if (EQUALITIES.includes(operator))
      return [evidenceOfEquality(left, right), evidenceOfEquality(right, left)];
    return NUMERIC_OPERATORS.includes(operator)
      ? [left, right].map((side) => [side, 'number'])
      : [];
  }
  if (node.type !== 'CallExpression') return [];
  const {
    callee,
    arguments: [first],
  } = node;
  if (nameOf(callee) === 'isArray' && first) return [[first, 'array']];
  if (callee.type !== 'MemberExpression') return [[callee, 'function']];
  return [[callee.object, kindWithMethod(nameOf(callee) ?? '')]];
}

function flagsIn(node: AnyNode): Evidence[] {
  if (node.type === 'IfStatement' || node.type === 'ConditionalExpression')
    return [[node.test, 'flag']];
  if (node.type === 'LogicalExpression') return [[node.left, 'flag']];
  return node.type === 'UnaryExpression' && node.operator === '!' ? [[node.argument, 'flag']] : [];
}

export function findExpectedKinds(program: Program): FileInfo['kinds'] {
  const nodes = nodesIn<AnyNode>(program);
  const kinds = new Map<string, Set<ValueKind>>();
  const note = (holder: AnyNode, kind: ValueKind): void => {
    for (const name of namesIn(holder))
      kinds.set(name, (kinds.get(name) ?? new Set<ValueKind>()).add(kind));
  };
  for (const [holder, kind] of [...nodes.flatMap(evidenceIn), ...nodes.flatMap(flagsIn)])
    if (kind) note(holder, kind);
  for (const [variable, value] of nodes.map(bindingIn).filter((binding) => binding !== undefined)) {
    for (const kind of kinds.get(nameOf(variable) ?? '') ?? []) note(value, kind);
  }
  return [...kinds].flatMap(([name, set]) => Array.from(set, (kind) => [name, kind] as const));
}
