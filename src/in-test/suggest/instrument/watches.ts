// Probes that change nothing: they count steps, and see which values have their type tested.

import type { AnyNode } from 'acorn';
import { startOfStatements } from '../changes/blocks';
import type { Edits } from './edits';
import { PROBES } from './site';
import { nameOf } from './syntax';

const LOOP = /^(?:While|DoWhile|For|ForIn|ForOf)Statement$/;
const TYPE_TESTS = ['isArray', 'isFinite', 'isNaN', 'isInteger', 'isSafeInteger'];
const ENDS_WITH_SEMICOLON =
  /^(?:(?:Expression|Return|Throw)Statement|VariableDeclaration|PropertyDefinition|ExportDefaultDeclaration)$/;

export function watchEntry(body: AnyNode, scope: number, edits: Edits): void {
  const enter = `${PROBES}.enter(${scope})`;
  if (body.type === 'BlockStatement') edits.insert(startOfStatements(body), `${enter};`);
  else edits.wrap(body, `(${enter}, `, ')');
}

export function watchLoop(node: AnyNode, edits: Edits): void {
  if (LOOP.test(node.type) && 'body' in node)
    edits.wrap(node.body as AnyNode, `{ ${PROBES}.step(); `, '}');
}

function testedIn(node: AnyNode): AnyNode | undefined {
  if (node.type === 'UnaryExpression' && node.operator === 'typeof') return node.argument;
  if (node.type === 'BinaryExpression' && node.operator === 'instanceof') return node.left;
  if (node.type !== 'CallExpression' || !TYPE_TESTS.includes(nameOf(node.callee) ?? ''))
    return undefined;
  return node.arguments.find(({ type }) => type !== 'SpreadElement');
}

export function watchTypeTest(node: AnyNode, parent: AnyNode, edits: Edits): void {
  if (testedIn(parent) !== node) return;
  // `typeof` may be given a name that is not declared.
  const mayBeUndeclared = node.type === 'Identifier' && parent.type === 'UnaryExpression';
  const guard = mayBeUndeclared ? `typeof ${node.name} === 'undefined' ? void 0 : ` : '';
  edits.wrap(node, `(${PROBES}.testType((${guard}`, ')))');
}

/** Probes have brackets, which could join a line that has no semicolon to the next. */
export function closeStatement(node: AnyNode, parent: AnyNode, source: string, edits: Edits): void {
  const isLoopHead = LOOP.test(parent.type) && 'body' in parent && parent.body !== node;
  if (ENDS_WITH_SEMICOLON.test(node.type) && !isLoopHead && source[node.end - 1] !== ';')
    edits.wrap(node, '', ';');
}
