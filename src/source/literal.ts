// The value of a string or a template in the source, and the way back from that value to the source.

import { decodeEscape, decodeForcedEscape, ESCAPE } from '../base/text/escapes';
import { lastAtOrBefore, type Range } from '../base/text/positions';
import { tokenize } from './tokens';

/** What is done with a literal's escapes. `table` is this library's tag, and `raw` is `String.raw`. */
export type Tag = 'none' | 'raw' | 'table';

export interface Decoded {
  readonly text: string;
  /** The place in the source of a character, or of the text's end. It is -1 where there is none. */
  readonly offsetOf: (at: number) => number;
}

const ESCAPE_OR_LINE_END = new RegExp(String.raw`${ESCAPE.source}|\r\n?`, 'g');

/** A literal from quote to quote, given its stretches of text. */
export function rangeOfLiteral(parts: readonly Range[]): Range {
  return { start: parts[0]!.start - 1, end: parts.at(-1)!.end + 1 };
}

function decodeMatch(match: string, next: string | undefined, tag: Tag): string {
  if (match[0] === '\\' && tag === 'none') return decodeEscape(match);
  // JavaScript reads every line end in a template as a line feed.
  return (tag === 'table' ? decodeForcedEscape(match, next) : match).replace(/\r\n?/, '\n');
}

export function decodePart(source: string, { start, end }: Range, tag: Tag): Decoded {
  // Between escapes, text and source match one to one. Each stretch starts at `stretches[i]` in the
  // text, and at `places[i]` in the source.
  const stretches = [0];
  const places = [start];
  let lost = 0;
  const text = source.slice(start, end).replace(ESCAPE_OR_LINE_END, (match, at: number) => {
    const decoded = decodeMatch(match, source[start + at + match.length], tag);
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
 * Joins a template's parts, which stand at `starts` in `text`. What came from a `${}` has the offset
 * `hole`, or else that of the `$`.
 */
export function joinParts(text: string, parts: Decoded[], starts: number[], hole?: -1): Decoded {
  const offsetOf = (at: number): number => {
    const index = lastAtOrBefore(starts, at);
    const part = parts[index]!;
    const inside = at - starts[index]!;
    const isInHole = inside >= part.text.length && index < parts.length - 1;
    return isInHole ? (hole ?? part.offsetOf(part.text.length)) : part.offsetOf(inside);
  };
  return { text, offsetOf };
}

/** The stretches of text in a string or a template, and what is done with their escapes. */
interface LiteralParts {
  readonly parts: readonly Range[];
  readonly tag: Tag;
}

/** A whole literal, with `filling` in place of each `${}`. Its offset is that of the `$`. */
export function decodeLiteral(source: string, literal: LiteralParts, filling: string): Decoded {
  const parts = literal.parts.map((part) => decodePart(source, part, literal.tag));
  const starts = [0];
  for (const { text } of parts.slice(0, -1))
    starts.push(starts.at(-1)! + text.length + filling.length);
  return joinParts(parts.map((part) => part.text).join(filling), parts, starts);
}

/** Decodes a text that is one template and nothing else. */
export function decodeTemplate(source: string, tag: Tag, filling: string): Decoded {
  return decodeLiteral(source, { parts: tokenize(source)[0]!.parts, tag }, filling);
}

/** Every offset at which `typed` stands in `source`. */
export function occurrencesOf(typed: string, source: string): number[] {
  const offsets: number[] = [];
  for (let at = source.indexOf(typed); at !== -1; at = source.indexOf(typed, at + 1))
    offsets.push(at);
  return offsets;
}
