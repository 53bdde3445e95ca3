// What a function or a constant mentions: the names that it reads, and the values that it knows.

import type { AnyNode } from 'acorn';
import { numberIn } from '../changes/numbers';
import { isNoValue } from '../changes/strings';
import type { ScopeInfo } from './file-info';
import { isKey } from './syntax';

const MAX_WORD = 40;

/** The text of an error's message is no input, and neither is the name of a type. */
function isWord(node: AnyNode, ancestors: readonly AnyNode[]): boolean {
  const parent = ancestors.at(-1)!;
  const isTypeName =
    parent.type === 'BinaryExpression' &&
    [parent.left, parent.right].some((side) => side.type === 'UnaryExpression');
  const isThrown = ancestors.some(({ type }) => type === 'ThrowStatement');
  return !isTypeName && !isThrown && !isNoValue({ node, parent });
}

function noteKey(key: string, parent: AnyNode, scope: ScopeInfo): void {
  scope.keys.push(key);
  // The keys of a constant are often what an input is looked up by.
  if (scope.constant && parent.type === 'Property') scope.words.push(key);
}

function noteIdentifier(
  node: AnyNode & { name: string },
  ancestors: readonly AnyNode[],
  scope: ScopeInfo,
): void {
  const parent = ancestors.at(-1)!;
  const isProperty =
    parent.type === 'MemberExpression' && parent.property === node && !parent.computed;
  const grandparent = ancestors.at(-2);
  const isMethod = grandparent?.type === 'CallExpression' && grandparent.callee === parent;
  if (isKey(node, parent) || (isProperty && !isMethod)) noteKey(node.name, parent, scope);
  if (isProperty) scope.names.push(`.${node.name}`);
  else if (!isKey(node, parent) || ('shorthand' in parent && parent.shorthand))
    scope.names.push(node.name);
}

export function noteVocabulary(
  node: AnyNode,
  ancestors: readonly AnyNode[],
  scope: ScopeInfo,
): void {
  const parent = ancestors.at(-1)!;
  const number = numberIn(node);
  if (number !== undefined && Number.isFinite(number)) scope.numbers.push(number);
  if (node.type === 'Identifier') noteIdentifier(node, ancestors, scope);
  if (node.type !== 'Literal') return;
  if (node.regex) scope.regexes.push(node.regex.pattern);
  if (typeof node.value !== 'string' || node.value.length > MAX_WORD) return;
  if (isKey(node, parent)) noteKey(node.value, parent, scope);
  else if (isWord(node, ancestors)) scope.words.push(node.value);
}
