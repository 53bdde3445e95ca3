// A report shows a header and one row. The padding that only the table's other rows need is slack.

import { splitRow } from '../../table/text/row';
import { splitCommentedRow } from '../../table/text/width';

const SYNTAX = { literals: true };

/** The spaces after a cell's text, up to the pipe at `end`. */
interface Padding {
  readonly end: number;
  readonly length: number;
}

function paddingsOf(line: string, width: number): Padding[] {
  const { edges } = splitCommentedRow(line, SYNTAX) ?? splitRow(line, SYNTAX);
  const closingPipes = edges.slice(1, width + 1);
  return closingPipes.map((end) => {
    const endOfText = line.slice(0, end).trimEnd().length;
    return { end, length: end - endOfText };
  });
}

/** Takes the same spaces out of a column in each line, so that the lines stay aligned. */
export function withoutSlack(lines: readonly string[], width: number): string[] {
  const paddings = lines.map((line) => paddingsOf(line, width));
  const slackIn = (column: number): number => {
    const lengths = paddings.map((ofLine) => ofLine[column]?.length ?? 0);
    return Math.max(Math.min(...lengths) - 1, 0);
  };
  return lines.map((line, at) => {
    let kept = '';
    let start = 0;
    paddings[at]!.forEach(({ end }, column) => {
      kept += line.slice(start, end - slackIn(column));
      start = end;
    });
    return kept + line.slice(start);
  });
}
