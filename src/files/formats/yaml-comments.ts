// Finds the comments of a YAML file, of which js-yaml tells nothing.

import type { Range } from '../../base/text/positions';
import type { DataFile } from '../data-file';
import { parseYaml, yaml } from './yaml-events';

/**
 * The offset of the next `sign` that is not in a comment, or else of the end. `sign` is a pattern,
 * and no scalar may stand before it.
 */
export function findSign(text: string, from: number, sign: string): number {
  const pattern = new RegExp(`#.*|${sign}|$(?![^])`, 'g');
  pattern.lastIndex = from;
  for (;;) {
    const match = pattern.exec(text)!;
    if (match[0][0] !== '#') return match.index;
  }
}

/** A `#` at the start or after a space opens a comment, unless it is inside a scalar. */
export function commentsIn(file: DataFile): Range[] {
  const { events, offsetInFile } = parseYaml(file);
  const scalars = events
    .filter((event) => event.type === yaml().EVENT_ID.SCALAR)
    .filter(({ valueStart }) => valueStart >= 0)
    .map(({ valueStart, valueEnd }) => ({
      start: offsetInFile(valueStart),
      end: offsetInFile(valueEnd),
    }));
  const comments: Range[] = [];
  const comment = /(?<![^ \t\n])#[^\n]*/g;
  let next = 0;
  for (let match = comment.exec(file.text); match; match = comment.exec(file.text)) {
    while (next < scalars.length && scalars[next]!.end <= match.index) next++;
    const scalar = scalars[next];
    if (scalar && scalar.start <= match.index) comment.lastIndex = scalar.end;
    else comments.push({ start: match.index, end: comment.lastIndex });
  }
  return comments;
}
