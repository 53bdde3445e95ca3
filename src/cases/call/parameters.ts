import { TableError } from '../../base/errors';
import { count, quote } from '../../base/text/printable';
import { parameterMatches } from '../../table/columns';
import { pointAt } from '../../table/point';
import { isLiteral, isValue, type Column, type Table } from '../../table/table';
import type { Call } from './arguments';
import type { Binding, ExtraParameter } from './binding';
import { hidesKeys, keysRead, type Signature } from './signature';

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
    ...(origin.kind !== 'code' && pointAt(origin, shown)),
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
function takesDone({ parameters, rest, body }: Signature, { table, inputs }: Binding): boolean {
  const at = parameters.length - 1;
  const name = parameters[at]?.name;
  if (rest || !isDone(name)) return false;
  if (table.header) return inputs[at]?.heading?.toLowerCase() !== 'done';
  return at !== inputs.length - 1 || body!.callsBack(name!);
}

/** Whether a callback's one parameter is meant for the whole row, though it would get a cell. */
function wantsRow(signature: Signature, { table: { header, rows }, inputs }: Binding): boolean {
  const { name, keys } = signature.parameters[0]!;
  const [first, second] = inputs as [Column, Column?];
  if (keys)
    return !!second || (header?.form === 'keys' && keys.some((key) => key.name === first.name));
  if (!header || name === undefined || parameterMatches(name, first.name)) return false;
  const hidden = hidesKeys(signature);
  // People name a parameter `param` too, so that name alone shows nothing.
  if (second && hidden && (name !== 'param' || signature.body!.uses('arguments'))) return true;
  // `row.input`, where `input` is a column and no property of the cell.
  const cell = rows[0]!.cells[first.index];
  const value = isValue(cell) ? cell.value : '';
  const opaque = first.type !== undefined || isLiteral(cell);
  const isColumn = (key: string): boolean =>
    inputs.some((column) => column.name === key) && !(key in Object(value));
  return (hidden || !opaque) && keysRead(signature).some(isColumn);
}

/** Checks a callback that takes its one cell as if it were the row. */
function checkLoneParameter(signature: Signature, given: Binding): void {
  const { name, keys } = signature.parameters[0]!;
  const { table, inputs } = given;
  if (wantsRow(signature, given)) {
    const problem = `the callback ${keys ? 'destructures' : 'seems to take'} a row, but specifyEach passes cells by position`;
    throw mismatch(table, problem, 'Use specifyEach.named to get the row as an object.');
  }
  const first = inputs[0]!.name;
  if (inputs.length === 1 || table.header?.form !== 'keys' || name === undefined) return;
  if (parameterMatches(name.toLowerCase(), first.toLowerCase())) return;
  throw mismatch(
    table,
    `the parameter ${quote(name)} gets the cell ${quote(first)}, and not the row`,
    'Use specifyEach.named to get the row as an object, or name the parameter after its cell.',
  );
}

/** Checks a callback that takes cells by position. Returns its extra parameter, if it has one. */
export function checkPositional(call: Call, given: Binding): ExtraParameter | undefined {
  const { signature } = call;
  const { parameters, rest } = signature;
  const width = given.inputs.length;
  const extra = takesDone(signature, given)
    ? { at: parameters.length - 1 }
    : contextAt(call, width);
  const cells = extra?.at ?? parameters.length;
  if (cells === 1 && !rest && width > 0) checkLoneParameter(signature, given);
  // With no header, a missing parameter more likely shows a stray pipe than a column of notes.
  const mayTakeFewer = given.table.header !== undefined || cells === 0 || rest;
  if (cells === width || (cells < width && mayTakeFewer)) return extra;
  throw mismatch(
    given.table,
    `the callback takes ${count(cells, 'cell')}, but the table has ${count(width, 'column')}`,
    cells > width
      ? "Add a column or remove a parameter. An extra last one, named done, is the test's callback."
      : 'Take every cell, or use specifyEach.yields if the last one is the result. To keep a pipe in a cell, write \\\\| in a plain template literal.',
  );
}

function extraAfterRow(call: Call): ExtraParameter | undefined {
  const { parameters } = call.signature;
  const endsWithDone = parameters.length <= 2 && isDone(parameters.at(-1)?.name);
  return endsWithDone ? { at: parameters.length - 1 } : contextAt(call, 1);
}

/** Checks a callback that takes its row by name. Returns its extra parameter, if it has one. */
export function checkNamed(call: Call, table: Table): ExtraParameter | undefined {
  const { parameters } = call.signature;
  const isGroup = call.form === 'group';
  const extra = isGroup ? undefined : extraAfterRow(call);
  if ((extra?.at ?? parameters.length) <= 1) return extra;
  throw mismatch(
    table,
    `the callback has ${parameters.length} parameters, but gets its row as one object`,
    `Write ({ a, b }) or (row). ${isGroup ? 'A test inside it may take done.' : "A second one, named done, is the test's callback."}`,
  );
}
