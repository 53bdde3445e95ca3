import { isPlainAscii } from './printable';

/** The columns that text fills on screen: two for CJK and emoji, none for a combining mark. */
export function screenWidth(text: string): number {
  if (isPlainAscii(text)) return text.length;
  const { default: stringWidth } = require('string-width') as typeof import('string-width');
  return stringWidth(text.replaceAll('\t', ' '));
}
