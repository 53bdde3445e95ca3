import { readText } from '../../table/text/read';
import type { Reader } from '../data-file';

export const readTextFile: Reader =
  ({ text, origin }) =>
  (request) =>
    readText(text, request, origin);
