import { parseText } from '../../table/text/parse';
import type { Reader } from '../data-file';

export const readText: Reader =
  ({ text, origin }) =>
  ({ header, literals, isHeader }) =>
    parseText(text, { header, literals, isHeader, origin });
