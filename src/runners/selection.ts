// SPECIFY_ROW=file:line runs one row.

import { TableError } from '../base/errors';
import { isSameFile } from '../base/paths';
import { writeRecord } from '../base/records';
import { readVariable } from '../base/system';
import { quote } from '../base/text/printable';
import type { Batch, Declared } from '../cases/case';

/**
 * The variable in which `specify-each run` names a folder. Each row of the chosen file is recorded
 * there.
 */
export const ROWS_FOLDER = 'SPECIFY_EACH_ROWS';

export function isUnderRun(): boolean {
  return Boolean(readVariable(ROWS_FOLDER));
}

export interface SeenRow {
  readonly type: 'row';
  readonly line: number;
  readonly title: string;
  readonly group: boolean;
  /** `due` is a row that should run. It is recorded once more, as `started`, if it does. */
  readonly state: 'skipped' | 'due' | 'started';
}

/** The chosen cases or groups of a table, each with a function to call when it starts. */
export type Chosen = ReadonlyMap<Declared, () => void>;

export function selectionError(problem: string, remedy: string, cause?: unknown): TableError {
  return new TableError({ code: 'ROW_SELECTION', problem, remedy, cause, location: {} });
}

export class Selection {
  readonly file: string;
  readonly lines: ReadonlySet<number>;
  /** Every line of the file at which a row was seen. */
  readonly seen = new Set<number>();

  /** Whether something will report a line that has no row. `specify-each run` does so itself. */
  isChecked = isUnderRun();

  /** `asker` is where the text came from, for errors. */
  constructor(
    text: string,
    private readonly asker: string = 'SPECIFY_ROW',
  ) {
    // cmd's `set SPECIFY_ROW=… && …` leaves a space.
    const parts = text.trim().split(':');
    const fileParts = Math.max(1, parts.findLastIndex((part) => !/^\d+$/.test(part)) + 1);
    if (fileParts === parts.length || parts[0] === '') {
      throw selectionError(
        `${asker} is ${quote(text)}, which is not a file and a line`,
        'Write it like spec/name.spec.ts:14, or spec/name.spec.ts:14:16 for two rows.',
      );
    }
    this.file = parts.slice(0, fileParts).join(':');
    this.lines = new Set(parts.slice(fileParts).map(Number));
  }

  /** Those of a table's cases or groups that are chosen. `undefined` if it is in another file. */
  choose(batch: Batch): Chosen | undefined {
    const { origin, rows } = batch.table;
    const folder = readVariable(ROWS_FOLDER);
    let chosen: Map<Declared, () => void> | undefined;
    for (const item of batch.items) {
      const row = rows[item.index];
      const place = row && origin.locate?.(row.line);
      if (!place) continue;
      if (!chosen && !isSameFile(place.file, this.file)) break;
      chosen ??= new Map();
      this.seen.add(place.line);
      const seen = { type: 'row', line: place.line, title: item.title, group: 'fill' in batch };
      const record = (state: SeenRow['state']): void => {
        if (folder) writeRecord(folder, { ...seen, state });
      };
      record(item.marks.skip ? 'skipped' : 'due');
      if (this.lines.has(place.line)) chosen.set(item, () => record('started'));
    }
    return chosen;
  }

  /** The first line that is asked for, and at which no row has been seen. */
  get sought(): number | undefined {
    return [...this.lines].find((wanted) => !this.seen.has(wanted));
  }

  /** Throws for a line at which no row has been seen. */
  checkFound(): void {
    const line = this.sought;
    if (line === undefined) return;
    const [nearest] = [...this.seen].sort((a, b) => Math.abs(a - line) - Math.abs(b - line));
    throw selectionError(
      `${this.asker} names ${this.file}:${line}, but no row is there`,
      nearest === undefined
        ? 'No table was found in that file. Check the path, and that the runner loads the spec. Compiled specs need --enable-source-maps, and rows in a browser cannot be run alone.'
        : `The nearest row is at line ${nearest}.`,
    );
  }
}

export function findSelection(): Selection | undefined {
  const variable = readVariable('SPECIFY_ROW');
  return variable?.trim() ? new Selection(variable) : undefined;
}
