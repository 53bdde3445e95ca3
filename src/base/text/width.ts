import { onFirstUse } from '../system';
import { isPlainAscii } from './printable';

const stringWidth = onFirstUse(() => {
  return require('string-width') as typeof import('string-width');
});

/** The columns that text fills on screen: two for CJK and emoji, none for a combining mark. */
export function screenWidth(text: string): number {
  if (isPlainAscii(text)) return text.length;
  return stringWidth().default(text.replaceAll('\t', ' '));
}

/** Text with more code units than this for each column is taken not to fit, whatever its width. */
const MAX_UNITS_PER_COLUMN = 8;

const segmenter = onFirstUse(() => new Intl.Segmenter());
const graphemeWidths = new Map<string, number>();

function widthOfGrapheme(grapheme: string): number {
  const known = graphemeWidths.get(grapheme);
  if (known !== undefined) return known;
  const width = screenWidth(grapheme);
  graphemeWidths.set(grapheme, width);
  return width;
}

export interface MeasuredText {
  readonly text: string;
  readonly width: number;
}

/** The longest start of `text` that fits into `limit` columns. It does not read the rest. */
export function startThatFits(text: string, limit: number): MeasuredText {
  const start = text.slice(0, MAX_UNITS_PER_COLUMN * limit);
  if (isPlainAscii(start))
    return { text: start.slice(0, limit), width: Math.min(start.length, limit) };
  let width = 0;
  for (const { segment, index } of segmenter().segment(start)) {
    const added = widthOfGrapheme(segment);
    const mayBeSplit = start.length < text.length && index + segment.length === start.length;
    if (mayBeSplit || width + added > limit) return { text: start.slice(0, index), width };
    width += added;
  }
  return { text: start, width };
}

/** The width of a text, or `limit + 1` for any text that is wider than `limit`. */
export function widthUpTo(text: string, limit: number): number {
  const start = startThatFits(text, limit);
  return start.text.length === text.length ? start.width : limit + 1;
}

/** A text within `limit` columns, with … in place of what does not fit. */
export function cut(text: string, limit: number): MeasuredText {
  const whole = startThatFits(text, limit);
  if (whole.text.length === text.length) return whole;
  const start = startThatFits(text, Math.max(limit - 1, 0));
  return { text: `${start.text}…`, width: start.width + 1 };
}

/** For each column, the width of its widest text, as `widthUpTo` gives it. */
export function columnWidths(rows: readonly (readonly string[])[], limit: number): number[] {
  return rows[0]!.map((_, column) => {
    let widest = 0;
    for (const cells of rows) {
      const text = cells[column]!;
      // No code unit fills more than two columns.
      const mayBeWider = widest <= limit && 2 * text.length > widest;
      if (mayBeWider) widest = Math.max(widest, widthUpTo(text, limit));
    }
    return widest;
  });
}
