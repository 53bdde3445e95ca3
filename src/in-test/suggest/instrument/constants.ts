// A constant at the top of a module is computed once, before any change is switched on. So its
// expression is kept as a function, which the switchboard can run again.

import type { AnyNode, Program } from 'acorn';
import { nodesIn } from '../../../base/values';
import type { Edits } from './edits';
import { PROBES } from './site';
import { childrenOf, isFunction, nameOf } from './syntax';

const PURE_SYNTAX =
  /^(?:Literal|Identifier|Property|SpreadElement|Template\w+|(?:Array|Object|Binary|Logical|Conditional|Member|Unary)Expression)$/;
const PURE_CALLS = [
  'RegExp',
  'Set',
  'Map',
  'freeze',
  'keys',
  'values',
  'join',
  'split',
  'concat',
  'pow',
  'sqrt',
  'log',
];

export interface Constant {
  /** `RATE` or `exports.RATE`. */
  readonly target: string;
  readonly name: string;
  readonly isExported: boolean;
}

/** Whether an expression can be evaluated again with no effect. */
function isPure(node: AnyNode): boolean {
  if (isFunction(node)) return true;
  if (node.type === 'UnaryExpression' && node.operator === 'delete') return false;
  const isCall = node.type === 'CallExpression' || node.type === 'NewExpression';
  const isAllowed = isCall
    ? PURE_CALLS.includes(nameOf(node.callee) ?? '')
    : PURE_SYNTAX.test(node.type);
  return isAllowed && childrenOf(node).every(isPure);
}

/** The functions in `(function () {})()` and in `(function (factory) {})(function () {})`. */
function wrappersIn(statement: AnyNode): AnyNode[] {
  if (statement.type !== 'ExpressionStatement') return [];
  const { expression } = statement;
  const call = expression.type === 'UnaryExpression' ? expression.argument : expression;
  if (call.type !== 'CallExpression') return [];
  const callee = call.callee.type === 'MemberExpression' ? call.callee.object : call.callee;
  return isFunction(callee) ? [callee, ...call.arguments].filter(isFunction) : [];
}

/** The statements that run as a module loads. */
function topStatements(statements: readonly AnyNode[]): AnyNode[] {
  return statements.flatMap((statement) => {
    const inner = wrappersIn(statement).flatMap((wrapper) =>
      isFunction(wrapper) && wrapper.body.type === 'BlockStatement' ? wrapper.body.body : [],
    );
    return [statement, ...topStatements(inner)];
  });
}

function assignedNames(program: Program): Set<string> {
  const targets = nodesIn<AnyNode>(program).flatMap((node): AnyNode[] => {
    if (node.type === 'UpdateExpression') return [node.argument];
    return node.type === 'AssignmentExpression' ? [node.left] : [];
  });
  return new Set(targets.flatMap((node) => (node.type === 'Identifier' ? node.name : [])));
}

/** Finds the constants by their expressions, and makes those of `const` assignable. */
export function findConstants(program: Program, edits: Edits): Map<AnyNode, Constant> {
  const constants = new Map<AnyNode, Constant>();
  const assigned = assignedNames(program);
  const holdsData = (node: AnyNode): boolean => !isFunction(node) && isPure(node);
  for (const statement of topStatements(program.body)) {
    const isExported = statement.type === 'ExportNamedDeclaration';
    const node = isExported ? statement.declaration : statement;
    if (node?.type === 'VariableDeclaration') {
      for (const { id, init } of node.declarations) {
        if (id.type !== 'Identifier' || assigned.has(id.name) || !init || !holdsData(init))
          continue;
        constants.set(init, { target: id.name, name: id.name, isExported });
        if (node.kind === 'const')
          edits.replace({ start: node.start, end: node.start + 'const'.length }, 'let');
      }
    }
    if (node?.type !== 'ExpressionStatement' || node.expression.type !== 'AssignmentExpression')
      continue;
    const { left, right, operator } = node.expression;
    const name = nameOf(left);
    const isExport = left.type === 'MemberExpression' && nameOf(left.object) === 'exports';
    if (isExport && name && operator === '=' && holdsData(right))
      constants.set(right, { target: `exports.${name}`, name: `.${name}`, isExported: true });
  }
  return constants;
}

export function keepConstant(
  node: AnyNode,
  { target }: Constant,
  scope: number,
  edits: Edits,
): void {
  const set = `(__value) => { ${target} = __value; }`;
  edits.wrap(node, `${PROBES}.constant(${scope}, () => ${target}, ${set}, () => (`, '))');
}
