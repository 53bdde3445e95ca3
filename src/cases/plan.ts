import { withRemedy, type Diagnostic, type Warn } from '../base/errors';
import { lazyModule } from '../base/lazy';
import type { Names } from '../table/literals/names';
import type { Environment, ReadRequest } from '../table/source';
import { columnsGiven, type Column, type Table } from '../table/table';
import { adviceOnSeparator } from '../table/text/foreign';
import { readValue, withNumberStyle } from '../table/values';
import type { Call } from './call/arguments';
import { bindHeader, namedByOptions, uncheckedColumns, type Binding } from './call/binding';
import { FORMS } from './call/forms';
import { namesFor, namesForExpected } from './call/literal-names';
import { isDone } from './call/parameters';
import type { Declared } from './case';
import { asBrokenCell } from './error-flags';
import { applyVariant, readMarks, type Marks, type Variant } from './marks';
import type * as Sets from './sets/expand';
import { chooseTitle, makeTitles } from './title/titles';
import { WARNING_RULES } from './checks/rules';

const valueSets = lazyModule(() => {
  return require('./sets/expand') as typeof Sets;
});

/** All that is needed to declare a table's tests. Its `table` has one row for each test. */
export interface Plan extends Binding {
  readonly call: Call;
  /** The rows as the user wrote them, before sets are expanded. */
  readonly written: Table;
  readonly tests: readonly Declared[];
  /** The columns that `audit` leaves alone. */
  readonly unchecked: readonly Column[];
  /** The problem of a warning about its header. */
  readonly headerWarning?: string;
}

function requestFor({ options, form, signature }: Call, { find, warn }: Environment): ReadRequest {
  const { named, namesIn } = FORMS[form];
  const names = namesIn(signature);
  const optionColumns = namedByOptions(options);
  const inCallback = names.filter(
    (name, at): name is string => name !== undefined && (named || at === 0 || !isDone(name)),
  );
  return {
    header: options.header,
    literals: options.literals ?? true,
    named,
    usedNames: [...new Set([...inCallback, ...Object.keys(options.types ?? {}), ...optionColumns])],
    parameters: named ? [] : names,
    optionColumns,
    find,
    warn,
  };
}

function bindColumns(call: Call, table: Table, warn: Warn): Binding {
  try {
    return FORMS[call.form].bind(call, bindHeader(call.options, table, warn));
  } catch (error) {
    throw withRemedy(error, adviceOnSeparator(table));
  }
}

/** Tags are not read in YAML, since they would change the titles that earlier releases gave. */
function marksOf({ rows, format }: Table, index: number): Marks {
  const marks = readMarks(rows[index]!.comment);
  return format === 'yaml' ? { ...marks, tags: '' } : marks;
}

/** It throws every error that a table can give as it loads. */
export function makePlan(call: Call, environment: Environment, variant?: Variant): Plan {
  const { options, form, runner } = call;
  let headerWarning: string | undefined;
  const warn: Warn = (diagnostic) => {
    if (diagnostic.about === 'header') headerWarning ??= diagnostic.problem;
    environment.warn(diagnostic);
  };
  const request = requestFor(call, { find: environment.find, warn });
  const written = call.read(request);
  const bound = bindColumns(call, written, warn);
  const unchecked = uncheckedColumns(options, bound);
  WARNING_RULES.flatMap((rule) => rule(call, bound, request.usedNames) ?? []).forEach(warn);

  const styled = withNumberStyle(bound.table, bound.columns);
  const table = options.sets ? valueSets().expandSets(options, styled, bound) : styled;
  const expanded = { call, written, ...bound, table };
  const titleOf = chooseTitle(options.desc, FORMS[form].sigils, expanded);
  const tests = makeTitles(table.rows, titleOf).map((title, index): Declared => {
    const marks = applyVariant(marksOf(table, index), variant);
    const note = runner.keysSnapshotsByTitle ? '' : marks.note;
    return { title: title + marks.tags + note, marks, index };
  });
  return Object.assign(expanded, { tests, unchecked, headerWarning });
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

/** The values of the cells that a row passes by position. */
export function inputsOf(plan: Plan, index: number, context: object): unknown[] {
  const { table, inputs } = plan;
  return valuesFor(plan, index, context, columnsGiven(table, table.rows[index]!, inputs));
}

/** Gives a function that calls `find` until that has given a warning, and prints that one warning. */
export function warnOnce({ warn }: Plan): (find: () => Diagnostic | undefined) => void {
  let hasWarned = false;
  return (find) => {
    const warning = hasWarned ? undefined : find();
    if (!warning) return;
    // Under SPECIFY_STRICT this throws, and so every such row fails.
    warn(warning);
    hasWarned = true;
  };
}
