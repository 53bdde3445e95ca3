// From what the tests recorded to the files, and to a line about each cell.

import { displayPath } from '../../base/paths';
import { count, printable } from '../../base/text/printable';
import { groupBy } from '../../base/values';
import type { ResultRecord, UpdateRecord } from '../../cases/yields/recorder';
import { cellText } from '../../table/point';
import { FileUpdate } from './files';
import { leave, merge, pendingCells, type CellChange, type TableChange } from './merge';

const NO_PLACE = 'its table is built in code, or could not be found in the source';

function showResult({ cells, typed, shown, old, marked }: ResultRecord): string[] {
  const [first] = typed?.cells ?? cells ?? [];
  return marked ? [] : [shown ?? (first === undefined ? old! : cellText(first))];
}

/** Workers end in any order. */
function byPlace(a: TableChange, b: TableChange): number {
  const [first, second] = [a, b].map(
    ({ home, cells }) => `${home.file} ${cells[0]!.records[0]!.line ?? home.callLine}`,
  );
  return first!.localeCompare(second!, 'en', { numeric: true });
}

/** The cells that one run of `update` changes. Making it writes them. */
export class Filling {
  readonly tables: readonly TableChange[];
  private readonly files: readonly FileUpdate[];
  private readonly onceWritten: ReadonlySet<CellChange>;

  constructor(records: readonly UpdateRecord[]) {
    this.tables = merge(records).sort(byPlace);
    for (const { home, cells } of this.tables)
      if (!home.literal && !home.options) leave(cells, NO_PLACE);
    const pending = this.tables.filter((table) => pendingCells(table).length > 0);
    this.files = Array.from(
      groupBy(pending, ({ home }) => home.file!),
      ([path, tables]) => new FileUpdate(path, tables),
    );
    for (const file of this.files) file.write();
    this.onceWritten = new Set(this.written);
  }

  private get cells(): CellChange[] {
    return this.tables.flatMap(({ cells }) => cells);
  }

  get written(): CellChange[] {
    return this.cells.filter(({ written }) => written);
  }

  /** Whether a cell that was left or put back fails a plain run. */
  get isFailing(): boolean {
    return this.cells.some(({ written, records }) => !written && !records[0]!.marked);
  }

  get changedFiles(): string[] {
    return this.files.filter(({ isChanged }) => isChanged).map(({ path }) => displayPath(path));
  }

  /**
   * Restores the cells that the second run has rejected. Returns a message for each file in which
   * that is not possible.
   */
  putBack(): string[] {
    if (this.written.length === this.onceWritten.size) return [];
    return this.files.flatMap((file) => {
      const why = file.putBack();
      return why
        ? [
            `${displayPath(file.path)} still has all the cells that were written, proved or not: ${why}.`,
          ]
        : [];
    });
  }

  /** One line for each cell. */
  describe(): string[] {
    return this.tables.flatMap(({ home: { file, callLine }, cells }) => {
      const shown = file ? displayPath(file) : 'a table';
      return cells.map((cell) => {
        const { index, old = '?', written, why, records } = cell;
        const line = records[0]!.line ?? callLine;
        const place = `${shown}${line ? `:${line}` : ''}${records[0]!.line ? '' : ` row ${index + 1}`}`;
        if (written)
          return printable(`${place}  ${written[0] || '(empty)'} → ${written[1] || '(empty)'}`);
        const results = [...new Set(records.flatMap(showResult))].join(' and ');
        const fate = this.onceWritten.has(cell) ? 'is put back' : 'is left';
        return printable(
          `${place}  ${old || '(empty)'} ${fate}: ${why}.${results && ` Result: ${results}`}`,
        );
      });
    });
  }

  summary(): string {
    const written = this.written.length;
    const counts = [
      [this.onceWritten.size - written, 'put back'],
      [this.cells.length - this.onceWritten.size, 'left'],
    ].flatMap(([amount, fate]) => (amount ? [`, ${amount} ${fate}`] : []));
    return `${count(written, 'cell')} written${counts.join('')}.${written > 0 ? ' Read the diff before you commit it.' : ''}`;
  }
}
