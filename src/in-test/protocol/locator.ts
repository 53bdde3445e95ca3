// How a command that writes cells finds a table again.

import { absolutePath, realPathOf } from '../../base/paths';
import { namedByOptions } from '../../cases/call/binding';
import type { Plan } from '../../cases/plan';
import type { FileOptions } from '../../files/options';
import { findCall } from '../../source/locate';
import type { Place, SourceLiteral, Table } from '../../table/table';

/** How to find a table again, and to read it as the test did. */
export interface TableLocator {
  /** Absolute. For a table that has no place of its own, it is that of the call, if it is known. */
  readonly file?: string;
  readonly callLine?: number;
  readonly headerLine?: number;
  /** The literal that has the table's text, if one was found in the source. */
  readonly literal?: SourceLiteral;
  /** For a data file: the options with which it was read, and the text that its rows had. */
  readonly dataFile?: {
    readonly options: FileOptions;
    readonly text: string;
    /** This stands for the option `filter`, since a record cannot hold a function. */
    readonly keptItems?: readonly number[];
  };
  readonly size: number;
  readonly header?: boolean;
  readonly literals: boolean;
  readonly usedNames: readonly string[];
}

export function textOfRows({ header, rows }: Table): string {
  return [header, ...rows].map((row) => row?.text).join('\n');
}

/** The place of the first row that has one. */
export function placeOfFirstRow({ rows, origin }: Table): Place | undefined {
  const placed = rows.find(({ line }) => origin.locate?.(line));
  return placed && origin.locate!(placed.line);
}

/** A command does not know the test, so it is told where the header of a CSV file has proved to be. */
function fileOptionsOf({ origin, header, delimiter }: Table): FileOptions {
  const options = origin.fileOptions!;
  return delimiter !== undefined && header ? { ...options, skipLines: header.line - 1 } : options;
}

export function locatorOf(plan: Plan): TableLocator {
  const place = placeOfFirstRow(plan.written);
  const call = findCall(plan.call.site);
  const { written } = plan;
  const { options } = plan.call;
  const { origin, rows, header } = written;
  const file = (place ?? call)?.file;
  const inOptions = namedByOptions(options);
  const isHeaderByOptions = inOptions.length > 0 && header?.form === 'row';
  return {
    // One file may be read by two paths, of which one is a link.
    file: file && realPathOf(absolutePath(file)),
    callLine: place ? undefined : call?.line,
    headerLine: header && origin.locate?.(header.line)?.line,
    literal: place?.literal,
    dataFile:
      origin.kind === 'file'
        ? {
            options: fileOptionsOf(written),
            text: textOfRows(written),
            keptItems: written.keptItems,
          }
        : undefined,
    size: rows.length,
    header: options.header ?? (isHeaderByOptions || undefined),
    literals: options.literals ?? true,
    usedNames: [...Object.keys(options.types ?? {}), ...inOptions],
  };
}
