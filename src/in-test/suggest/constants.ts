// The strings, the numbers and the words of regexes in a script.

import type * as Acorn from 'acorn';
import { printable } from '../../base/text/printable';
import { nodesIn } from '../../base/values';
import type { Constants } from './subject';

/** A longer string is a message or a pattern, and no word of an input. */
const MAX_WORD = 24;
/** An escape such as `\d`, a class such as `[a-z]`, a count such as `{2}`, or the opening of a group. */
const REGEX_SYNTAX = /\\[a-z]|\[(?:\\.|[^\]])*\]|\{[\d,]+\}|\(\?(?:<\w+>|<?[:=!])/gi;
const WORD_IN_REGEX = /[a-z]+\??/gi;
const SIGN_IN_REGEX = /\\[^a-z\d]|[-!"#%&',/:;<=>@_~]/gi;
const CLASS_IN_REGEX = /(?<!\\)\[(?!\^)((?:\\.|[^\]])*)\]/g;
const ESCAPED_LETTER = /\\[a-z]/gi;

function wordsInRegex(pattern: string): string[] {
  const bare = pattern.replace(REGEX_SYNTAX, ' ');
  // In `hours?` the last letter may be left out.
  const forms = (word: string): string[] =>
    word.endsWith('?') ? [word.slice(0, -1), word.slice(0, -2)] : [word];
  const words = (bare.match(WORD_IN_REGEX) ?? []).flatMap(forms);
  const signs = (bare.match(SIGN_IN_REGEX) ?? []).map((sign) => sign.at(-1)!);
  const members = [...pattern.matchAll(CLASS_IN_REGEX)].flatMap(([, list]) => [
    ...list!.replace(ESCAPED_LETTER, '').replaceAll('\\', ''),
  ]);
  return [...words, ...signs, ...members];
}

/** Whether the strings in a node are no inputs: the names of modules and types, and the messages of errors. */
function holdsNoInputs(node: Acorn.AnyNode): boolean {
  if (node.type === 'CallExpression')
    return node.callee.type === 'Identifier' && node.callee.name === 'require';
  if (node.type === 'BinaryExpression')
    return node.left.type === 'UnaryExpression' && node.left.operator === 'typeof';
  if (node.type === 'ExpressionStatement') return node.directive !== undefined;
  return node.type === 'ThrowStatement' || node.type === 'ImportDeclaration';
}

function valuesIn(node: Acorn.AnyNode): unknown[] {
  if (node.type === 'Property' && node.key.type === 'Identifier' && !node.shorthand)
    return [node.key.name];
  if (node.type === 'UnaryExpression' && node.operator === '-' && node.argument.type === 'Literal')
    return [-Number(node.argument.value)];
  if (node.type !== 'Literal') return [];
  if (node.regex) return wordsInRegex(node.regex.pattern);
  if (typeof node.value === 'bigint') return [Number(node.value)];
  const mayBePattern = typeof node.value === 'string' && node.value.includes('\\');
  return mayBePattern ? [node.value, ...wordsInRegex(node.value as string)] : [node.value];
}

function isWord(value: unknown): value is string {
  return (
    typeof value === 'string' &&
    value !== '' &&
    value.length <= MAX_WORD &&
    printable(value) === value
  );
}

export function constantsIn(nodes: readonly Acorn.AnyNode[]): Constants {
  const leftOut = new Set(nodes.filter(holdsNoInputs).flatMap((node) => nodesIn(node)));
  const values = [...new Set(nodes.filter((node) => !leftOut.has(node)).flatMap(valuesIn))];
  return {
    words: values.filter(isWord),
    numbers: values.filter((value): value is number => Number.isFinite(value)),
  };
}
