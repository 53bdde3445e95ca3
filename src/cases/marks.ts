// marks = { "@" word } reason      at the start of a row's trailing comment

import { printable } from '../text/printable';

export interface Marks {
  readonly skip: boolean;
  readonly only: boolean;
  readonly fails: boolean;
  /** What the marks add to the title. */
  readonly suffix: string;
}

export type Variant = 'only' | 'skip' | undefined;

export const NONE: Marks = { skip: false, only: false, fails: false, suffix: '' };
const MARK = /(@[^\s,]*[^\s,:.;])[\s,:.;]*/y;

export function readMarks(comment: string | undefined): Marks {
  if (comment?.[0] !== '@') return NONE;
  const words = new Set<string>();
  let end = (MARK.lastIndex = 0);
  for (let mark = MARK.exec(comment); mark; mark = MARK.exec(comment)) {
    words.add(mark[1]!);
    end = MARK.lastIndex;
  }
  const [skip, only, fails] = [
    words.delete('@skip'),
    words.delete('@only'),
    words.delete('@fails'),
  ];
  const reason = comment.slice(end);
  const notes = [...words];
  if (skip && reason) notes.push(`(skipped: ${reason})`);
  if (!skip && fails) notes.push(reason ? `(expected to fail: ${reason})` : '(expected to fail)');
  return { skip, only, fails, suffix: printable(notes.map((note) => ` ${note}`).join('')) };
}

/** A row's marks under `.only` or `.skip`. */
export function underVariant(marks: Marks, variant: Variant): Marks {
  if (variant === undefined) return marks;
  return { ...marks, only: variant === 'only', skip: variant === 'skip' || marks.skip };
}
