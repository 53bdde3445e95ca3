import type { Range } from '../base/text/positions';
import type { TableText } from '../table/source';
import { decodeLiteral, decodePart, joinParts, type Decoded, type Tag } from './literal';

/** Where each part stands in `text`, if there is exactly one way to fit them in. */
function placeParts(decoded: readonly Decoded[], text: string): number[] | undefined {
  const parts = decoded.map((part) => part.text);
  const lastStart = text.length - parts.at(-1)!.length;
  if (!text.startsWith(parts[0]!) || !text.endsWith(parts.at(-1)!)) return undefined;
  const starts = [0];
  for (let at = 1; at < parts.length; at++) {
    const from = starts[at - 1]! + parts[at - 1]!.length;
    const start = at === parts.length - 1 ? lastStart : text.indexOf(parts[at]!, from);
    if (start < from) return undefined;
    starts.push(start);
  }
  // Fitted from the right, each part that has a line end must land in the same place.
  for (let at = parts.length - 2, limit = lastStart; at > 0; at--) {
    limit = text.lastIndexOf(parts[at]!, limit - parts[at]!.length);
    if (limit !== starts[at] && parts[at]!.includes('\n')) return undefined;
  }
  return starts;
}

/**
 * Maps a table's text to the literal with these parts, if that has made it. In a string, what came
 * from a `${}` has the offset -1.
 */
export function matchLiteral(
  source: string,
  parts: readonly Range[],
  text: TableText['text'],
): Decoded | undefined {
  const decodeAs = (tag: Tag): Decoded[] => parts.map((part) => decodePart(source, part, tag));
  if (typeof text !== 'string') {
    const isSame =
      parts.length === text.length && decodeAs('raw').every((part, at) => part.text === text[at]);
    return isSame ? decodeLiteral(source, { parts, tag: 'table' }, '$') : undefined;
  }
  const matchAs = (tag: Tag): Decoded | undefined => {
    const decoded = decodeAs(tag);
    if (parts.length === 1) return decoded.find((whole) => whole.text === text);
    const starts = placeParts(decoded, text);
    return starts && joinParts(text, decoded, starts, -1);
  };
  return matchAs('none') ?? matchAs('raw');
}
