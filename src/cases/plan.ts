import { withRemedy, type Warn } from '../base/errors';
import { lazyModule } from '../base/lazy';
import type { Names } from '../table/literals/names';
import type { Environment, ReadRequest } from '../table/source';
import { columnsGiven, isValue, MISSING, type Row, type Column, type Table } from '../table/table';
import { adviceOnSeparator } from '../table/text/foreign';
import { readValue, withNumberStyle } from '../table/values';
import type { Call } from './call/arguments';
import { bindHeader, namedByOptions, uncheckedColumns, type Binding } from './call/binding';
import { FORMS } from './call/forms';
import { namesFor, namesForExpected } from './call/literal-names';
import { isDone } from './call/parameters';
import { usesNameIn } from './call/used-names';
import type { Declared } from './case';
import type { BoundCall } from './checks/check';
import { checkTable } from './checks/checks';
import { asBrokenCell } from './error-flags';
import { applyVariant, readMarks, type Variant } from './marks';
import type * as Sets from './sets/expand';
import { chooseTitle, makeTitles } from './title/titles';

const valueSets = lazyModule(() => {
  return require('./sets/expand') as typeof Sets;
});

/** All that is needed to declare a table's tests. Its `table` has one row for each test. */
export interface Plan extends BoundCall {
  /** The rows as the user wrote them, before sets are expanded. */
  readonly written: Table;
  readonly tests: readonly Declared[];
}

function requestFor(call: Call, { find, findLostEscapes }: Environment): ReadRequest {
  const { options, form, signature } = call;
  const { named, namesIn } = FORMS[form];
  const names = namesIn(signature);
  const optionColumns = namedByOptions(options);
  const inCallback = names.filter(
    (name, at): name is string => name !== undefined && (named || at === 0 || !isDone(name)),
  );
  return {
    header: options.header,
    literals: options.literals ?? true,
    hasLiteralsOption: options.literals !== undefined,
    named,
    usedNames: [...new Set([...inCallback, ...Object.keys(options.types ?? {}), ...optionColumns])],
    parameters: named ? [] : names,
    optionColumns,
    usesNameIn: (row) => usesNameIn(call, row),
    find,
    findLostEscapes,
  };
}

function bindColumns(call: Call, table: Table, warn: Warn): Binding {
  try {
    return FORMS[call.form].bind(call, bindHeader(call.options, table, warn));
  } catch (error) {
    throw withRemedy(error, adviceOnSeparator(table));
  }
}

/** It throws every error that a table can give as it loads. */
export function makePlan(call: Call, environment: Environment, variant?: Variant): Plan {
  const { options, form, runner } = call;
  const request = requestFor(call, environment);
  const written = call.read(request);
  const bound = bindColumns(call, written, environment.warn);
  const unchecked = uncheckedColumns(options, bound);
  const checked = { call, written, usedNames: request.usedNames, unchecked, ...bound };
  checkTable(checked);

  const styled = withNumberStyle(bound.table, bound.columns);
  const table = options.sets ? valueSets().expandSets(options, styled, bound) : styled;
  const expanded = Object.assign(checked, { table });
  const titleOf = chooseTitle(options.desc, FORMS[form].sigils, expanded);
  const tests = makeTitles(table.rows, titleOf).map((title, index): Declared => {
    const marks = applyVariant(readMarks(table.rows[index]!.comment), variant);
    const note = runner.keysSnapshotsByTitle ? '' : marks.note;
    return { title: title + marks.tags + note, marks, index };
  });
  return Object.assign(expanded, { tests });
}

function readValues(table: Table, index: number, of: readonly Column[], names: Names): unknown[] {
  try {
    return of.map((column) => readValue(table, index, column, names));
  } catch (error) {
    throw asBrokenCell(error);
  }
}

/** The values of some of a row's cells, made afresh. It throws for a broken cell. */
export function valuesFor(
  plan: Plan,
  index: number,
  context: object,
  of: readonly Column[],
): unknown[] {
  return readValues(plan.table, index, of, namesFor(plan.call, context));
}

/** The same for outputs of `yields`, which may hold matchers. */
export function expectedValuesFor(
  plan: Plan,
  index: number,
  context: object,
  of: readonly Column[],
): unknown[] {
  return readValues(plan.table, index, of, namesForExpected(plan.call, context));
}

/** Whether a column is of the kind `T=`. */
export function isOptional({ type }: Column): boolean {
  return type?.empty !== undefined && type.empty.value === undefined;
}

/** A function may count its arguments, so empty `T=` cells at the end are not passed. */
function withoutEmptyEnd(columns: readonly Column[], { cells }: Row): readonly Column[] {
  const isPassed = (column: Column): boolean => {
    if (!isOptional(column)) return true;
    const cell = cells[column.index]!;
    const text = isValue(cell) && !cell.interpolated ? cell.value : cell;
    return cell !== MISSING && (typeof text !== 'string' || text.trim() !== '');
  };
  return columns.slice(0, columns.findLastIndex(isPassed) + 1);
}

/** The columns whose cells a row passes by position. */
export function columnsPassed({ table, inputs, call }: Plan, row: Row): readonly Column[] {
  const given = columnsGiven(table, row, inputs);
  return call.form === 'yields' ? withoutEmptyEnd(given, row) : given;
}

export function inputsOf(plan: Plan, index: number, context: object): unknown[] {
  return valuesFor(plan, index, context, columnsPassed(plan, plan.table.rows[index]!));
}
