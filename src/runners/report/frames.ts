// Stack traces that lead to the user's code.

import { TableError, placed } from '../../base/errors';
import { findCall } from '../../source/locate';
import type { CallSite } from '../../table/source';

const OWN_FRAME = /^\s+at .*[\\/]specify-each[\\/]dist[\\/]/;

/** Whether a frame is this library's, or that of a built-in which it called. */
function isOwn(frames: readonly string[], at: number): boolean {
  return OWN_FRAME.test(frames[frames[at]!.endsWith('(<anonymous>)') ? at + 1 : at] ?? '');
}

/**
 * Splits a stack where its frames start, and drops this library's. The message may have lines that
 * look like frames.
 */
export function splitStack({ message, stack }: Error): [head: string, frames: string[]] {
  if (typeof stack !== 'string' || stack === '') return [String(message), []];
  const messageAt = stack.indexOf(message);
  const from = messageAt === -1 ? 0 : messageAt + String(message).length;
  const offset = stack.slice(from).search(/\n +at /);
  if (offset === -1) return [stack, []];
  const frames = stack.slice(from + offset + 1).split('\n');
  return [stack.slice(0, from + offset), frames.filter((_, at) => !isOwn(frames, at))];
}

/**
 * What a call of the library throws in place of `thrown`. A `TableError` with no location gets that
 * of the call, and its stack loses this library's frames.
 */
export function atCallSite(site: CallSite, thrown: unknown): unknown {
  const error = placed(thrown, () => ({ location: findCall(site) }));
  if (error instanceof TableError) error.stack = splitStack(error).flat().join('\n');
  return error;
}
