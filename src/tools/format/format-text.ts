import { attempt, TableError, withPlace } from '../../base/errors';
import { offsetsIn, positionsIn, type Position } from '../../base/text/positions';
import { cookAll, type Cooked } from '../../source/cook';
import { findTables, typedText, type Text } from '../../source/find';
import { tokenize } from '../../source/tokens';
import type { Origin } from '../../table/table';
import { pickHoleMarker } from '../../table/tag';
import { alignTable, applyEdits, type Edit } from './align';
import { readLines, type Settings } from './lines';
import { findTargets, type Target } from './targets';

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
function alignCooked(
  file: File,
  table: Cooked,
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
  const { start, parts, kind } = text.token;
  const spansLines = parts.some((part) => /[\r\n]/.test(file.source.slice(part.start, part.end)));
  if (kind !== 'template' || !spansLines) return [];
  const typed = typedText(file.source, text);
  const hole = text.tag === 'table' ? pickHoleMarker(typed) : undefined;
  const cook = (source: string, template: Text): Cooked =>
    cookAll(source, template, hole?.repeat(2) ?? '$');
  const reread = (edits: Edit[]): string => {
    const edited = applyEdits(typed, edits, start);
    return cook(edited, { ...text, token: tokenize(edited, file.path)[0]! }).text;
  };
  const edit = (literals: boolean): Edit[] | TableError =>
    attempt(() => alignCooked(file, cook(file.source, text), { header, literals, hole }, reread));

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
          alignCooked(file, { text: source, offsetOf: (at) => at }, { literals: true }, (edits) =>
            applyEdits(source, edits),
          ),
        ),
      ]
    : findTargets(findTables(source, path)).map((target) => editTemplate(file, target));
  const edits = results.flatMap((result) => (Array.isArray(result) ? result : []));
  return {
    text: applyEdits(source, edits),
    errors: results.filter((result) => result instanceof TableError),
  };
}

/**
 * Aligns the tables in the text of a source file or a `.table` file.
 * @throws {TableError} if source cannot be tokenized
 */
export function formatText(source: string, path: string): Formatted {
  const formatted = formatOnce(source, path);
  // A table may open on the line where another ends, and so move with it.
  return formatted.text === source ? formatted : formatText(formatted.text, path);
}
