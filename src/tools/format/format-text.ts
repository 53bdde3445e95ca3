import { attempt, TableError, withPlace } from '../../base/errors';
import { offsetsIn, positionsIn, type Position } from '../../base/text/positions';
import { decodeLiteral, decodeTemplate, type Decoded } from '../../source/literal';
import type { Origin } from '../../table/table';
import { pickHoleMarker } from '../../table/tag';
import { findTables, type Target } from '../syntax/find';
import { parseSource } from '../syntax/parse';
import { alignTable, applyEdits, type Edit } from './align';
import { readLines, type Settings } from './lines';

export interface Formatted {
  readonly text: string;
  /** One for each table that was left alone. */
  readonly errors: readonly TableError[];
}

interface File {
  readonly path: string;
  readonly source: string;
  readonly position: Position;
}

const CHANGES_MEANING = {
  code: 'AMBIGUOUS',
  problem: 'padding this table would change how it reads',
  remedy: 'Put pipes around each of its rows, and a space on both sides of each pipe.',
} as const;

/** The edits for one table. `reread` gives the table's text once they are made. */
function alignDecoded(
  file: File,
  table: Decoded,
  settings: Settings,
  reread: (edits: Edit[]) => string,
): Edit[] {
  const inTable = offsetsIn(table.text);
  const offsetOf = (line: number, at: number): number => table.offsetOf(inTable(line, at));
  const origin: Origin = {
    locate: (line) => ({ file: file.path, line: file.position(offsetOf(line, 0))[0], column: 1 }),
    show: (text) => (settings.hole ? text.replaceAll(settings.hole.repeat(2), '${…}') : text),
  };
  const work = (): Edit[] => {
    const reading = readLines(table.text, settings, origin);
    const edits = alignTable(reading, { source: file.source, offsetOf });
    if (
      edits.length === 0 ||
      attempt(() => readLines(reread(edits), settings).meaning) === reading.meaning
    )
      return edits;
    throw new TableError(CHANGES_MEANING);
  };
  return withPlace(work, () => ({ location: origin.locate!(1) }));
}

/** The edits that align the table in a template literal. A table on one line gets none. */
export function editTemplate(file: File, { text, header, literals }: Target): Edit[] | TableError {
  const { start, end, parts, tag } = text;
  const spansLines = parts.some((part) => /[\r\n]/.test(file.source.slice(part.start, part.end)));
  if (file.source[start] !== '`' || !spansLines) return [];
  const typed = file.source.slice(start, end);
  const hole = tag === 'table' ? pickHoleMarker(typed) : undefined;
  const filling = hole?.repeat(2) ?? '$';
  const decoded = decodeLiteral(file.source, text, filling);
  const reread = (edits: Edit[]): string =>
    decodeTemplate(applyEdits(typed, edits, start), tag, filling).text;
  const edit = (literals: boolean): Edit[] | TableError =>
    attempt(() => alignDecoded(file, decoded, { header, literals, hole }, reread));

  const edits = edit(literals !== false);
  if (Array.isArray(edits)) return edits;
  // In a plain template a `${}` may add rows and pipes at run time, so the table may be valid after
  // all.
  if (!hole && parts.length > 1) return [];
  return literals === 'unknown' ? edit(false) : edits;
}

export function isTableFile(path: string): boolean {
  return /\.table$/i.test(path);
}

function formatOnce(source: string, path: string): Formatted {
  const file = { path, source, position: positionsIn(source) };
  const results = isTableFile(path)
    ? [
        attempt(() =>
          alignDecoded(file, { text: source, offsetOf: (at) => at }, { literals: true }, (edits) =>
            applyEdits(source, edits),
          ),
        ),
      ]
    : findTables(parseSource(source, path)).targets.map((target) => editTemplate(file, target));
  const edits = results.flatMap((result) => (Array.isArray(result) ? result : []));
  return {
    text: applyEdits(source, edits),
    errors: results.filter((result) => result instanceof TableError),
  };
}

/**
 * Aligns the tables in the text of a source file or a `.table` file.
 * @throws {TableError} if source cannot be parsed
 */
export function formatText(source: string, path: string): Formatted {
  const formatted = formatOnce(source, path);
  // A table may open on the line where another ends, and so move with it.
  return formatted.text === source ? formatted : formatText(formatted.text, path);
}
