/** The line and the column of an offset, both from 1. */
export type Position = (offset: number) => [line: number, column: number];

export function lineStarts(source: string): number[] {
  const starts = [0];
  for (const end = /\r\n?|\n/g; end.test(source);) starts.push(end.lastIndex);
  return starts;
}

/** The index of the last of the ascending `numbers` that is at most `limit`, or 0. */
export function lastAtOrBefore(numbers: readonly number[], limit: number): number {
  let [low, high] = [0, numbers.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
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
