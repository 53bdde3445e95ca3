import { decodeEscape, decodeForcedEscape, ESCAPE } from '../base/text/escapes';
import { lastAtOrBefore, type Range } from '../base/text/positions';
import type { Text } from './find';

/** The value of a string or a template at run time, with its escapes decoded. */
export interface Cooked {
  readonly text: string;
  /** The place in the source of a character, or of the text's end. It is -1 where there is none. */
  readonly offsetOf: (at: number) => number;
}

const ESCAPE_OR_LINE_END = new RegExp(String.raw`${ESCAPE.source}|\r\n?`, 'g');

function decode(match: string, next: string | undefined, tag: Text['tag']): string {
  if (match[0] === '\\' && tag === 'none') return decodeEscape(match);
  // JavaScript reads every line end in a template as a line feed.
  return (tag === 'table' ? decodeForcedEscape(match, next) : match).replace(/\r\n?/, '\n');
}

export function cook(source: string, { start, end }: Range, tag: Text['tag']): Cooked {
  // Between escapes, text and source match one to one. Each stretch starts at `stretches[i]` in the
  // text, and at `places[i]` in the source.
  const [stretches, places] = [[0], [start]];
  let lost = 0;
  const text = source.slice(start, end).replace(ESCAPE_OR_LINE_END, (match, at: number) => {
    const decoded = decode(match, source[start + at + match.length], tag);
    lost += match.length - decoded.length;
    stretches.push(at + match.length - lost);
    places.push(start + at + match.length);
    return decoded;
  });
  const offsetOf = (at: number): number => {
    const stretch = lastAtOrBefore(stretches, at);
    return places[stretch]! + at - stretches[stretch]!;
  };
  return { text, offsetOf };
}

/**
 * Joins the parts of a template, which stand at `starts` in `text`. `between` gives the offset for
 * a `${}` after a part.
 */
export function joinParts(
  text: string,
  parts: readonly Cooked[],
  starts: readonly number[],
  between: (part: Cooked) => number,
): Cooked {
  const offsetOf = (at: number): number => {
    const index = lastAtOrBefore(starts, at);
    const [part, inside] = [parts[index]!, at - starts[index]!];
    return inside < part.text.length || index === parts.length - 1
      ? part.offsetOf(inside)
      : between(part);
  };
  return { text, offsetOf };
}

/** A whole template, with `filling` in place of each `${}`. Its offset is that of the `$`. */
export function cookAll(
  source: string,
  { token, tag }: Pick<Text, 'token' | 'tag'>,
  filling: string,
): Cooked {
  const parts = token.parts.map((part) => cook(source, part, tag));
  let length = 0;
  const starts = parts.map(
    ({ text }) => (length += text.length + filling.length) - text.length - filling.length,
  );
  const text = parts.map((part) => part.text).join(filling);
  return joinParts(text, parts, starts, (part) => part.offsetOf(part.text.length));
}
