/** A run of letters, a run of digits, or any other character. */
const WORD = /\p{L}+|\d+|[^]/gu;
const DIGITS = /^\d+$/;

export function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

export function isDigits(word: string): boolean {
  return DIGITS.test(word);
}

/** A text of this length, which is cut or has its last character repeated. */
export function resized(text: string, length: number): string {
  return text.slice(0, length).padEnd(length, text.at(-1) ?? 'a');
}
