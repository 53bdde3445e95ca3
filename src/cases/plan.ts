import type { Warn } from '../base/errors';
import {
  ColumnFinder,
  listsParameters,
  nameColumns,
  nameInHeading,
  type ParameterNames,
} from '../table/columns';
import type { Environment } from '../table/source';
import {
  columnsGiven,
  isLiteral,
  isValue,
  type Cell,
  type Column,
  type Row,
  type Table,
} from '../table/table';
import { typeFromOption } from '../table/types/option';
import { readValues, withNumberStyle } from '../table/values';
import type { Call } from './call/arguments';
import { namesFor } from './call/literal-names';
import { nameRows, type NamedRows } from './call/named-row';
import { checkNamed, checkPositional, isDone, type ExtraParameter } from './call/parameters';
import { findLabel, findRoles, namedByOptions, withoutColumn, type Roles } from './call/roles';
import { keysRead, type Key } from './call/signature';
import { warnOfLikelyMistakes, warnOfUnusedInput } from './call/warnings';
import { asBrokenCell } from './error-flags';
import { applyVariant, readMarks, type Marks, type Variant } from './marks';
import { expandSets } from './sets/expand';
import { makeTitles } from './title/titles';
import { withResultsLast } from './yields/expected';

/**
 * All that is needed to declare a table's tests. Making it throws every error that a table can give
 * at load.
 */
export interface Plan extends Roles {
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

function takesRowByName({ form }: Call): boolean {
  return form !== 'positional' && form !== 'yields';
}

/** The names that the callback and the options ask for, which help a reader to find the header. */
function namesUsedBy(call: Call, parameters: ParameterNames): string[] {
  const { options, signature } = call;
  const inCallback = takesRowByName(call)
    ? keysRead(signature)
    : parameters.filter(
        (name, at): name is string => name !== undefined && (at === 0 || !isDone(name)),
      );
  if (!options.types && !options.label && !options.outputs) return inCallback;
  return [
    ...new Set([...inCallback, ...Object.keys(options.types ?? {}), ...namedByOptions(options)]),
  ];
}

function readTable(call: Call, parameters: ParameterNames, environment: Environment): Table {
  const { options } = call;
  const named = takesRowByName(call);
  const inOptions = namedByOptions(options);
  const hasOptionNames = ({ cells }: Row): boolean =>
    inOptions.length > 0 &&
    inOptions.every((name) => cells.some((cell) => nameInHeading(cell) === name));
  return call.read({
    header: options.header,
    literals: options.literals ?? true,
    named,
    usedNames: namesUsedBy(call, parameters),
    isHeader: (row) => named || hasOptionNames(row) || listsParameters(row, parameters),
    find: environment.find,
    warn: environment.warn,
  });
}

/** Whether a cell of an untyped column is its own value, with nothing to evaluate or to copy. */
function isFinished(cell: Cell): boolean {
  return typeof cell === 'string' || (cell.kind === 'value' && !cell.copyEachRun);
}

function finishedValue(cell: Cell): unknown {
  return isValue(cell) ? cell.value : cell;
}

function valueReader(
  { options }: Call,
  table: Table,
  columns: readonly Column[],
): Plan['valuesFor'] {
  const typed = columns.some(({ type }) => type);
  return (index, context, of = columns) => {
    const { cells } = table.rows[index]!;
    if (!typed && of === columns && cells.every((cell) => typeof cell === 'string')) return cells;
    if (!typed && cells.every(isFinished))
      return of.map(({ index }) => finishedValue(cells[index]!));
    try {
      return readValues(table, of, index, namesFor(options, context));
    } catch (error) {
      throw asBrokenCell(error);
    }
  };
}

export function makePlan(call: Call, environment: Environment, variant?: Variant): Plan {
  const { options, form, signature, runner } = call;
  const { warn } = environment;
  const named = takesRowByName(call);
  // The parameters of the code under test, which `yields` is given, say nothing about the table.
  const parameters = form === 'positional' ? signature.parameters.map(({ name }) => name) : [];
  const written = readTable(call, parameters, environment);

  const labelAt = findLabel(options, written);
  let extra: ExtraParameter | undefined;
  if (named) extra = checkNamed(call, written);
  if (form === 'positional') extra = checkPositional(call, withoutColumn(written, labelAt), warn);
  const byColumn = parameters.slice(0, extra?.at);
  if (labelAt !== undefined) byColumn.splice(labelAt, 0, undefined);
  const keys = (named && signature.parameters[0]?.keys) || [];
  const [columns, aliases] = applyNames(
    call,
    new ColumnFinder(nameColumns(written, byColumn), written),
    keys,
  );
  const finder = new ColumnFinder(columns, written);
  const roles = findRoles(call, finder, labelAt);
  warnOfLikelyMistakes(written, columns, warn);
  if (form === 'yields') warnOfUnusedInput(signature, written, roles.inputs, warn);

  const hasResultLast = !roles.paths && roles.outputs[0] === columns.at(-1);
  const even = withNumberStyle(hasResultLast ? withResultsLast(written) : written, columns);
  const table = options.sets ? expandSets(options, even, roles, warn) : even;
  const marks = table.rows.map(({ comment }) => applyVariant(readMarks(comment), variant));
  const sigils = named && form !== 'named' ? '%:' : '%';
  const titles = makeTitles({ desc: options.desc, sigils, roles }, finder, table, warn).map(
    (title, index) =>
      title + marks[index]!.tags + (runner.keysSnapshotsByTitle ? '' : marks[index]!.note),
  );

  const valuesFor = valueReader(call, table, columns);
  const namedRows = named ? nameRows(table, columns, aliases, signature, warn) : undefined;
  const argumentsFor: Plan['argumentsFor'] = (index, context) =>
    namedRows
      ? [namedRows.rowOf(index, valuesFor(index, context))]
      : valuesFor(index, context, columnsGiven(table, table.rows[index]!, roles.inputs));
  const evaluates = (index: number): boolean =>
    table.rows[index]!.cells.some(
      (cell, at) => columns[at]!.type?.name === 'expr' || isLiteral(cell),
    );
  const checkReads = namedRows?.checkReads;
  const { label, inputs, outputs, paths } = roles;
  return {
    label,
    inputs,
    outputs,
    paths,
    table,
    written,
    columns,
    titles,
    marks,
    extra,
    warn,
    evaluates,
    valuesFor,
    argumentsFor,
    checkReads,
  };
}
