import { decodeEscape, decodeForcedEscape, ESCAPE } from '../text/escapes';
import type { Text } from './find';
import type { Range } from './tokens';

/** Text as the library receives it. `offsets` has each character's place in the source, and the end's. */
export interface Cooked {
  readonly text: string;
  readonly offsets: readonly number[];
}

const ESCAPE_OR_LINE_END = new RegExp(String.raw`${ESCAPE.source}|\r\n?`, 'g');

function decode(match: string, next: string | undefined, tag: Text['tag']): string {
  if (match[0] === '\\' && tag === 'none') return decodeEscape(match);
  // JavaScript reads every line end in a template as a line feed.
  return (tag === 'table' ? decodeForcedEscape(match, next) : match).replace(/\r\n?/, '\n');
}

export function cook(source: string, { start, end }: Range, tag: Text['tag']): Cooked {
  const offsets: number[] = [];
  let copied = start;
  const copyTo = (limit: number): void => {
    while (copied < limit) offsets.push(copied++);
  };
  const text = source.slice(start, end).replace(ESCAPE_OR_LINE_END, (match, at: number) => {
    const decoded = decode(match, source[start + at + match.length], tag);
    copyTo(start + at);
    for (let unit = 0; unit < decoded.length; unit++) offsets.push(copied + unit);
    copied += match.length;
    return decoded;
  });
  copyTo(end + 1);
  return { text, offsets };
}

/** A whole template, with `fill(i)` in place of each `${}`. A filling's offsets are those of its `$`. */
export function cookAll(
  source: string,
  { token, tag }: Text,
  fill: (index: number) => string,
): Cooked {
  let text = '';
  const offsets: number[] = [];
  token.parts.forEach((part, index) => {
    const cooked = cook(source, part, tag);
    const filling = index < token.parts.length - 1 ? fill(index) : '';
    text += cooked.text + filling;
    for (let at = 0; offsets.length < text.length; at++)
      offsets.push(cooked.offsets[at] ?? part.end);
  });
  offsets.push(token.parts.at(-1)!.end);
  return { text, offsets };
}
