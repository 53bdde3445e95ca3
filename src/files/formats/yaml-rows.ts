import { TableError } from '../../errors';
import { MAX_ROWS, TOO_MANY_ROWS } from '../../limits';

const FIRST_CONTENT = /^(?!---\s*$|%)( *)([^\s#].?)/m;
const FULL_DOCUMENT = /^---\s+(?!---|\.\.\.)[^\s#]/;

function isOverLimit(text: string, row: RegExp): boolean {
  let rows = 0;
  // One more may be the header.
  while (row.test(text)) if (++rows > MAX_ROWS + 1) return true;
  return false;
}

/**
 * Refuses too many rows by their first characters, since the parser would take gigabytes to count
 * them. It counts only what is sure to be a row: a document, or an item of the file's one list.
 */
export function checkRowCount(text: string): void {
  if (text.length < 2 * MAX_ROWS) return;
  const first = FIRST_CONTENT.exec(text);
  const isOneList = first?.[2]!.trim() === '-' && !/^(?:---|\.\.\.)/m.test(text.slice(first.index));
  const row = new RegExp(isOneList ? `^${first[1]}-\\s` : FULL_DOCUMENT, 'gm');
  if (isOverLimit(text, row)) throw new TableError(TOO_MANY_ROWS);
}
