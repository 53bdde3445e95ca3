/** A run of letters, a run of digits, or any other character. */
const WORD = /\p{L}+|\d+|[^]/gu;
const DIGITS = /^\d+$/;

export function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

export function isDigits(word: string): boolean {
  return DIGITS.test(word);
}

/** A text of this length that ends in no space. Words are repeated, or else the last character is. */
export function resized(text: string, length: number): string {
  const isProse = text.trim().includes(' ');
  const long = isProse ? text.padEnd(length, ` ${text}`) : text;
  const start = long.slice(0, length).trimEnd();
  return start.padEnd(length, start.at(-1) ?? 'a');
}
