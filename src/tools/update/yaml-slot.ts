// Where the value of one cell stands in a YAML file.

import { lastAtOrBefore, offsetsIn, positionsIn, type Range } from '../../base/text/positions';
import type { DataFile } from '../../files/data-file';
import type { Node } from '../../files/formats/node';
import { commentsIn, findSign } from '../../files/formats/yaml-comments';

/**
 * The text that a new value replaces. In a block it runs from after the key's colon, or the item's
 * dash, to the end of the value's last line.
 */
export interface Slot extends Range {
  readonly isFlow: boolean;
  /** The column of the key or the dash. */
  readonly indent: number;
  /** How much deeper the old value's lines were indented, if it had any. */
  readonly step?: number;
  /** The spaces before the value, and the comment or the spaces at the end of the first line. */
  readonly gap: string;
  readonly lineEnd: string;
  /** The blank lines and the comments that follow, which a block scalar could swallow. */
  readonly following: string;
  readonly hasInnerComment: boolean;
  /** The quote in which the old value stood, unless that was `?`, which needs one. */
  readonly quote?: string;
}

const GAP = /^[ \t]+(?=[^\s#])/;
const LAST_SPACES = /(?<![ \t])[ \t]*$/;
const FIRST_INDENT = /\n( *)[^\s#]/;
const BLANK_OR_COMMENT_LINES = /(?:\n[ \t]*(?:#.*)?(?=\n|$))*\n?/y;
const BLOCK_HEADER = /^[|>]/;
const IS_BLANK = /^[ \t]*$/;
const LAST_BLANK_LINES = /(?<![ \t\n])[ \t\n]*$/;

/** Gives a function from an offset in `file`, which has line feeds, to one in the `text` that it was made of. */
export function offsetsInFile(text: string, file: DataFile): (offset: number) => number {
  const positionOf = positionsIn(file.text);
  const offsetOf = offsetsIn(text);
  return (offset) => {
    const [line, column] = positionOf(offset);
    return offsetOf(line, column - 1);
  };
}

export class SlotFinder {
  private readonly text: string;
  private readonly comments: readonly Range[];
  private readonly commentStarts: readonly number[];

  constructor(file: DataFile) {
    this.text = file.text;
    this.comments = commentsIn(file);
    this.commentStarts = this.comments.map(({ start }) => start);
  }

  private commentsWithin(start: number, end: number): readonly Range[] {
    const first = lastAtOrBefore(this.commentStarts, start);
    const last = lastAtOrBefore(this.commentStarts, end);
    const near = this.comments.slice(first, last + 1);
    return near.filter((comment) => start <= comment.start && comment.start < end);
  }

  private endOfLine(offset: number): number {
    const end = this.text.indexOf('\n', offset);
    return end === -1 ? this.text.length : end;
  }

  private columnOf(offset: number): number {
    return offset - (this.text.lastIndexOf('\n', offset) + 1);
  }

  /** The key and its colon, or the dash, that stand before a value. */
  openerOf(holder: Node, key: string): Range {
    const ownKey = holder.keys?.get(key);
    if (ownKey) return { start: ownKey.start, end: findSign(this.text, ownKey.end, ':') + 1 };
    const previous = holder.parts!.get(String(Number(key) - 1));
    const dash = findSign(this.text, previous?.end ?? holder.start, '-');
    return { start: dash, end: dash + 1 };
  }

  private flowSlot(holder: Node, key: string, value: Node): Slot {
    const isPair = holder.keys !== undefined;
    const start = isPair ? this.openerOf(holder, key).end : value.start;
    const end = Math.max(start, value.end);
    const gap = GAP.exec(this.text.slice(start, end))?.[0] ?? (isPair ? ' ' : '');
    const hasInnerComment = this.commentsWithin(start, end).length > 0;
    return {
      start,
      end,
      isFlow: true,
      indent: 0,
      gap,
      lineEnd: '',
      following: '',
      hasInnerComment,
    };
  }

  /** Where a value's last line ends. */
  endOfValue(value: Node): number {
    if (value.parts && !value.isFlow && !value.isAlias)
      return this.endOfValue([...value.parts.values()].at(-1)!);
    const written = this.text.slice(value.start, value.end);
    if (!BLOCK_HEADER.test(written)) return this.endOfLine(value.end);
    // The node of a block scalar includes the blank lines after it, which only `|+` makes its own.
    const lines = written.split('\n');
    const last = lines.findLastIndex((line) => !IS_BLANK.test(line));
    const blankLines = LAST_BLANK_LINES.exec(value.value as string)![0].split('\n').length - 1;
    const owned = (value.value as string).endsWith('\n') ? blankLines - 1 : blankLines;
    return value.start + lines.slice(0, last + 1 + owned).join('\n').length;
  }

  private blockSlot(holder: Node, key: string, value: Node): Slot {
    const opener = this.openerOf(holder, key);
    const start = opener.end;
    const endOfFirst = this.endOfLine(start);
    const end = Math.max(endOfFirst, this.endOfValue(value));
    const comments = this.commentsWithin(start, end);
    const comment = comments.find((one) => one.start < endOfFirst);
    const head = this.text.slice(start, comment?.start ?? endOfFirst);
    const indent = this.columnOf(opener.start);
    const oldIndent = FIRST_INDENT.exec(this.text.slice(start, end))?.[1]!.length ?? 0;
    BLANK_OR_COMMENT_LINES.lastIndex = end;
    return {
      start,
      end,
      isFlow: false,
      indent,
      step: oldIndent > indent ? oldIndent - indent : undefined,
      gap: GAP.exec(head)?.[0] ?? ' ',
      lineEnd: this.text.slice(start + head.search(LAST_SPACES), endOfFirst),
      following: BLANK_OR_COMMENT_LINES.exec(this.text)![0],
      hasInnerComment: comments.some((one) => one !== comment),
    };
  }

  slotOf(holder: Node, key: string): Slot {
    const value = holder.parts!.get(key)!;
    const slot = holder.isFlow
      ? this.flowSlot(holder, key, value)
      : this.blockSlot(holder, key, value);
    const first = this.text.slice(slot.start, slot.end).trimStart().charAt(0);
    const isQuoted =
      ['"', "'"].includes(first) && typeof value.value === 'string' && value.value !== '?';
    return isQuoted ? { ...slot, quote: first } : slot;
  }
}
