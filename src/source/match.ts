import { cook, cookAll, joinParts, type Cooked } from './cook';
import type { Text } from './find';

/** Where each part stands in `text`, if there is exactly one way to fit them in. */
function placeParts(parts: readonly string[], text: string): number[] | undefined {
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

/** Maps a string to the literal that made it. What came from a `${}` has the offset -1. */
export function matchString(
  source: string,
  { token, tag }: Text,
  text: string,
): Cooked | undefined {
  if (tag === 'table' || tag === 'other') return undefined;
  const parts = token.parts.map((part) => cook(source, part, tag));
  if (parts.length === 1) return parts[0]!.text === text ? parts[0] : undefined;
  const starts = placeParts(
    parts.map((part) => part.text),
    text,
  );
  return starts && joinParts(text, parts, starts, () => -1);
}

/** Maps the raw parts that a tag received to the template that has them. */
export function matchTagged(
  source: string,
  candidate: Text,
  raw: readonly string[],
): Cooked | undefined {
  const { parts } = candidate.token;
  const same =
    parts.length === raw.length &&
    parts.every((part, at) => cook(source, part, 'raw').text === raw[at]);
  return same ? cookAll(source, { ...candidate, tag: 'table' }, '$') : undefined;
}
