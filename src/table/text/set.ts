// set  = "{" item { "," item } "}"
// item = literal | { "\," | any but "," }      spaces around it do not count

import type { Literal } from '../table';

/** String.raw leaves a backslash before each backtick. */
const LITERAL = /\s*(\\?)`([^`]*?)\1`\s*(?=,|$)/y;
const TEXT = /(?:\\,|[^,])*/y;
const SECOND_PAIR_OF_BRACES = /^\{[^{}`]*\}[^{}`]*\{/;

/** `{a} and {b}` starts and ends with braces, but is not in a pair of them. */
function isInBraces(text: string): boolean {
  if (text[0] !== '{' || !text.endsWith('}')) return false;
  return !SECOND_PAIR_OF_BRACES.test(text);
}

/** The items of a cell that is a set. `{}` has none. */
export function splitSet(cell: string, literals: boolean): (string | Literal)[] | undefined {
  const text = cell.trim();
  if (!isInBraces(text)) return undefined;
  const inside = text.slice(1, -1).trim();
  const items: (string | Literal)[] = [];
  for (let at = 0; inside !== '' && at <= inside.length; at++) {
    LITERAL.lastIndex = at;
    TEXT.lastIndex = at;
    const literal = literals ? LITERAL.exec(inside) : null;
    const [written] = literal ?? TEXT.exec(inside)!;
    items.push(
      literal
        ? { kind: 'literal', text: `\`${literal[2]}\`` }
        : written.trim().replaceAll('\\,', ','),
    );
    at += written.length;
  }
  return items;
}
