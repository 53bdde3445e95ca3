import { MAX_ROWS } from '../../base/limits';

/** Calls `visit` for each line that is not blank, until it returns `false`. */
export function eachLine(
  source: string,
  visit: (text: string, content: string, line: number) => boolean | void,
): void {
  const text = withLineFeeds(source);
  for (let start = 0, line = 1; start < text.length; line++) {
    const lineFeed = text.indexOf('\n', start);
    const end = lineFeed === -1 ? text.length : lineFeed;
    const whole = text.slice(start, end);
    const content = whole.trimStart();
    if (content !== '' && visit(whole, content, line) === false) return;
    start = end + 1;
  }
}

export function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** How many lines below line `after` can only be rows. It stops counting well past the limit. */
export function countRows(source: string, after: number): number {
  let rows = 0;
  eachLine(source, (_, content, line) => {
    if (line > after && /^(?!#)[-:+|\s]*[^-:+|\s#]/.test(content)) rows++;
    return rows < 2 * MAX_ROWS;
  });
  return rows;
}
