// A set is split at every comma. This warns where a comma was more likely meant as part of an item.

import type { Diagnostic } from '../../base/errors';
import { quoteAll } from '../../base/text/printable';
import { cellText } from '../../table/point';
import { isValue, type Cell } from '../../table/table';

const GROUPED_NUMBER = /^\D?\d{1,3}(?:,\d{3})+(?:\.\d+)?\D*$/;
/** `{200,404,500}` is three numbers that lack their spaces. */
const THREE_DIGIT_LIST = /^[1-9]\d\d(?:,[1-9]\d\d)+$/;

function openBrackets(text: string): number {
  return text.replace(/[^([{]/g, '').length - text.replace(/[^)\]}]/g, '').length;
}

/**
 * Whether one item opens a bracket or a quote that a later item closes. An item of one character,
 * such as `(`, opens nothing.
 */
function spansItems(
  items: readonly string[],
  opens: (text: string) => boolean,
  closes: (text: string) => boolean,
): boolean {
  const at = items.findIndex((text) => text.length > 1 && opens(text));
  return at !== -1 && items.slice(at + 1).some(closes);
}

function splitInside(cell: string, items: readonly string[]): string | undefined {
  if (
    spansItems(
      items,
      (text) => openBrackets(text) > 0,
      (text) => openBrackets(text) < 0,
    )
  )
    return 'brackets';
  for (const mark of ['"', "'"]) {
    const isOdd = (text: string): boolean => text.split(mark).length % 2 === 0;
    if (
      spansItems(
        items,
        (text) => text[0] === mark && isOdd(text),
        (text) => text.endsWith(mark) && isOdd(text),
      )
    )
      return 'quotes';
  }
  const inside = cell.trim().slice(1, -1).trim();
  const hasGrouped = inside
    .split(/,\s+/)
    .some((part) => GROUPED_NUMBER.test(part) && !part.includes('\\'));
  return hasGrouped && !THREE_DIGIT_LIST.test(inside) ? 'a number with grouped digits' : undefined;
}

export function findBadSplit(cell: Cell, items: readonly Cell[]): Diagnostic | undefined {
  // A `Set` from code has not been split.
  if (isValue(cell) && typeof cell.value !== 'string') return undefined;
  const texts = items
    .filter((item) => typeof item === 'string' || (isValue(item) && !item.interpolated))
    .map(cellText);
  const place = splitInside(cellText(cell), texts);
  if (!place) return undefined;
  return {
    problem: `this set was split at a comma inside ${place}, which gives the items ${quoteAll(items.map(cellText))}`,
    remedy:
      'Write such an item as a literal, or put a backslash before its commas. Put a space after each comma that separates.',
  };
}
