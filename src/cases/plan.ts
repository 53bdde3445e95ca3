import type { Warn } from '../base/errors';
import { ColumnFinder } from '../table/columns';
import type { Environment, ReadRequest } from '../table/source';
import { columnsGiven, type Column, type Table } from '../table/table';
import { readValues, withNumberStyle } from '../table/values';
import type { Call } from './call/arguments';
import { FORMS, type Binding } from './call/forms';
import { namesFor } from './call/literal-names';
import { isDone } from './call/parameters';
import { namedByOptions } from './call/roles';
import { warnOfLikelyMistakes } from './call/warnings';
import type { Declared } from './case';
import { asBrokenCell } from './error-flags';
import { applyVariant, readMarks, type Variant } from './marks';
import { expandSets } from './sets/expand';
import { AT_LOAD } from './slips';
import { makeTitles } from './title/titles';

/**
 * All that is needed to declare a table's tests. Making it throws every error that a table can give
 * at load. `table` has one row for each test, with sets expanded.
 */
export interface Plan extends Binding {
  /** The rows as the user wrote them. */
  readonly written: Table;
  readonly tests: readonly Declared[];
  readonly warn: Warn;
  /** The problem of a warning about its header. */
  readonly headerDoubt?: string;
  /** The values of some of a row's cells, made afresh. It throws for a broken cell. */
  readonly valuesFor: (index: number, context: object, of: readonly Column[]) => unknown[];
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

function valueReader({ options, runner }: Call, table: Table): Plan['valuesFor'] {
  return (index, context, of) => {
    try {
      return readValues(table, of, index, namesFor(options, context, runner));
    } catch (error) {
      throw asBrokenCell(error);
    }
  };
}

export function makePlan(call: Call, environment: Environment, variant?: Variant): Plan {
  const { options, form, runner } = call;
  let headerDoubt: string | undefined;
  const warn: Warn = (diagnostic) => {
    if (diagnostic.about === 'header') headerDoubt ??= diagnostic.problem;
    environment.warn(diagnostic);
  };
  const { bind, sigils } = FORMS[form];
  const request = requestFor(call, { find: environment.find, warn });
  const written = call.read(request);
  const bound = bind(call, written, warn);
  const { columns, roles, extra } = bound;
  warnOfLikelyMistakes(written, columns, warn);
  for (const rule of AT_LOAD) {
    const slip = rule(call, bound, request.usedNames);
    if (slip) warn(slip);
  }

  const styled = withNumberStyle(bound.table, columns);
  const table = options.sets ? expandSets(options, styled, roles, warn) : styled;
  const finder = new ColumnFinder(columns, written);
  const tests = makeTitles({ desc: options.desc, sigils, roles }, finder, table, warn).map(
    (title, index): Declared => {
      const marks = applyVariant(readMarks(table.rows[index]!.comment), variant);
      const note = runner.keysSnapshotsByTitle ? '' : marks.note;
      return { title: title + marks.tags + note, marks, index };
    },
  );
  const valuesFor = valueReader(call, table);
  return { table, written, columns, roles, extra, tests, warn, headerDoubt, valuesFor };
}

/** The cells that a row passes by position, made afresh. It throws for a broken cell. */
export function inputsOf(
  { table, roles, valuesFor }: Plan,
  index: number,
  context: object,
): unknown[] {
  return valuesFor(index, context, columnsGiven(table, table.rows[index]!, roles.inputs));
}
