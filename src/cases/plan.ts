import { ColumnFinder, listsParameters, nameColumns, type Column } from '../table/columns';
import type { Host } from '../table/source';
import type { Table } from '../table/table';
import { typeFromOption } from '../table/types/column-type';
import { readValues } from '../table/values';
import { makeTitles } from '../title/titles';
import type { Call } from './arguments';
import { asBrokenCell } from './broken';
import { namesOn } from './context';
import { speakDoubts } from './doubts';
import { readMarks, underVariant, type Marks, type Variant } from './marks';
import { nameRows, type Naming } from './named';
import { checkNamed, checkPositional, isDone } from './parameters';
import { keysRead, type Key } from './signature';

/** All that it takes to declare a table's tests. Once there is a plan, nothing more can be refused. */
export interface Plan {
  readonly table: Table;
  readonly titles: readonly string[];
  readonly marks: readonly Marks[];
  /** Where among its parameters the callback takes Mocha's `done`. */
  readonly doneAt?: number;
  /** Whether making a row's values would run an expression. */
  readonly evaluates: (index: number) => boolean;
  /** The callback's arguments for a row, made afresh. It throws for a broken cell. */
  readonly argumentsFor: (index: number, context: object) => readonly unknown[];
  readonly checkReads?: Naming['checkReads'];
}

/** The columns with the `types` option applied, and the names by which it and `keys` found them. */
function applyNames(
  { options }: Call,
  finder: ColumnFinder,
  keys: readonly Key[],
): [Column[], Map<string, Column>] {
  const columns = [...finder.columns];
  const aliases = new Map<string, Column>();
  for (const [name, option] of Object.entries(options.types ?? {})) {
    const column = finder.get(name, 'the "types" option');
    columns[column.index] = { ...column, type: typeFromOption(name, option) };
    aliases.set(name, column);
  }
  for (const { name, hasDefault } of keys) {
    const column = hasDefault ? finder.find(name) : finder.get(name, 'the callback');
    if (column) aliases.set(name, column);
  }
  return [columns, aliases];
}

export function makePlan(call: Call, host: Host, variant?: Variant): Plan {
  const { options, form, signature } = call;
  const { warn } = host;
  const named = form !== 'positional';
  const keys = (named && signature.parameters[0]?.keys) || [];
  const parameters = named ? [] : signature.parameters.map(({ name }) => name);

  const table = call.read({
    header: options.header,
    literals: options.literals ?? true,
    named,
    wanted: [
      ...new Set([
        ...(named
          ? keysRead(signature)
          : parameters.filter((name, at) => at === 0 || !isDone(name))),
        ...Object.keys(options.types ?? {}),
      ]),
    ].filter((name) => name !== undefined),
    isHeader: (row) => named || listsParameters(row, parameters),
    ...host,
  });
  const doneAt = named ? checkNamed(call, table) : checkPositional(signature, table, warn);
  const [columns, aliases] = applyNames(
    call,
    new ColumnFinder(nameColumns(table, parameters.slice(0, doneAt)), table),
    keys,
  );
  speakDoubts(table, columns, warn);
  const sigils = named && form !== 'named' ? '%:' : '%';
  const marks = table.rows.map(({ comment }) => underVariant(readMarks(comment), variant));
  const titles = makeTitles(
    options.desc,
    sigils,
    new ColumnFinder(columns, table),
    table.rows,
    warn,
  ).map((title, index) => title + marks[index]!.suffix);

  const typed = columns.some(({ type }) => type);
  const valuesFor = (index: number, context: object): readonly unknown[] => {
    const { cells } = table.rows[index]!;
    if (!typed && cells.every((cell) => typeof cell === 'string')) return cells;
    try {
      return readValues(table, columns, index, {
        scope: options.scope,
        context: () => namesOn(context),
      });
    } catch (error) {
      throw asBrokenCell(error);
    }
  };
  const naming = named ? nameRows(table, columns, aliases, signature, warn) : undefined;
  const rowFor = (index: number, context: object): unknown[] => [
    naming!.rowOf(index, valuesFor(index, context)),
  ];
  const evaluates = (index: number): boolean =>
    table.rows[index]!.cells.some(
      (cell, at) =>
        columns[at]!.type?.name === 'expr' || (typeof cell !== 'string' && cell.kind === 'literal'),
    );
  return {
    table,
    titles,
    marks,
    doneAt,
    evaluates,
    argumentsFor: naming ? rowFor : valuesFor,
    checkReads: naming?.checkReads,
  };
}
