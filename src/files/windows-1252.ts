import { builtIn } from '../base/system';

const { isUtf8 } = builtIn('node:buffer');
const { TextDecoder } = builtIn('node:util');

/**
 * Patterns that Western text does not have, but that appear when another encoding is read as
 * Windows-1252.
 */
const SIGNS_OF_ANOTHER_ENCODING = [
  /[\x81-\x9fƒ‡ˆ˜¤¦¨¬¯¸]/,
  // Cyrillic, Greek and CJK text has runs of high bytes.
  /[À-ÖØ-öø-ÿ]{4}|(?<![a-z])[À-ÖØ-öø-ÿ]{3}(?![a-z])/i,
  /[À-ÿ][¡-©°-¾][¡-ÿ]|[¡-©¶-¾]{2}[À-ÿ]/,
  // DOS, Mac and Central European letters turn into signs and capitals inside words.
  /[a-z][„†‰‹›¡-©±-³¶¹¼-¿Ÿ][a-z]|[a-z]‚|[a-z]{2}[ŠŒŽŸ]/,
];

const MULTIBYTE = /[\xc2-\xc5][\x80-\xbf]|[\xe2-\xf0][\x80-\xbf]{2,3}/g;
/** The characters whose code is not also their byte. */
const BEYOND_LATIN_1 = /[^\0-\x7f\xa0-\xff]/g;

export function decodeWindows1252(bytes: Uint8Array): string {
  // Without `stream`, Node 20 takes a short cut that reads 0x80 to 0x9f as control characters.
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}

export function encodeWindows1252(text: string): Buffer {
  const high = decodeWindows1252(Uint8Array.from({ length: 32 }, (_, at) => 0x80 + at));
  const toByte = (char: string): string =>
    high.includes(char) ? String.fromCharCode(0x80 + high.indexOf(char)) : '?';
  return Buffer.from(text.replace(BEYOND_LATIN_1, toByte), 'latin1');
}

/** Whether some of the text is UTF-8 already, which Windows-1252 would garble. */
function isPartlyUtf8(bytes: Buffer): boolean {
  const sequences = bytes.toString('latin1').match(MULTIBYTE) ?? [];
  // French has é, a no-break space and » in a row, which is UTF-8 by chance.
  return sequences.some((one) => !one.endsWith('\xa0\xbb') && isUtf8(Buffer.from(one, 'latin1')));
}

export function isPlausiblyWindows1252(bytes: Buffer): boolean {
  const text = decodeWindows1252(bytes);
  return !isPartlyUtf8(bytes) && !SIGNS_OF_ANOTHER_ENCODING.some((sign) => sign.test(text));
}
