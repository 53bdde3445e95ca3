// number  = [ "+" | "-" ] ( decimal | radix | "Infinity" ) | "NaN"
// decimal = ( digits [ "." [ digits ] ] | "." digits ) [ "e" [ "+" | "-" ] digits ]
// radix   = "0x" hex digits | "0o" octal digits | "0b" binary digits
// One "_" may stand between two digits.

import { TableError } from '../../base/errors';
import { MAX_VALUE_SIZE, TOO_BIG } from '../../base/limits';
import { badCell } from './bad-cell';
import { GROUPED_BY_COMMAS, GROUPED_BY_POINTS, SIGN } from './decimal-marks';

const DECIMAL = /^(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const RADIX = /^0(?:x[\da-f]+|o[0-7]+|b[01]+)$/i;

const BETWEEN_HEX_DIGITS = /(?<=[\da-f])_(?=[\da-f])/gi;
const BETWEEN_DIGITS = /(?<=\d)_(?=\d)/g;
/** A number that has a digit other than 0 before any exponent. */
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

interface SignedDigits {
  readonly isNegative: boolean;
  /** The rest of the number, without thousands separators and underscores. */
  readonly digits: string;
}

function splitSign(text: string): SignedDigits {
  const unsigned = text.replace(SIGN, '');
  const hasSign = unsigned !== text;
  const isHex = /^0x/i.test(unsigned);
  const digits = ungroup(unsigned).replace(isHex ? BETWEEN_HEX_DIGITS : BETWEEN_DIGITS, '');
  return { isNegative: hasSign && !text.startsWith('+'), digits };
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
  // The number is these digits, times ten to the power of `shift`.
  const significand = whole + fraction;
  const shift = Number(exponent) - fraction.length;
  const bits = (significand.length + shift) * Math.log2(10);
  if (bits > MAX_VALUE_SIZE) throw new TableError(TOO_BIG);
  if (shift >= 0) return BigInt(significand) * 10n ** BigInt(shift);
  const afterPoint = significand.slice(shift);
  const isWhole = /^0*$/.test(afterPoint);
  return isWhole ? BigInt(significand.slice(0, shift)) : undefined;
}

/** Whether `value` is not the integer that the unsigned `digits` spell. */
export function losesDigits(digits: string, value: number): boolean {
  if (value <= Number.MAX_SAFE_INTEGER) return false;
  if (value === Infinity) return true;
  const exact = exactInteger(digits);
  if (exact === BigInt(value)) return false;
  const hasExponent = !RADIX.test(digits) && /e/i.test(digits);
  if (!hasExponent) return true;
  // No double is exactly 1e23. It is enough that the value prints as the same number.
  return exact !== exactInteger(String(value));
}

export function readNumber(text: string): number {
  if (text === 'NaN') return NaN;
  const { isNegative, digits } = splitSign(text);
  if (digits === 'Infinity') return isNegative ? -Infinity : Infinity;
  if (!DECIMAL.test(digits) && !RADIX.test(digits)) throw notNumber(text, 'a number');
  const value = Number(digits);
  if (losesDigits(digits, value))
    throw badCell(text, 'would lose digits as a number', 'Make the column a bigint or a string.');
  if (value === 0 && NOT_ZERO.test(digits))
    throw badCell(text, 'is too small for a number', 'Write 0, or make the column a string.');
  return isNegative ? -value : value;
}

export function readBigint(text: string): bigint {
  const { isNegative, digits } = splitSign(text.replace(/n$/, ''));
  const value = exactInteger(digits);
  if (value === undefined) throw notNumber(text, 'an integer');
  return isNegative ? -value : value;
}
