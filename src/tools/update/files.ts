// Finds the recorded tables in one file as it is now, fills them in, and writes it.

import { attempt, problemOf, TableError } from '../../base/errors';
import { textOfRows, type Home } from '../../cases/yields/record';
import { DataFile } from '../../files/data-file';
import { decode, findEncoding } from '../../files/decode';
import { findFormat } from '../../files/table-file';
import { findTables, identicalTexts } from '../../source/find';
import { tokenize } from '../../source/tokens';
import { cellText } from '../../table/point';
import type { Table } from '../../table/table';
import { pickHoleMarker } from '../../table/tag';
import { applyEdits, blank, type Edit } from '../format/align';
import { openTextFile } from '../format/text-file';
import { csvSheet } from './csv';
import { markdownSheet, tableSheet, templateSheet } from './pipes';
import { CHANGED, fillSheet, Reading, type Sheet, type Wish } from './sheet';

/** One table, and what its rows are to get. */
export interface Job {
  readonly home: Home;
  readonly wishes: readonly Wish[];
}

export function leave({ wishes }: Job, why: string): void {
  for (const wish of wishes) [wish.why, wish.written] = [why, undefined];
}

const SHEETS: Readonly<Record<string, typeof tableSheet | undefined>> = {
  table: tableSheet,
  md: markdownSheet,
  csv: csvSheet,
  tsv: csvSheet,
};

function updateData(path: string, jobs: readonly Job[]): void {
  const quiet = (): void => {};
  const { encoding } = jobs[0]!.home.options!;
  const file = openTextFile(path, (bytes) => findEncoding(bytes, path, encoding, quiet));
  let { text } = file;
  for (const job of jobs) {
    const options = job.home.options!;
    const home = { ...job.home, header: options.header ?? job.home.header };
    const format = findFormat(path, options);
    // Going through the bytes shows what the encoding cannot hold.
    const read: Sheet['read'] = (candidate, request) => {
      const decoded = decode(file.encode(candidate), path, encoding, quiet);
      return format.read(new DataFile(decoded, {}), options)(request);
    };
    const sheet = SHEETS[format.names[0]!]?.(read, home);
    const first = sheet && new Reading(sheet, text, home);
    if (!first) leave(job, 'JSON and YAML files are not written');
    else if (first.table instanceof TableError || textOfRows(first.table) !== home.text)
      leave(job, CHANGED);
    else text = fillSheet(sheet, text, home, first, job.wishes);
  }
  file.write(text);
}

function updateSource(path: string, jobs: readonly Job[]): void {
  const file = openTextFile(path);
  const source = file.text;
  const { texts, tokens } = findTables(source, path);
  const compiled = /^\/\/[#@] sourceMappingURL=/m.test(source.slice(tokens.at(-1)?.end));

  /** The edit that fills a table in, or why there is none. */
  const fill = ({ home, wishes }: Job): Edit | string => {
    if (compiled)
      return 'this file is compiled output. Run the source, or pass --enable-source-maps';
    const { typed, occurrence } = home.literal!;
    const identical = identicalTexts(source, texts, typed);
    if (identical.length !== occurrence[1]) return CHANGED;
    const { tag, token } = identical[occurrence[0]]!;
    if (token.kind !== 'template' || tag === 'raw' || tag === 'other')
      return 'its table is not in a plain template literal, or under the table tag';

    const lead = blank(source.slice(source.lastIndexOf('\n', token.start) + 1, token.start));
    const sheet = templateSheet(tag, path, { ...home, hole: pickHoleMarker(typed) });
    const first = new Reading(sheet, lead + typed, home);
    const { table } = first;
    // A `${}` in a plain literal may have brought rows and cells of its own.
    const isAsRun = ({ index, old = '?' }: Wish): boolean =>
      tag === 'table' || cellText((table as Table).rows[index]!.cells.at(-1)!) === old;
    if (table instanceof TableError || table.rows.length !== home.size || !wishes.every(isAsRun))
      return 'a part of its table comes from a ${}';
    const text = fillSheet(sheet, lead + typed, home, first, wishes).slice(lead.length);
    return { start: token.start, end: token.start + typed.length, text };
  };

  const edits = jobs.flatMap((job) => {
    const edit = fill(job);
    if (typeof edit === 'string') leave(job, edit);
    return typeof edit === 'string' ? [] : [edit];
  });
  const text = applyEdits(source, edits);
  // The edits of a table inside another's `${}` would overlap.
  if (attempt(() => tokenize(text, path).length) === tokens.length) file.write(text);
  else for (const job of jobs) leave(job, 'the file would no longer read the same');
}

/** Tells each wish what became of it. */
export function updateFile(path: string, jobs: readonly Job[]): void {
  const update = jobs[0]!.home.options ? updateData : updateSource;
  const problem = /[\\/]node_modules[\\/]/.test(path)
    ? 'its file is in node_modules'
    : problemOf(attempt(() => update(path, jobs)))?.problem;
  if (problem) for (const job of jobs) leave(job, problem);
}
