import type { Warn } from '../base/errors';
import { ColumnFinder, listsParameters, nameColumns } from '../table/columns';
import type { Environment } from '../table/source';
import { cellCount, isLiteral, type Column, type Table } from '../table/table';
import { typeFromOption } from '../table/types/option';
import { readValues } from '../table/values';
import type { Call } from './call/arguments';
import { namesFor } from './call/literal-names';
import { nameRows, type NamedRows } from './call/named-row';
import { checkNamed, checkPositional, isDone, type ExtraParameter } from './call/parameters';
import { keysRead, type Key } from './call/signature';
import { warnOfLikelyMistakes } from './call/warnings';
import { asBrokenCell } from './error-flags';
import { applyVariant, readMarks, type Marks, type Variant } from './marks';
import { expandSets } from './sets/expand';
import { makeTitles } from './title/titles';
import { endingOf, withResultsLast } from './yields/expected';

/**
 * All that is needed to declare a table's tests. Making it throws every error that a table can give
 * at load.
 */
export interface Plan {
  /**
   * `table` has one row for each test, with sets expanded. `written` has the rows as the user wrote
   * them.
   */
  readonly table: Table;
  readonly written: Table;
  readonly columns: readonly Column[];
  readonly titles: readonly string[];
  readonly marks: readonly Marks[];
  readonly extra?: ExtraParameter;
  readonly warn: Warn;
  /** Whether making a row's values would run an expression. */
  readonly evaluates: (index: number) => boolean;
  /** The values of some of a row's cells, made afresh. It throws for a broken cell. */
  readonly valuesFor: (
    index: number,
    context: object,
    of?: readonly Column[],
  ) => readonly unknown[];
  /** The callback's arguments for a row, made afresh. It throws for a broken cell. */
  readonly argumentsFor: (index: number, context: object) => readonly unknown[];
  readonly checkReads?: NamedRows['checkReads'];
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

export function makePlan(call: Call, environment: Environment, variant?: Variant): Plan {
  const { options, form, signature } = call;
  const { warn } = environment;
  const named = form !== 'positional' && form !== 'yields';
  const keys = (named && signature.parameters[0]?.keys) || [];
  const parameters = named ? [] : signature.parameters.map(({ name }) => name);

  const written = call.read({
    header: options.header,
    literals: options.literals ?? true,
    named,
    usedNames: [
      ...new Set([
        ...(named
          ? keysRead(signature)
          : parameters.filter((name, at) => at === 0 || !isDone(name))),
        ...Object.keys(options.types ?? {}),
      ]),
    ].filter((name) => name !== undefined),
    isHeader: (row) => named || listsParameters(row, parameters),
    ...environment,
  });
  const extra = named ? checkNamed(call, written) : checkPositional(call, written, warn);
  const [columns, aliases] = applyNames(
    call,
    new ColumnFinder(nameColumns(written, parameters.slice(0, extra?.at)), written),
    keys,
  );
  warnOfLikelyMistakes(written, columns, warn);
  const even = form === 'yields' ? withResultsLast(written) : written;
  const table = options.sets ? expandSets(call, even, columns) : even;
  const sigils = named && form !== 'named' ? '%:' : '%';
  const wording = { desc: options.desc, sigils, ending: form === 'yields' ? endingOf : undefined };
  const marks = table.rows.map(({ comment }) => applyVariant(readMarks(comment), variant));
  const titles = makeTitles(wording, new ColumnFinder(columns, table), table, warn).map(
    (title, index) =>
      title + marks[index]!.tags + (call.runner.keysSnapshotsByTitle ? '' : marks[index]!.note),
  );

  const typed = columns.some(({ type }) => type);
  const valuesFor: Plan['valuesFor'] = (index, context, of = columns) => {
    const { cells } = table.rows[index]!;
    if (!typed && of === columns && cells.every((cell) => typeof cell === 'string')) return cells;
    const length = named || of[0]?.index ? of.length : cellCount(table, cells, of.length);
    try {
      return readValues(
        table,
        length < of.length ? of.slice(0, length) : of,
        index,
        namesFor(options, context),
      );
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
      (cell, at) => columns[at]!.type?.name === 'expr' || isLiteral(cell),
    );
  return {
    table,
    written,
    columns,
    titles,
    marks,
    extra,
    warn,
    evaluates,
    valuesFor,
    argumentsFor: naming ? rowFor : valuesFor,
    checkReads: naming?.checkReads,
  };
}
