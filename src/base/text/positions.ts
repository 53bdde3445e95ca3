/** A part of a text, from the offset `start` up to `end`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** The line and the column of an offset, both from 1. */
export type Position = (offset: number) => [line: number, column: number];

export function lineStarts(source: string): number[] {
  const starts = [0];
  const lineEnd = /\r\n?|\n/g;
  while (lineEnd.test(source)) starts.push(lineEnd.lastIndex);
  return starts;
}

/** The index of the last of the ascending `numbers` that is at most `limit`, or 0. */
export function lastAtOrBefore(numbers: readonly number[], limit: number): number {
  let low = 0;
  let high = numbers.length;
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (numbers[middle]! <= limit) low = middle;
    else high = middle;
  }
  return low;
}

export function positionsIn(source: string): Position {
  const starts = lineStarts(source);
  return (offset) => {
    const at = lastAtOrBefore(starts, offset);
    return [at + 1, offset - starts[at]! + 1];
  };
}

/** Gives the offset of a place in a line. Lines count from 1, and `at` from 0. */
export function offsetsIn(source: string): (line: number, at: number) => number {
  const starts = lineStarts(source);
  return (line, at) => starts[line - 1]! + at;
}

/** How many characters of white space open a line. */
export function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

export function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

export interface SourceText {
  readonly path: string;
  readonly source: string;
  readonly position: Position;
}
