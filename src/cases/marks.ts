// marks = { "@" word } reason      at the start of a row's trailing comment

import type { Diagnostic } from '../base/errors';
import { nearest } from '../base/text/nearest';
import { printable, quote } from '../base/text/printable';

export interface Marks {
  readonly skip: boolean;
  readonly only: boolean;
  readonly fails: boolean;
  /** What the tags add to the title, such as ` @slow`. */
  readonly tags: string;
  /** What `@skip` or `@fails` adds after them, such as ` (skipped: later)`. */
  readonly note: string;
  /** The words after the marks. */
  readonly reason: string;
}

export type Variant = 'only' | 'skip' | undefined;

export const NO_MARKS: Marks = {
  skip: false,
  only: false,
  fails: false,
  tags: '',
  note: '',
  reason: '',
};

/** A mark or a tag, and the punctuation after it. Being sticky, it matches only an unbroken run. */
const MARK = /(@[^\s,]*[^\s,:.;])[\s,:.;]*/gy;

const NAMES = ['@skip', '@only', '@fails'];
/** What other tools call the marks. */
const OTHER_NAMES = new Map([
  ['@skipped', '@skip'],
  ['@failing', '@fails'],
  ['@xfail', '@fails'],
]);
const MARK_AS_A_WORD = /(?<=^|\s)@(?:skip|only|fails)(?![\w-])/;

function splitComment(comment: string): [words: Set<string>, reason: string] {
  return [
    new Set(Array.from(comment.matchAll(MARK), ([, word]) => word!)),
    comment.replace(MARK, ''),
  ];
}

export function readMarks(comment: string | undefined): Marks {
  if (comment?.[0] !== '@') return NO_MARKS;
  const [words, reason] = splitComment(comment);
  const skip = words.delete('@skip');
  const only = words.delete('@only');
  const fails = words.delete('@fails');
  const tags = printable([...words].map((tag) => ` ${tag}`).join(''));
  let note = '';
  if (skip && reason) note = ` (skipped: ${reason})`;
  if (!skip && fails) note = reason ? ` (expected to fail: ${reason})` : ' (expected to fail)';
  return { skip, only, fails, tags, note: printable(note), reason: printable(reason) };
}

/** The mark that a tag most likely misspells. */
function likelyMark(word: string): string | undefined {
  const lower = word.toLowerCase();
  return OTHER_NAMES.get(lower) ?? nearest(lower, NAMES, 1);
}

/** The warning for a word in a row's comment that looks like a mark, but is not one. */
export function findMisspeltMark(comment: string): Diagnostic | undefined {
  const [words, reason] = splitComment(comment);
  for (const word of words) {
    const meant = NAMES.includes(word) ? undefined : likelyMark(word);
    if (!meant) continue;
    const remedy = `Write ${meant}, or choose a tag that is less like it.`;
    return { problem: `${quote(word)} is a tag, and not the mark ${meant}`, remedy };
  }
  const late = MARK_AS_A_WORD.exec(reason)?.[0];
  if (!late || words.has(late)) return undefined;
  const remedy = 'Move it to the start of the comment, or put it in quotes.';
  return { problem: `${late} comes after other words, so it is no mark`, remedy };
}

/** A row's marks under `.only` or `.skip`. */
export function applyVariant(marks: Marks, variant: Variant): Marks {
  if (variant === undefined) return marks;
  return { ...marks, only: variant === 'only', skip: variant === 'skip' || marks.skip };
}
