// Puts the arguments of `specifyEach` and `outline` in one order, and refuses those that are misplaced.

import { badArgument } from '../../base/errors';
import { inspect } from '../../base/text/inspect';
import { readIterable } from '../../table/items';
import { readerOf, type CallSite, type ReadTable } from '../../table/source';
import { checkEscapes } from '../../table/text/lost-backslash';
import { readText } from '../../table/text/read';
import type { Options } from '../../typing/options';
import type { RunnerTraits } from '../case';
import { toOptions } from './options';
import { readSignature, type Signature } from './signature';

export type Callback = (this: unknown, ...args: unknown[]) => unknown;

/** The arguments of one call, checked and in one order. */
export interface Call {
  readonly site: CallSite;
  readonly runner: RunnerTraits;
  readonly read: ReadTable;
  readonly options: Options;
  readonly callback: Callback;
  readonly signature: Signature;
  /**
   * Which function was called, and so how the callback gets its row. `group` is an outline with no
   * title.
   */
  readonly form: 'positional' | 'named' | 'yields' | 'titled outline' | 'group';
}

const EACH_ORDER = 'The order is (table, test) or (table, desc, test).';
const OUTLINE_ORDER = 'The order is (title, table, options?, test) or (table, options?, body).';

function isTable(value: unknown): boolean {
  return readerOf(value) !== undefined || (value != null && Symbol.iterator in Object(value));
}

const OUTER_PIPE = /^#?\s*\||\|$/;

/** A table's text has outer pipes, several lines, or both. A title mostly has neither. */
function countSignsOfTable(text: string): number {
  const signs = [OUTER_PIPE.test(text.trim()), text.includes('\n')];
  return signs.filter(Boolean).length;
}

/** Whether a title and a table seem to have changed places. */
function areSwapped({ title, table }: { title: unknown; table: unknown }): boolean {
  const ALL_SIGNS = 2;
  const signsOf = (value: unknown): number => {
    if (typeof value === 'string') return countSignsOfTable(value);
    return isTable(value) ? ALL_SIGNS : 0;
  };
  return signsOf(title) > signsOf(table);
}

function toRead(table: unknown, site: CallSite, order: string): ReadTable {
  if (typeof table === 'string') {
    return (request) => {
      const locate = request.find({ site, text: table });
      const read = readText(table, request, { kind: 'text', locate });
      checkEscapes(read, request.findLostEscapes(site, table));
      return read;
    };
  }
  if (isTable(table))
    return readerOf(table) ?? ((request) => readIterable(table as Iterable<unknown>, request));
  if (table instanceof Promise || Symbol.asyncIterator in Object(table)) {
    throw badArgument(
      'this table is asynchronous, but its rows are needed as the file loads',
      'Await the rows first, at the top of an ES module.',
    );
  }
  throw badArgument(
    `${inspect(table)} is not a table`,
    table === undefined
      ? 'Fill the table as the spec file loads. A before hook comes too late.'
      : `A table is a string, an iterable of rows, or comes from table, fields or tableFile. ${order}`,
  );
}

function takeCallback(args: readonly unknown[], most: number, order: string): Callback {
  const callback = args.at(-1);
  if (args.length < 2 || !args.some((arg) => typeof arg === 'function'))
    throw badArgument('this call needs a table and a callback', order);
  if (typeof callback !== 'function')
    throw badArgument('the callback is not the last argument', order);
  if (args.length > most) throw badArgument(`this call has ${args.length} arguments`, order);
  return callback as Callback;
}

/** What the arguments before the callback say. */
type Arguments = Pick<Call, 'options' | 'form'> & { readonly table: unknown };

function readEach([table, desc]: readonly unknown[], form: Call['form']): Arguments {
  if (areSwapped({ title: desc, table })) {
    throw badArgument(
      'the table is the second argument, but must be the first',
      `${EACH_ORDER} To put the title first, use outline.`,
    );
  }
  if (typeof desc === 'function') {
    throw badArgument(
      'the second argument is a function',
      'Pass a title function as an option: { desc: (row, n) => … }.',
    );
  }
  const isTitle = typeof desc === 'string' || desc === null;
  const options = toOptions(isTitle ? { desc } : desc, { isYields: form === 'yields' });
  return { table, options, form };
}

function hasTitle(args: readonly unknown[]): boolean {
  const [first, second] = args;
  if (args.length >= 3 || isTable(second)) return true;
  // `outline(title, undefined, test)` has a title, and a table that is missing.
  const lacksSecond = args.length === 2 && second === undefined;
  return lacksSecond && !areSwapped({ title: first, table: second });
}

function readOutline(args: readonly unknown[]): Arguments {
  if (!hasTitle(args)) return { table: args[0], options: toOptions(args[1]), form: 'group' };
  const [title, table, given] = args;
  if (typeof title !== 'string' || areSwapped({ title, table }))
    throw badArgument('the title must come before the table', OUTLINE_ORDER);
  const options = toOptions(given);
  if (options.desc !== undefined)
    throw badArgument('this outline has both a title and a "desc" option', 'Keep one of them.');
  return { table, options: { ...options, desc: title }, form: 'titled outline' };
}

/** Under `outline`, the arguments decide between the two forms. */
export function readCall(
  args: readonly unknown[],
  site: CallSite,
  called: Call['form'],
  runner: RunnerTraits = {},
): Call {
  const isOutline = called === 'group' || called === 'titled outline';
  const order = isOutline ? OUTLINE_ORDER : EACH_ORDER;
  const callback = takeCallback(args, isOutline ? 4 : 3, order);
  const before = args.slice(0, -1);
  const { table, options, form } = isOutline ? readOutline(before) : readEach(before, called);
  const read = toRead(table, site, order);
  const signature = readSignature(callback);
  return { site, runner, read, options, callback, signature, form };
}
