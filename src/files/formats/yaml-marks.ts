// Marks and tags, such as `# @skip` and `# @slow`, at the end of the first line of a YAML item.

import { lastAtOrBefore } from '../../base/text/positions';
import { groupBy } from '../../base/values';
import type { Line } from '../../table/table';
import type { DataFile } from '../data-file';
import type { DocumentTable } from './documents';
import { commentsIn } from './yaml-comments';

const MARK_OR_TAG = /#[ \t]*@/;
const OPENS_WITH_MARK_OR_TAG = new RegExp(`^${MARK_OR_TAG.source}`);
/** A mark, perhaps after tags. */
const OPENS_WITH_MARK = /^(?:@\S+[ \t]+)*?@(?:skip|only|fails)(?![\w-])/;
/** What may open an item on a line before its first key: a dash or `---`, and an anchor. */
const ONLY_AN_OPENER = /^ *(?:-|---)(?: +&\S+)?[ \t]*$/;
const OPENS_AN_ITEM = /^ *(?:- |[[{])/;

interface MarkComment extends Line {
  readonly start: number;
  /** What stands before it in its line. */
  readonly before: string;
  /** The words after the `#`. */
  readonly comment: string;
}

function marksIn(file: DataFile): MarkComment[] {
  if (!MARK_OR_TAG.test(file.text)) return [];
  return commentsIn(file).flatMap(({ start, end }) => {
    const { line, text } = file.excerpt(start, end);
    if (!OPENS_WITH_MARK_OR_TAG.test(text)) return [];
    const before = file.text.slice(file.text.lastIndexOf('\n', start) + 1, start);
    return { line, text: before + text, start, before, comment: text.slice(1).trim() };
  });
}

/** Gives a function that puts a file's marks on the rows of a table which was read from it. */
export function markerOf(file: DataFile): (table: DocumentTable) => DocumentTable {
  const marks = marksIn(file);
  return (table) => {
    if (marks.length === 0) return table;
    const { nodes } = table;
    const rows = [...table.rows];
    const rowsByLine = groupBy([...rows.keys()], (index) => rows[index]!.line);
    const starts = nodes.map(({ start }) => start);

    /** An item that `filter` or `key` leaves out may be a row of another call. */
    const mayMarkOtherItem = ({ start, before }: MarkComment): boolean => {
      const node = nodes[lastAtOrBefore(starts, start)]!;
      if (node.start <= start && start < node.end) return false;
      return (
        OPENS_AN_ITEM.test(before) || (file.options.filter !== undefined && before.trim() !== '')
      );
    };
    const strayMarks: Line[] = [];
    for (const mark of marks) {
      const firstLine = ONLY_AN_OPENER.test(mark.before) ? mark.line + 1 : mark.line;
      const marked = rowsByLine.get(firstLine) ?? rowsByLine.get(mark.line) ?? [];
      for (const index of marked) rows[index] = { ...rows[index]!, comment: mark.comment };
      const isStray = marked.length === 0 && OPENS_WITH_MARK.test(mark.comment);
      if (isStray && !mayMarkOtherItem(mark)) strayMarks.push(mark);
    }
    return { ...table, rows, strayMarks };
  };
}
