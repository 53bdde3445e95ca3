import { applyEdits, type Edit } from '../../base/text/edits';
import { attempt, TableError, withPlace } from '../../base/errors';
import { positionsIn, type SourceText } from '../../base/text/positions';
import { decodeLiteral, decodeTemplate } from '../../source/literal';
import type { Origin } from '../../table/table';
import { pickHoleMarker } from '../../table/tag';
import { findTables, type Target } from '../syntax/find';
import { parseSource } from '../syntax/parse';
import { alignTable, placeIn, type Placed } from './align';
import { readLines, type Settings } from './lines';

export interface Formatted {
  readonly text: string;
  /** One for each table that was left alone. */
  readonly errors: readonly TableError[];
}

const CHANGES_MEANING = {
  code: 'AMBIGUOUS',
  problem: 'padding this table would change how it reads',
  remedy: 'Put pipes around each of its rows, and a space on both sides of each pipe.',
} as const;

/** The edits for one table. `reread` gives the table's text once they are made. */
function alignPlaced(
  file: SourceText,
  table: Placed,
  settings: Settings,
  reread: (edits: Edit[]) => string,
): Edit[] | TableError {
  const origin: Origin = {
    kind: 'text',
    locate: (line) => ({
      file: file.path,
      line: file.position(table.offsetOf(line, 0))[0],
      column: 1,
    }),
    show: (text) => (settings.hole ? text.replaceAll(settings.hole.repeat(2), '${…}') : text),
  };
  const work = (): Edit[] => {
    const reading = readLines(table.text, settings, origin);
    const edits = alignTable(reading, table);
    const readBack = (): string => readLines(reread(edits), settings).meaning;
    if (edits.length === 0 || attempt(readBack) === reading.meaning) return edits;
    throw new TableError(CHANGES_MEANING);
  };
  return attempt(() => withPlace(work, () => ({ location: origin.locate!(1) })));
}

/** The edits that align the table in a template literal. A table on one line gets none. */
export function editTemplate(
  file: SourceText,
  { text, header, literals }: Target,
): Edit[] | TableError {
  const { start, end, parts, tag } = text;
  const spansLines = parts.some((part) => /[\r\n]/.test(file.source.slice(part.start, part.end)));
  if (file.source[start] !== '`' || !spansLines) return [];
  const typed = file.source.slice(start, end);
  const hole = tag === 'table' ? pickHoleMarker(typed) : undefined;
  const filling = hole?.repeat(2) ?? '$';
  const table = placeIn(file.source, decodeLiteral(file.source, text, filling));
  const reread = (edits: Edit[]): string =>
    decodeTemplate(applyEdits(typed, edits, start), tag, filling).text;
  const edit = (literals: boolean): Edit[] | TableError =>
    alignPlaced(file, table, { header, literals, hole }, reread);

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

/**
 * Aligns the tables in the text of a source file or a `.table` file.
 * @throws {TableError} if source cannot be parsed
 */
export function formatText(source: string, path: string): Formatted {
  const file = { path, source, position: positionsIn(source) };
  const results = isTableFile(path)
    ? [alignPlaced(file, placeIn(source), { literals: true }, (edits) => applyEdits(source, edits))]
    : findTables(parseSource(source, path)).targets.map((target) => editTemplate(file, target));
  const text = applyEdits(source, results.filter((result) => Array.isArray(result)).flat());
  // A table may open on the line where another ends, and so move with it.
  if (text !== source) return formatText(text, path);
  return { text, errors: results.filter((result) => result instanceof TableError) };
}
