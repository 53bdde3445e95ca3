import type { Range } from './positions';

/** Puts `text` in the place of a range. */
export interface Edit extends Range {
  readonly text: string;
}

/** The edits must not overlap. `source` may be the part of a file that starts at `offset`. */
export function applyEdits(source: string, edits: readonly Edit[], offset: number = 0): string {
  let result = '';
  let copied = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += source.slice(copied, start - offset) + text;
    copied = end - offset;
  }
  return result + source.slice(copied);
}
