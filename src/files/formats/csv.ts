import { TableError } from '../../errors';
import { toTable } from '../../table/items';
import { NO_ROWS, type Header, type Origin, type Row } from '../../table/table';
import type { Reader } from '../data-file';
import { findDialect } from './csv-dialect';
import { findHeader } from './csv-header';
import { readDecimalCommas } from './csv-numbers';
import { readRecords, spansOf, type CsvRecord } from './csv-records';

/** The columns, but for the first, whose cells are neither empty nor in quotes. */
function bareColumns(record: CsvRecord, delimiter: string): number[] {
  return spansOf(record, delimiter).flatMap(([from, to], at) =>
    at > 0 && to > from && to - from === record.cells[at]!.length ? [at] : [],
  );
}

/**
 * If a space follows every separator, from the header down, it is part of the separator. A quote
 * may follow at once, as strict readers demand.
 */
function withoutPadding(records: readonly CsvRecord[], delimiter: string): readonly CsvRecord[] {
  const isPadded = (record: CsvRecord): boolean =>
    bareColumns(record, delimiter).every((at) => record.cells[at]![0] === ' ');
  if (bareColumns(records[0]!, delimiter).length === 0 || !records.every(isPadded)) return records;
  return records.map((record) => {
    const cells = [...record.cells];
    for (const at of bareColumns(record, delimiter)) cells[at] = cells[at]!.replace(/^ +/, '');
    return { ...record, cells };
  });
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
