import { messageOf } from '../../base/text/inspect';
import { badCell } from './bad-cell';
import { losesDigits } from './number';

const NUMBER = /\d[\d.e+-]*/gi;

export function readJson(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const remedy = 'Put keys and text in double quotes, or make the column an expr.';
    throw badCell(text, `is not JSON: ${messageOf(error)}`, remedy);
  }
  const outsideStrings = text.replace(/\\./g, '').replace(/"[^"]*"/g, '');
  const lost = outsideStrings.match(NUMBER)?.find((one) => losesDigits(one, Number(one)));
  if (lost === undefined) return value;
  const remedy = 'Put it in quotes, or make the column an expr and write a bigint.';
  throw badCell(lost, 'would lose digits as a number', remedy);
}
