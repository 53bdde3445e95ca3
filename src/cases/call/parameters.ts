import { TableError, type Warn } from '../../base/errors';
import { count, quote } from '../../base/text/printable';
import { nameColumns, parameterMatches } from '../../table/columns';
import { pointAt } from '../../table/point';
import { isLiteral, isValue, type Table } from '../../table/table';
import type { Call } from './arguments';
import { hidesKeys, keysRead, type Signature } from './signature';

/**
 * A last parameter that gets no cell: `done`, or the pattern that destructures the runner's
 * context.
 */
export interface ExtraParameter {
  readonly at: number;
  readonly pattern?: string;
}

/** The parameter at `at`, if it is the last one and takes the runner's context. */
function contextAt(
  { signature: { parameters, rest }, runner }: Call,
  at: number,
): ExtraParameter | undefined {
  const pattern = parameters.length === at + 1 && !rest ? parameters[at]!.pattern : undefined;
  return pattern && runner.passesContext ? { at, pattern } : undefined;
}

function mismatch({ header, rows, origin }: Table, problem: string, remedy: string): TableError {
  const shown = header && header.form !== 'keys' ? header : rows[0]!;
  return new TableError({
    code: 'PARAMETERS',
    about: 'call',
    problem,
    remedy,
    ...(shown.line > 0 && pointAt(origin, shown)),
  });
}

/**
 * Whether a parameter is named `done`. TypeScript renames it `done_1` when it rewrites an async
 * function.
 */
export function isDone(name: string | undefined): boolean {
  return name?.startsWith('done') === true && parameterMatches(name.replace(/_1$/, ''), 'done');
}

/** Whether the last parameter is Mocha's `done`, and not a cell that happens to have that name. */
function takesDone({ parameters, rest, body }: Signature, table: Table): boolean {
  const at = parameters.length - 1;
  const name = parameters[at]?.name;
  if (rest || !isDone(name)) return false;
  if (table.header)
    return at >= table.width || nameColumns(table, [])[at]!.heading?.toLowerCase() !== 'done';
  return at !== table.width - 1 || body!.callsBack(name!);
}

/** Whether a callback's one parameter is meant for the whole row, though it would get a cell. */
function wantsRow(signature: Signature, table: Table): boolean {
  const { name, keys } = signature.parameters[0]!;
  const columns = nameColumns(table, []);
  if (keys) {
    const keyed = table.header?.form === 'keys';
    return table.width > 1 || (keyed && keys.some((key) => key.name === columns[0]!.name));
  }
  if (!table.header || name === undefined || parameterMatches(name, columns[0]!.name)) return false;
  const hidden = hidesKeys(signature);
  // People name a parameter `param` too, so that name alone shows nothing.
  const isRenamed = hidden && (name !== 'param' || signature.body!.uses('arguments'));
  if (isRenamed && table.width > 1) return true;
  // `row.input`, where `input` is a column and no property of the cell.
  const [cell] = table.rows[0]!.cells;
  const value = isValue(cell) ? cell.value : '';
  const opaque = columns[0]!.type !== undefined || isLiteral(cell);
  const isColumn = (key: string): boolean =>
    columns.some((column) => column.name === key) && !(key in Object(value));
  return (hidden || !opaque) && keysRead(signature).some(isColumn);
}

/** Checks a callback that takes cells by position. Returns its extra parameter, if it has one. */
export function checkPositional(call: Call, table: Table, warn: Warn): ExtraParameter | undefined {
  const { signature } = call;
  const { parameters, rest } = signature;
  const extra = takesDone(signature, table)
    ? { at: parameters.length - 1 }
    : contextAt(call, table.width);
  const cells = extra?.at ?? parameters.length;
  const sizes = `the callback takes ${count(cells, 'cell')}, but the table has ${count(table.width, 'column')}`;

  if (cells === 1 && !rest && table.width > 0 && wantsRow(signature, table)) {
    throw mismatch(
      table,
      `the callback ${parameters[0]!.keys ? 'destructures' : 'seems to take'} a row, but specifyEach passes cells by position`,
      'Use specifyEach.named to get the row as an object.',
    );
  }
  if (cells === 1 && !rest && table.width > 1 && table.header?.form === 'keys') {
    const [name, first] = [parameters[0]!.name, nameColumns(table, [])[0]!.name];
    if (name !== undefined && !parameterMatches(name.toLowerCase(), first.toLowerCase())) {
      warn({
        problem: `the parameter ${quote(name)} gets the cell ${quote(first)}, and not the row`,
        remedy:
          'Use specifyEach.named to get the row as an object, or name the parameter after its cell.',
      });
    }
  }
  if (cells > table.width) {
    throw mismatch(
      table,
      sizes,
      "Add a column or remove a parameter. An extra last one, named done, is the test's callback.",
    );
  }
  if (!table.header && cells > 0 && cells < table.width && !rest) {
    throw mismatch(
      table,
      sizes,
      'Take every cell, or use specifyEach.yields if the last one is the result. To keep a pipe in a cell, write \\\\| in a plain template literal.',
    );
  }
  return extra;
}

/** Checks a callback that takes its row by name. Returns its extra parameter, if it has one. */
export function checkNamed(call: Call, table: Table): ExtraParameter | undefined {
  const {
    form,
    signature: { parameters },
  } = call;
  const done = parameters.length <= 2 && isDone(parameters.at(-1)?.name);
  const extra =
    form === 'group' ? undefined : done ? { at: parameters.length - 1 } : contextAt(call, 1);
  if ((extra?.at ?? parameters.length) > 1) {
    const others =
      form === 'group'
        ? 'A test inside it may take done.'
        : "A second one, named done, is the test's callback.";
    throw mismatch(
      table,
      `the callback has ${parameters.length} parameters, but gets its row as one object`,
      `Write ({ a, b }) or (row). ${others}`,
    );
  }
  return extra;
}
