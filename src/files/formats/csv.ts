import { TableError } from '../../errors';
import { toTable } from '../../table/items';
import { NO_ROWS, type Header, type Origin, type Row } from '../../table/table';
import type { Reader } from '../data-file';
import { findDialect } from './csv-dialect';
import { findHeader } from './csv-header';
import { readDecimalCommas } from './csv-numbers';
import { readRecords, spansOf, type CsvRecord } from './csv-records';

/** If a space follows every separator, from the header down, it is part of the separator. */
function withoutPadding(records: readonly CsvRecord[], delimiter: string): readonly CsvRecord[] {
  const isPadded = ({ text, cells, used }: CsvRecord): boolean =>
    !text.includes(`${delimiter}"`) &&
    cells.slice(1, used).every((cell) => cell === '' || cell[0] === ' ');
  if (records[0]!.used < 2 || !records.every(isPadded)) return records;
  return records.map((record) => ({
    ...record,
    cells: record.cells.map((cell, at) => (at === 0 ? cell : cell.replace(/^ +/, ''))),
  }));
}

/** Drops the columns at the end that are empty in every record. */
function toRows(records: readonly CsvRecord[]): Row[] {
  const used = records.reduce((most, record) => Math.max(most, record.used), 1);
  const width = Math.min(used, records[0]!.cells.length);
  return records.map(({ line, text, cells, used }) => ({
    line,
    text,
    cells: cells.slice(0, Math.max(width, used)),
  }));
}

function separatedBy(usual: string): Reader {
  return (file, options) => {
    const dialect = findDialect(file, usual, options.delimiter);
    const records = readRecords(file, dialect);
    if (records.length === 0) throw new TableError(NO_ROWS);
    const origin: Origin = {
      ...file.origin,
      span: (row, column) =>
        row.text.includes('\n') ? undefined : spansOf(row as CsvRecord, dialect.delimiter)[column],
    };

    return (request) => {
      const headed = request.header !== false;
      const body = headed ? records.slice(findHeader(records, request, origin)) : records;
      const rows = toRows(options.delimiter ? body : withoutPadding(body, dialect.delimiter));
      const first = headed ? rows.shift() : undefined;
      const header: Header | undefined = first && {
        ...first,
        form: 'row',
        cells: first.cells.map((cell) => (cell as string).trim()),
      };
      const remedy = `Give each column one cell, and put quotes around a cell that has "${dialect.delimiter}" in it.`;
      const table = toTable(header, rows, origin, remedy);
      return dialect.delimiter === ','
        ? table
        : { ...table, respellNumber: readDecimalCommas(rows, dialect.delimiter) };
    };
  };
}

export const readCsv = separatedBy(',');
export const readTsv = separatedBy('\t');
