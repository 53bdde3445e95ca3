import type { AnyNode, Property } from 'acorn';
import { quote } from '../../base/text/printable';
import { nodesIn } from '../../base/values';
import { FORBIDDEN_KEYS } from './builtins';
import { errorIn, refusal } from './problems';

const REFUSED: Readonly<Record<string, string>> = {
  ArrowFunctionExpression: 'function definitions',
  AssignmentExpression: 'assignment',
  AwaitExpression: '"await"',
  ClassExpression: 'class definitions',
  FunctionExpression: 'function definitions',
  ImportExpression: '"import"',
  MetaProperty: '"import"',
  SequenceExpression: 'the comma operator (1,500 would be 500)',
  TaggedTemplateExpression: 'template literals',
  TemplateLiteral: 'template literals',
  ThisExpression: '"this" (what hooks put on it goes by its bare name)',
  UpdateExpression: 'assignment',
};

function refusedIn(node: AnyNode): string | undefined {
  if (node.type === 'Identifier' && FORBIDDEN_KEYS.has(node.name)) return quote(node.name);
  return node.type === 'UnaryExpression' && node.operator === 'delete'
    ? '"delete"'
    : REFUSED[node.type];
}

/** Refuses forbidden syntax anywhere in the tree, before any of it runs. */
export function checkSyntax(source: string, tree: AnyNode): void {
  // A key that is written out, as in `{ constructor: 1 }`, is only data.
  const isCode = (holder: AnyNode, key: string): boolean =>
    key !== 'key' || (holder as Property).computed;
  for (const node of nodesIn(tree, isCode)) {
    const what = refusedIn(node);
    if (what) throw errorIn(source, node, refusal(what));
  }
}
