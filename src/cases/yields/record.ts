// The tests' side of `specify-each update`. They only tell what they found.

import { absolutePath } from '../../base/paths';
import { newId, writeRecord } from '../../base/records';
import { withoutStubs } from '../../base/system';
import type { FileOptions } from '../../files/options';
import { findCall } from '../../source/locate';
import { cellText } from '../../table/point';
import type { SourceLiteral, Table } from '../../table/table';
import type { Call } from '../call/arguments';
import { namesFor } from '../call/literal-names';
import type { Plan } from '../plan';
import { keywordIn, showOutcome, UNFILLED, type Outcome } from './expected';
import { spell, type Spelling } from './spell';

/** How to find a table again, and to read it as the test did. */
export interface Home {
  /** Absolute. For a table that has no place of its own, it is that of the call, if it is known. */
  readonly file?: string;
  readonly callLine?: number;
  readonly literal?: SourceLiteral;
  readonly options?: FileOptions;
  /** The rows of a data file, as they were. */
  readonly text?: string;
  readonly size: number;
  readonly header?: boolean;
  readonly literals: boolean;
  readonly usedNames: readonly string[];
}

export interface TableRecord {
  readonly id: string;
  readonly home: Home;
}

/** What one test found. With neither `cells` nor `why`, it passed. */
export interface ResultRecord {
  readonly id: string;
  readonly index: number;
  /** For a row that may have sets: which test of the table this is, and how many the row has. */
  readonly test?: readonly [at: number, of: number];
  readonly line?: number;
  /** The cell as it was, if it was not `?`. */
  readonly old?: string;
  readonly cells?: readonly Spelling[];
  readonly why?: string;
  /** The result in words, where no cell says it. */
  readonly shown?: string;
  /** Whether the row is marked, and so fails no run. */
  readonly marked?: boolean;
}

export function textOfRows({ header, rows }: Table): string {
  return [header, ...rows].map((row) => row?.text).join('\n');
}

function homeOf({ site, options }: Call, { written }: Plan): Home {
  const { origin, rows } = written;
  const placed = rows.find(({ line }) => origin.locate?.(line));
  const place = placed && origin.locate!(placed.line);
  const call = place ? undefined : findCall(site);
  const file = (place ?? call)?.file;
  return {
    file: file && absolutePath(file),
    callLine: call?.line,
    literal: place?.literal,
    options: origin.options,
    text: origin.options && textOfRows(written),
    size: rows.length,
    header: options.header,
    literals: options.literals ?? true,
    usedNames: Object.keys(options.types ?? {}),
  };
}

/** Gives a function that records a row's outcome, or with none, that the row has passed. */
export function startRecording(
  folder: string,
  call: Call,
  plan: Plan,
): (index: number, outcome: Outcome | undefined, context: object) => void {
  const { table, columns, marks } = plan;
  const { literals = true, sets } = call.options;
  const slot = { table, column: columns.at(-1)!, literals, sets: sets !== undefined };
  const id = newId();
  let told = false;
  const write = (index: number, found: Partial<ResultRecord>): void =>
    withoutStubs(() => {
      if (!told) writeRecord(folder, { id, home: homeOf(call, plan) } satisfies TableRecord);
      told = true;
      const { line, cells, from } = table.rows[index]!;
      const old = keywordIn(cells.at(-1)!) === UNFILLED ? undefined : cellText(cells.at(-1)!);
      const place = table.origin.locate?.(line);
      writeRecord(folder, {
        id,
        index: from?.index ?? index,
        test: from && [index, from.tests],
        line: place?.line,
        old,
        ...found,
      } satisfies ResultRecord);
    });

  marks.forEach(({ skip, fails }, index) => {
    if (!(skip || fails) || keywordIn(table.rows[index]!.cells.at(-1)!) !== UNFILLED) return;
    write(index, { why: `its row is marked ${skip ? '@skip' : '@fails'}`, marked: true });
  });
  return (index, outcome, context) => {
    if (!outcome) return write(index, {});
    const cells = spell(outcome, slot, namesFor(call.options, context));
    write(
      index,
      typeof cells === 'string' ? { why: cells, shown: showOutcome(outcome) } : { cells },
    );
  };
}
