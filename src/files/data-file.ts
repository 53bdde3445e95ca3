import { TableError, type Problem } from '../base/errors';
import { displayPath } from '../base/paths';
import { offsetsIn, positionsIn, withLineFeeds, type Position } from '../base/text/positions';
import { pointAt } from '../table/point';
import type { ReadTable } from '../table/source';
import { NO_ROWS, type Line, type Locate, type Origin } from '../table/table';
import { decode, withoutByteOrderMark } from './decode';
import type { FileOptions } from './options';
import { readBytes } from './read';

/**
 * Reads one format. Syntax errors are thrown at once. The header is found later, since that depends
 * on the test.
 */
export type Reader = (file: DataFile) => ReadTable;

/** The text of a data file, with line feeds for line ends, and the places in it. */
export class DataFile {
  readonly text: string;
  private positions?: Position;

  constructor(
    text: string,
    readonly origin: Origin,
    readonly options: FileOptions = {},
  ) {
    this.text = withLineFeeds(text);
  }

  private position(offset: number): ReturnType<Position> {
    this.positions ??= positionsIn(this.text);
    return this.positions(offset);
  }

  /** The text from `start` to `end`, indented as in the file if it spans lines. */
  excerpt(start: number, end: number): Line {
    const [line, column] = this.position(start);
    const text = this.text.slice(start, end).trimEnd();
    return { line, text: text.includes('\n') ? ' '.repeat(column - 1) + text : text };
  }

  errorInLine(problem: Problem, line: number): TableError {
    return this.error(problem, offsetsIn(this.text)(line, 0));
  }

  /** The error for a problem at `offset`, with `length` characters underlined. */
  error(problem: Problem, offset: number, length: number = 1): TableError {
    const at = Math.min(offset, this.text.trimEnd().length);
    const [line, column] = this.position(at);
    const end = this.text.indexOf('\n', at);
    const text = this.text.slice(at - column + 1, end === -1 ? undefined : end);
    return new TableError({
      ...problem,
      ...pointAt(this.origin, { line, text }, { span: [column - 1, column - 1 + length] }),
    });
  }
}

const NAME_THE_ENCODING =
  "Save it as UTF-8, or name its encoding with the \"encoding\" option, as in { encoding: 'windows-1252' } or { encoding: 'utf-16le' }. Export a spreadsheet as CSV.";

/** `path` is absolute. */
export function openDataFile(path: string, options: FileOptions = {}): DataFile {
  const file = displayPath(path);
  const text = withoutByteOrderMark(
    decode(readBytes(path), options.encoding ?? 'utf-8', NAME_THE_ENCODING),
  );
  if (text.trim() === '')
    throw new TableError({ ...NO_ROWS, problem: 'this file is empty', remedy: 'Add a row to it.' });
  const locate: Locate = (line) => ({ file, line, column: 1 });
  return new DataFile(text, { kind: 'file', locate, fileOptions: options }, options);
}
