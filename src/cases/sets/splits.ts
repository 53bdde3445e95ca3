// A set is split at every comma. It is an error where a comma was more likely meant as part of an item.

import type { Problem } from '../../base/errors';
import { quoteAll } from '../../base/text/printable';
import { cellText } from '../../table/point';
import { isValue, type Cell } from '../../table/table';

/** A number such as `$1,000.50`, perhaps with a unit. */
const GROUPED_NUMBER = /^\D?\d{1,3}(?:,\d{3})+(?:\.\d+)?\D*$/;
/** `{200,404,500}` is three numbers that lack their spaces. */
const THREE_DIGIT_LIST = /^[1-9]\d\d(?:,[1-9]\d\d)+$/;

/** How many more brackets or quotes of one kind an item opens than it closes. */
type Balance = (item: string) => number;

const ofBrackets: Balance = (item) =>
  item.replace(/[^([{]/g, '').length - item.replace(/[^)\]}]/g, '').length;

function ofQuotes(mark: string): Balance {
  return (item) => {
    if (item.split(mark).length % 2 === 1) return 0;
    if (item[0] === mark && item.length > 1) return 1;
    return item.endsWith(mark) ? -1 : 0;
  };
}

function splitInside(cell: string, items: readonly string[]): string | undefined {
  // An item of one character, such as `(`, opens nothing.
  const spansItems = (balance: Balance): boolean => {
    const at = items.findIndex((item) => item.length > 1 && balance(item) > 0);
    return at !== -1 && items.slice(at + 1).some((item) => balance(item) < 0);
  };
  if (spansItems(ofBrackets)) return 'brackets';
  if (['"', "'"].map(ofQuotes).some(spansItems)) return 'quotes';
  const inside = cell.trim().slice(1, -1).trim();
  const hasGrouped = inside
    .split(/,\s+/)
    .some((part) => GROUPED_NUMBER.test(part) && !part.includes('\\'));
  return hasGrouped && !THREE_DIGIT_LIST.test(inside) ? 'a number with grouped digits' : undefined;
}

export function findBadSplit(cell: Cell, items: readonly Cell[]): Problem | undefined {
  // A `Set` from code has not been split.
  if (isValue(cell) && typeof cell.value !== 'string') return undefined;
  const texts = items
    .filter((item) => typeof item === 'string' || (isValue(item) && !item.interpolated))
    .map(cellText);
  const place = splitInside(cellText(cell), texts);
  if (!place) return undefined;
  return {
    code: 'AMBIGUOUS',
    problem: `this set would be split at a comma inside ${place}, which gives the items ${quoteAll(items.map(cellText))}`,
    remedy:
      'Write such an item as a literal, or put a backslash before its commas. Put a space after each comma that separates.',
  };
}
