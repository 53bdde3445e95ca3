// Controls, line separators, direction overrides, and what XML forbids: lone surrogates, U+FFFE/F.
const UNPRINTABLE =
  // eslint-disable-next-line no-control-regex -- \p{Cc} would cost time as the library loads
  /[\0-\x1f\x7f-\x9f\ud800-\udfff\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;
const BEYOND_ASCII = /[^ -~]/;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
/** What a cut through a surrogate pair leaves at the end. */
const HALF_CHARACTER = /[\ud800-\udfff]$/u;

export function isPlainAscii(text: string): boolean {
  return !BEYOND_ASCII.test(text);
}

/** The JavaScript escape `\uXXXX` of one code unit. */
export function unicodeEscape(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Text as one line that is safe in a terminal and in XML. */
export function printable(text: string): string {
  if (isPlainAscii(text)) return text;
  return text.replace(UNPRINTABLE, (char) => SHORT_ESCAPES[char] ?? unicodeEscape(char));
}

export function shorten(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(HALF_CHARACTER, '')}…`;
}

/** A user's text, for use inside a sentence. */
export function quote(text: string): string {
  return `"${shorten(text, 80)}"`;
}

export function quoteAll(texts: readonly string[]): string {
  return texts.map(quote).join(', ');
}

/** The end of a sentence that lists some texts, or the first of them. */
export function quoteFirst(texts: readonly string[], most: number): string {
  return quoteAll(texts.slice(0, most)) + (texts.length > most ? '…' : '.');
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

const REGEX_SYNTAX = /[$()*+./?[\\\]^{|}]/g;

/** A pattern that matches exactly this text. */
export function escapeRegex(text: string): string {
  return text.replace(REGEX_SYNTAX, '\\$&');
}
