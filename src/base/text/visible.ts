// Differences between texts that the eye cannot see.

import { printable, unicodeEscape } from './printable';

/** White space other than a plain space, a soft hyphen, and the characters of no width. */
const INVISIBLE = /[^\S ]|[\u00ad\u200b-\u200f\u2060]/g;
/** A space at either end, or next to another. */
const STRAY_SPACE = /^ | $| {2}/;
const BEYOND_ASCII = /[^ -~]/g;

export function hasInvisible(text: string): boolean {
  return STRAY_SPACE.test(text) || text.search(INVISIBLE) !== -1;
}

function appearanceOf(text: string): string {
  return text.normalize('NFKC').replace(INVISIBLE, '').replaceAll(' ', '');
}

/** Whether two texts differ at most in white space, and in how their letters are encoded. */
export function lookAlike(a: string, b: string): boolean {
  return appearanceOf(a) === appearanceOf(b);
}

/** Text in quotes, with escapes for what is invisible, or for all that is beyond ASCII. */
export function quoteVisibly(text: string, asAscii: boolean): string {
  const escaped = printable(text.replaceAll('\\', '\\\\'));
  return `"${escaped.replace(asAscii ? BEYOND_ASCII : INVISIBLE, unicodeEscape)}"`;
}
