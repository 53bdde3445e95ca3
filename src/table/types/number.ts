// number  = [ "+" | "-" ] ( decimal | radix | "Infinity" ) | "NaN"
// decimal = ( digits [ "." [ digits ] ] | "." digits ) [ "e" [ "+" | "-" ] digits ]
// radix   = "0x" hex digits | "0o" octal digits | "0b" binary digits
// One "_" may stand between two digits.

import { TableError } from '../../base/errors';
import { MAX_VALUE_SIZE, TOO_BIG } from '../../base/limits';
import { badCell } from './bad-cell';

const DECIMAL = /^(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const RADIX = /^0(?:x[\da-f]+|o[0-7]+|b[01]+)$/i;
/** `1,250,000` or `1,250.75`. */
const GROUPED_BY_COMMAS = /^[1-9]\d{0,2},\d{3}(?=[.,])(?:,\d{3})*(?:\.\d+)?$/;
/** `1.250.000` or `1.250,75`. */
const GROUPED_BY_POINTS = /^[1-9]\d{0,2}\.\d{3}(?=[.,])(?:\.\d{3})*(?:,\d+)?$/;
/** A plus, a hyphen or a typographic minus. */
const SIGN = /^[+\-\u2212]/;
const BETWEEN_HEX_DIGITS = /(?<=[\da-f])_(?=[\da-f])/gi;
const BETWEEN_DIGITS = /(?<=\d)_(?=\d)/g;
const NOT_ZERO = /^[0.]*[1-9]/;

/**
 * Removes thousands separators where they are unambiguous: with two groups, or with a decimal mark
 * as well.
 */
function ungroup(text: string): string {
  if (GROUPED_BY_COMMAS.test(text)) return text.replaceAll(',', '');
  if (!GROUPED_BY_POINTS.test(text)) return text;
  return text.replaceAll('.', '').replace(',', '.');
}

function splitSign(text: string): [negative: boolean, digits: string] {
  const unsigned = text.replace(SIGN, '');
  const separator = /^0x/i.test(unsigned) ? BETWEEN_HEX_DIGITS : BETWEEN_DIGITS;
  return [unsigned !== text && text[0] !== '+', ungroup(unsigned).replace(separator, '')];
}

function notNumber(text: string, noun: string): TableError {
  if (!/\d,\d/.test(text))
    return badCell(text, `is not ${noun}`, 'Write it like 42, -7, 1e3, 1_000 or 0xff.');
  const reason = `is not ${noun}: a comma may group thousands or mark decimals`;
  return badCell(text, reason, 'Write 1500, 1_500 or 1.5.');
}

/** The integer that unsigned digits spell, or `undefined` if they spell none. */
function exactInteger(digits: string): bigint | undefined {
  if (RADIX.test(digits)) return BigInt(digits);
  const [, whole, fraction = '', exponent = '0'] = DECIMAL.exec(digits) ?? [];
  if (whole === undefined) return undefined;
  const all = whole + fraction;
  const shift = Number(exponent) - fraction.length;
  if ((all.length + shift) * Math.log2(10) > MAX_VALUE_SIZE) throw new TableError(TOO_BIG);
  if (shift >= 0) return BigInt(all) * 10n ** BigInt(shift);
  return /^0*$/.test(all.slice(shift)) ? BigInt(all.slice(0, shift)) : undefined;
}

/** Whether `value` is not the integer that the unsigned `digits` spell. */
export function losesDigits(digits: string, value: number): boolean {
  if (value <= Number.MAX_SAFE_INTEGER) return false;
  if (value === Infinity) return true;
  const exact = exactInteger(digits);
  if (exact === BigInt(value)) return false;
  // No double is exactly 1e23. With an exponent, it is enough that the value prints as the same
  // number.
  return RADIX.test(digits) || !/e/i.test(digits) || exact !== exactInteger(String(value));
}

export function readNumber(text: string): number {
  const [negative, digits] = splitSign(text);
  if (text === 'NaN') return NaN;
  const value = Number(digits);
  if (digits !== 'Infinity') {
    if (!DECIMAL.test(digits) && !RADIX.test(digits)) throw notNumber(text, 'a number');
    if (losesDigits(digits, value)) {
      throw badCell(text, 'would lose digits as a number', 'Make the column a bigint or a string.');
    }
    if (value === 0 && NOT_ZERO.test(digits)) {
      throw badCell(text, 'is too small for a number', 'Write 0, or make the column a string.');
    }
  }
  return negative ? -value : value;
}

export function readBigint(text: string): bigint {
  const [negative, digits] = splitSign(text.replace(/n$/, ''));
  const value = exactInteger(digits);
  if (value === undefined) throw notNumber(text, 'an integer');
  return negative ? -value : value;
}
