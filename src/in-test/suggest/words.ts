/** A run of letters, a run of digits, or any other character. */
const WORD = /\p{L}+|\d+|[^]/gu;
const DIGITS = /^\d+$/;

export function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

export function isDigits(word: string): boolean {
  return DIGITS.test(word);
}

/** A text of this length, which is cut or has its last character repeated. It ends in no space. */
export function resized(text: string, length: number): string {
  const start = text.slice(0, length).trimEnd();
  return start.padEnd(length, start.at(-1) ?? 'a');
}
