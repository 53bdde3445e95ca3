// Finds the recorded tables in one file, and writes the file with their cells filled in.

import { spawnSync } from 'node:child_process';
import { basename, dirname } from 'node:path';
import { attempt, problemOf, TableError } from '../../base/errors';
import { textOfRows } from '../../cases/yields/recorder';
import { DataFile } from '../../files/data-file';
import { decode, findEncoding } from '../../files/decode';
import { findFormat } from '../../files/table-file';
import { findTables, identicalTexts, type Text } from '../../source/find';
import { tokenize } from '../../source/tokens';
import { cellText } from '../../table/point';
import type { Table } from '../../table/table';
import { pickHoleMarker } from '../../table/tag';
import { applyEdits, blank, type Edit } from '../format/align';
import { isIgnored, rulesDownTo } from '../format/ignored';
import { openTextFile, type TextFile } from '../format/text-file';
import { csvEditor } from './csv';
import { CHANGED, editTable, Reading, type Editor } from './edit-table';
import { leave, pendingCells, type CellChange, type TableChange } from './merge';
import { markdownEditor, tableEditor, templateEditor } from './pipes';

const EDITORS: Readonly<Record<string, typeof tableEditor | undefined>> = {
  table: tableEditor,
  md: markdownEditor,
  csv: csvEditor,
  tsv: csvEditor,
};

const noWarnings = (): void => {};

function fillDataFile(path: string, file: TextFile, tables: readonly TableChange[]): string {
  let { text } = file;
  for (const table of tables) {
    const options = table.home.options!;
    const home = { ...table.home, header: options.header ?? table.home.header };
    const format = findFormat(path, options);
    // Going through the bytes shows what the encoding cannot hold.
    const read: Editor['read'] = (candidate, request) => {
      const decoded = decode(file.encode(candidate), path, options.encoding, noWarnings);
      return format.read(new DataFile(decoded, {}), options)(request);
    };
    const editor = EDITORS[format.names[0]!]?.(read, home);
    const first = editor && new Reading(editor, text, home);
    if (!first) leave(table.cells, 'JSON and YAML files are not written');
    else if (first.table instanceof TableError || textOfRows(first.table) !== home.text)
      leave(table.cells, CHANGED);
    else text = editTable(editor, text, first, { ...table, home });
  }
  return text;
}

/** The edit that fills in the table of a template literal, or why there is none. */
function editLiteral(
  path: string,
  source: string,
  texts: readonly Text[],
  change: TableChange,
): Edit | string {
  const { home } = change;
  const {
    typed,
    occurrence: [at, count],
  } = home.literal!;
  const identical = identicalTexts(source, texts, typed);
  if (identical.length !== count) return CHANGED;
  const { tag, token } = identical[at]!;
  if (token.kind !== 'template' || tag === 'raw' || tag === 'other')
    return 'its table is not in a plain template literal, or under the table tag';

  const lead = blank(source.slice(source.lastIndexOf('\n', token.start) + 1, token.start));
  const editor = templateEditor(tag, path, { ...home, hole: pickHoleMarker(typed) });
  const first = new Reading(editor, lead + typed, home);
  const { table } = first;
  // A `${}` in a plain literal may have brought rows and cells of its own.
  const isAsRun = ({ index, column, old = '?' }: CellChange): boolean =>
    tag === 'table' || cellText((table as Table).rows[index]!.cells[column] ?? '') === old;
  if (
    table instanceof TableError ||
    table.rows.length !== home.size ||
    !pendingCells(change).every(isAsRun)
  )
    return 'a part of its table comes from a ${}';
  const text = editTable(editor, lead + typed, first, change).slice(lead.length);
  return { start: token.start, end: token.start + typed.length, text };
}

function fillSource(
  path: string,
  { text: source }: TextFile,
  tables: readonly TableChange[],
): string {
  const { texts, tokens } = findTables(source, path);
  const isCompiled = /^\/\/[#@] sourceMappingURL=/m.test(source.slice(tokens.at(-1)?.end));
  const edits = tables.flatMap((table) => {
    const edit = isCompiled
      ? 'this file is compiled output. Run the source, or pass --enable-source-maps'
      : editLiteral(path, source, texts, table);
    if (typeof edit === 'string') leave(table.cells, edit);
    return typeof edit === 'string' ? [] : [edit];
  });
  const text = applyEdits(source, edits);
  // The edits of a table inside another's `${}` would overlap.
  if (attempt(() => tokenize(text, path).length) === tokens.length) return text;
  for (const { cells } of tables) leave(cells, 'the file would no longer read the same');
  return source;
}

/**
 * Asks git, which also knows the ignored files that are tracked. Outside a repository, or without
 * git, the .gitignore files decide.
 */
function isIgnoredByGit(path: string): boolean {
  const { status } = spawnSync('git', ['check-ignore', '--quiet', '--', basename(path)], {
    cwd: dirname(path),
  });
  return status === 0 || (status !== 1 && isIgnored(path, false, rulesDownTo(dirname(path))));
}

/**
 * One file with tables to fill in. It remembers the file's first text, so that cells can be put
 * back.
 */
export class FileUpdate {
  private original?: TextFile;
  private written?: string;

  constructor(
    readonly path: string,
    private readonly tables: readonly TableChange[],
  ) {}

  /** Whether the file on disk has cells that this has written. */
  get isChanged(): boolean {
    return this.written !== this.original?.text;
  }

  private open(): TextFile {
    const { options } = this.tables[0]!.home;
    return openTextFile(
      this.path,
      options && ((bytes) => findEncoding(bytes, this.path, options.encoding, noWarnings)),
    );
  }

  private filled(original: TextFile): string {
    const fill = this.tables[0]!.home.options ? fillDataFile : fillSource;
    return fill(this.path, original, this.tables);
  }

  /** Writes the pending cells, and records the reason for each one that cannot be written. */
  write(): void {
    const write = (): void => {
      const original = this.open();
      const text = this.filled(original);
      original.write(text);
      [this.original, this.written] = [original, text];
    };
    let why: string | undefined;
    if (/[\\/]node_modules[\\/]/.test(this.path)) why = 'its file is in node_modules';
    else if (isIgnoredByGit(this.path))
      why = 'git ignores its file, which is then likely compiled output';
    else why = problemOf(attempt(write))?.problem;
    if (why) for (const { cells } of this.tables) leave(cells, why);
  }

  /**
   * Writes the file again, with only the cells that are still pending. Returns why it could not.
   */
  putBack(): string | undefined {
    const rewrite = (): string | undefined => {
      const now = this.open();
      if (now.text !== this.written) return 'it has changed on disk since';
      const text = this.filled(this.original!);
      now.write(text);
      this.written = text;
      return undefined;
    };
    const result = this.isChanged ? attempt(rewrite) : undefined;
    return result instanceof TableError ? problemOf(result)!.problem : result;
  }
}
