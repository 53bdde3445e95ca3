import { messageOf } from '../../base/text/inspect';
import { badCell } from './bad-cell';
import { losesDigits } from './number';

export function readJson(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw badCell(
      text,
      `is not JSON: ${messageOf(error)}`,
      'Put keys and text in double quotes, or make the column an expr.',
    );
  }
  const outsideStrings = text.replace(/\\./g, '').replace(/"[^"]*"/g, '');
  for (const [digits] of outsideStrings.matchAll(/\d[\d.e+-]*/gi)) {
    if (losesDigits(digits, Number(digits))) {
      throw badCell(
        digits,
        'would lose digits as a number',
        'Put it in quotes, or make the column an expr and write a bigint.',
      );
    }
  }
  return value;
}
