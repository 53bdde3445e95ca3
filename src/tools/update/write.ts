// The second step of `update`: the files with their cells filled in.

import { spawnSync } from 'node:child_process';
import { basename, dirname } from 'node:path';
import { applyEdits } from '../../base/text/edits';
import { attempt, problemOf, TableError } from '../../base/errors';
import { foldersDownTo } from '../../base/paths';
import { groupBy } from '../../base/values';
import { textOfRows, type TableLocator } from '../../in-test/protocol/locator';
import { DataFile } from '../../files/data-file';
import { findFormat } from '../../files/table-file';
import { occurrencesOf, type Tag } from '../../source/literal';
import { cellText } from '../../table/point';
import type { Table } from '../../table/table';
import { pickHoleMarker } from '../../table/tag';
import { blank } from '../format/align';
import { isIgnored, isTopOfRepository, rulesDownTo } from '../format/ignored';
import { openTextFile, type TextFile } from '../format/text-file';
import { findTables } from '../syntax/find';
import { parseSource } from '../syntax/parse';
import { csvEditor } from './csv';
import { editTable, type Editor } from './edit-table';
import { isWritten, unedited, type CellOutcome, type Edited, type Rejections } from './outcome';
import { markdownEditor, tableEditor, templateEditor } from './pipes';
import type { CellChange, TableChange } from './plan';
import { yamlEditor } from './yaml';

/** One file before and after its cells are written. It has no `original` if it cannot be. */
export interface FileChange extends Edited {
  readonly path: string;
  readonly tables: readonly TableChange[];
  readonly original?: TextFile;
}

const CHANGED = 'its table changed on disk during the run';
const NO_TEMPLATE = 'its table is not in a plain template literal, or under the table tag';
const EDITORS: Readonly<Record<string, typeof tableEditor | undefined>> = {
  table: tableEditor,
  md: markdownEditor,
  csv: csvEditor,
  tsv: csvEditor,
  yaml: yamlEditor,
};

const UTF_8 = /^\s*utf-?8\s*$/i;
const IN_NODE_MODULES = /[\\/]node_modules[\\/]/;

/** A filter for one reading of a file, which keeps the items that have these numbers. */
function filterKeeping(numbers: readonly number[]): () => boolean {
  const kept = new Set(numbers);
  let item = -1;
  return () => {
    item++;
    return kept.has(item);
  };
}

function editDataFile(path: string, text: string, change: TableChange): Edited {
  const { options, text: oldRows, keptItems } = change.locator.dataFile!;
  const locator = { ...change.locator, header: options.header ?? change.locator.header };
  const format = findFormat(path, options);
  const read: Editor['read'] = (candidate, request) => {
    const filter = keptItems && filterKeeping(keptItems);
    return format.read(new DataFile(candidate, { kind: 'file' }, { ...options, filter }))(request);
  };
  const editor = EDITORS[format.names[0]!]?.(read, locator);
  if (!editor) return unedited(text, change.cells, 'JSON files are not written');
  const isSame = (table: Table): boolean => textOfRows(table) === oldRows;
  return editTable(editor, text, { ...change, locator }, { isSame, whyNot: CHANGED });
}

/** Where a table's literal is in its source, unless that has gained or lost one with its text. */
function startOf({ locator: { literal } }: TableChange, source: string): number | undefined {
  const occurrences = literal ? occurrencesOf(literal.typed, source) : [];
  return occurrences.length === literal?.occurrence[1]
    ? occurrences[literal.occurrence[0]]
    : undefined;
}

function editLiteral(
  text: string,
  start: number,
  tag: Tag | undefined,
  change: TableChange,
): Edited {
  const { locator, cells } = change;
  const { typed } = locator.literal!;
  if (start === -1 || !text.startsWith(typed, start)) return unedited(text, cells, CHANGED);
  if (typed[0] !== '`' || (tag !== 'none' && tag !== 'table'))
    return unedited(text, cells, NO_TEMPLATE);
  const lead = blank(text.slice(text.lastIndexOf('\n', start) + 1, start));
  const editor = templateEditor(tag, { ...locator, hole: pickHoleMarker(typed) });
  // A `${}` in a plain literal may have brought rows and cells of its own.
  const hasOldCell = ({ rows }: Table, { index, column, old = '?' }: CellChange): boolean =>
    tag === 'table' || index >= rows.length || cellText(rows[index]!.cells[column] ?? '') === old;
  const isSame = (table: Table): boolean =>
    table.rows.length === locator.size && cells.every((cell) => hasOldCell(table, cell));
  const whyNot = 'a part of its table comes from a ${}';
  const edited = editTable(editor, lead + typed, change, { isSame, whyNot });
  const edit = { start, end: start + typed.length, text: edited.text.slice(lead.length) };
  return { ...edited, text: applyEdits(text, [edit]) };
}

/** The tables of a source file are edited from the last one up, so that none moves first. */
function editFile(path: string, original: TextFile, tables: readonly TableChange[]): FileChange {
  let { text } = original;
  const isData = tables[0]!.locator.dataFile !== undefined;
  const literals = isData ? [] : findTables(parseSource(text, path)).texts;
  const placed = tables.map((table) => ({ table, start: startOf(table, text) ?? -1 }));
  const outcomes = new Map<CellChange, CellOutcome>();
  for (const { table, start } of placed.sort((a, b) => b.start - a.start)) {
    const tag = literals.find((literal) => literal.start === start)?.tag;
    const edited = isData ? editDataFile(path, text, table) : editLiteral(text, start, tag, table);
    text = edited.text;
    edited.outcomes.forEach((outcome, cell) => outcomes.set(cell, outcome));
  }
  return { path, tables, original, text, outcomes };
}

/** Whether git ignores a file. There is no answer if git fails, or is not installed. */
function askGit(path: string): boolean | undefined {
  // In a git hook these name the repository by a relative path, and make `cwd` its top.
  const unset = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
  const options = { cwd: dirname(path), env: { ...process.env, ...unset } };
  const { status } = spawnSync('git', ['check-ignore', '-q', '--', basename(path)], options);
  return status === 0 || status === 1 ? status === 0 : undefined;
}

/**
 * Asks git, which also knows the ignored files that are tracked. Outside a repository, or without
 * git, the .gitignore files decide.
 */
function isIgnoredByGit(path: string): boolean {
  const cwd = dirname(path);
  const isInRepository = foldersDownTo(cwd).some(isTopOfRepository);
  const answer = isInRepository ? askGit(path) : undefined;
  return answer ?? isIgnored(path, false, rulesDownTo(cwd));
}

function whyUnwritable(path: string, { literal, dataFile }: TableLocator): string | undefined {
  const encoding = dataFile?.options.encoding ?? 'utf-8';
  if (!UTF_8.test(encoding)) return 'its file is not in UTF-8. Save it as that';
  if (literal?.isCompiled)
    return 'this file is compiled output. Run the source, or pass --enable-source-maps';
  if (path === '') return 'its table is built in code, or could not be found in the source';
  if (IN_NODE_MODULES.test(path)) return 'its file is in node_modules';
  return isIgnoredByGit(path)
    ? 'git ignores its file, which is then likely compiled output'
    : undefined;
}

function writeFile(path: string, tables: readonly TableChange[], isDry: boolean): FileChange {
  const { locator } = tables[0]!;
  const leaveAll = (why: string): FileChange => {
    const cells = tables.flatMap((table) => table.cells);
    return { path, tables, ...unedited('', cells, why) };
  };
  const why = whyUnwritable(path, locator);
  if (why) return leaveAll(why);
  const result = attempt(() => {
    const original = openTextFile(path);
    const change = editFile(path, original, tables);
    original.write(change.text, isDry);
    return change;
  });
  return result instanceof TableError ? leaveAll(problemOf(result)!.problem) : result;
}

/** Writes the cells of all tables, unless this is a dry run, and tells what became of each. */
export function writeChanges(all: readonly TableChange[], isDry: boolean = false): FileChange[] {
  // The tables that have no text of their own in any file are put under an empty path.
  const byFile = groupBy(all, ({ locator }) =>
    locator.literal || locator.dataFile ? locator.file! : '',
  );
  return Array.from(byFile, ([path, tables]) => writeFile(path, tables, isDry));
}

/** Writes a file again, without the cells that are rejected. Returns why it could not. */
export function putBack(
  { path, tables, original, text, outcomes }: FileChange,
  rejected: Rejections,
): string | undefined {
  if (![...outcomes.keys()].some((cell) => rejected.has(cell))) return undefined;
  const isKept = (cell: CellChange): boolean =>
    isWritten(outcomes.get(cell)) && !rejected.has(cell);
  const kept = tables.map((table) => ({ ...table, cells: table.cells.filter(isKept) }));
  const result = attempt(() => {
    const current = openTextFile(path);
    if (current.text !== text) return 'it has changed on disk since';
    current.write(editFile(path, original!, kept).text);
    return undefined;
  });
  return result instanceof TableError ? problemOf(result)!.problem : result;
}
