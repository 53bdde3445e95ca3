/** One backslash escape of a JavaScript string, template or identifier. */
export const ESCAPE = /\\(?:u\{[\da-fA-F]+\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|\r\n|[^])/g;

const LETTERS: Readonly<Record<string, string>> = {
  0: '\0',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

const LINE_END = /^[\r\n\u2028\u2029]/;

/** What JavaScript makes of one match of `ESCAPE`. */
export function decodeEscape(escape: string): string {
  const body = escape.slice(1);
  if (LINE_END.test(body)) return '';
  if (body.length === 1) return LETTERS[body] ?? body;
  const code = parseInt(body.replace(/[ux{}]/g, ''), 16);
  return code > 0x10ffff ? escape : String.fromCodePoint(code);
}

/** The two escapes that JavaScript forces on raw template text, and so the tag takes away. */
export function decodeForcedEscape(escape: string, next: string | undefined): string {
  return escape === '\\`' || (escape === '\\$' && next === '{') ? escape.slice(1) : escape;
}
