// Mocha's diff of two texts, and the first difference where that diff would hide it.

import { printable } from '../../base/text/printable';
import type { FirstDifference } from '../../cases/yields/first-difference';
import { Base, paint } from './output';

export interface Sides {
  readonly actual: string;
  readonly expected: string;
}

/** The indentation that Mocha gives each line of a diff. */
const DIFF_MARGIN = /^ {6}/;
/** What Mocha puts in place of both values if one is large or has a cycle. */
const TOO_LARGE = '[object too large to diff]';
const OUTER_BLANK_LINES = /^\n|\n{1,2}$/g;

/** The sides of the diff that `spec` would print. Mocha has already made texts of them. */
export function sidesOf(error: unknown): Sides | undefined {
  if (!Base.showDiff(error)) return undefined;
  const { actual, expected } = error as Record<keyof Sides, unknown>;
  return typeof actual === 'string' && typeof expected === 'string'
    ? { actual, expected }
    : undefined;
}

function drawDiff({ actual, expected }: Sides): string[] {
  if (actual === expected) return actual === TOO_LARGE ? [paint('light', TOO_LARGE)] : [];
  const escape = (side: string): string => side.split('\n').map(printable).join('\n');
  const diff = Base.generateDiff(escape(actual), escape(expected)).split('\n');
  const [legend = '', ...lines] = diff.map((line) => line.replace(DIFF_MARGIN, '')).slice(1);
  const body = lines.join('\n').replace(OUTER_BLANK_LINES, '');
  return [legend, ...body.split('\n')];
}

function mayHideDifference({ actual, expected }: Sides): boolean {
  const limit = Base.maxDiffSize || Infinity;
  return actual === expected || Math.max(actual.length, expected.length) > limit;
}

function drawFirstDifference({ place, actual, expected }: FirstDifference): string[] {
  return [
    `The first difference is at ${printable(place)}:`,
    paint('diff removed', `  actual    ${actual}`),
    paint('diff added', `  expected  ${expected}`),
  ];
}

/** Under --no-diff there is nothing. `sides` is missing where no diff is needed or possible. */
export function drawDifference(sides: Sides | undefined, first?: FirstDifference): string[] {
  if (Base.hideDiff) return [];
  const diff = sides ? drawDiff(sides) : [];
  const isHidden = first && (first.isSubtle || (sides && mayHideDifference(sides)));
  return isHidden ? [...diff, ...drawFirstDifference(first)] : diff;
}
