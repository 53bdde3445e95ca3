// Insertions and replacements in a source. None adds or removes a line, so stack traces stay right.

import type { Range } from '../../../base/text/positions';

export class Edits {
  private readonly openings = new Map<number, string>();
  private readonly closings = new Map<number, string>();
  private readonly replacements = new Map<number, { end: number; text: string }>();

  constructor(private readonly source: string) {}

  /** What is wrapped later stands inside what was wrapped earlier. */
  wrap({ start, end }: Range, opening: string, closing: string): void {
    this.openings.set(start, (this.openings.get(start) ?? '') + opening);
    this.closings.set(end, closing + (this.closings.get(end) ?? ''));
  }

  insert(offset: number, text: string): void {
    this.wrap({ start: offset, end: offset }, text, '');
  }

  /** Replaces one token. */
  replace({ start, end }: Range, text: string): void {
    this.replacements.set(start, { end, text });
  }

  apply(): string {
    const { source, openings, closings, replacements } = this;
    const offsets = new Set([...openings.keys(), ...closings.keys(), ...replacements.keys()]);
    let result = '';
    let copiedUpTo = 0;
    for (const offset of [...offsets].sort((a, b) => a - b)) {
      const replacement = replacements.get(offset);
      result += source.slice(copiedUpTo, offset);
      result += (closings.get(offset) ?? '') + (openings.get(offset) ?? '');
      result += replacement?.text ?? '';
      copiedUpTo = replacement?.end ?? offset;
    }
    return result + source.slice(copiedUpTo);
  }
}
