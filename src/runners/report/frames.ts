// Stack traces that lead to the user's code.

import { TableError, placed } from '../../base/errors';
import { findCall } from '../../source/locate';
import type { CallSite } from '../../table/source';

const OWN_FRAME = /^\s+at .*[\\/]specify-each[\\/]dist[\\/]/;

const FIRST_FRAME = /\n +at /;

/** Whether a frame is this library's, or that of a built-in which it called. */
function isOwn(frame: string, callerFrame = ''): boolean {
  const isBuiltIn = frame.endsWith('(<anonymous>)');
  return OWN_FRAME.test(isBuiltIn ? callerFrame : frame);
}

export interface StackParts {
  /** The error's name and its message. */
  readonly head: string;
  readonly frames: string[];
}

/** Splits a stack where its frames start, and drops this library's. */
export function splitStack({ message, stack }: Error): StackParts {
  if (typeof stack !== 'string' || stack === '') return { head: String(message), frames: [] };
  // The message may have lines that look like frames, so the search starts after it.
  const messageStart = stack.indexOf(message);
  const messageEnd = messageStart === -1 ? 0 : messageStart + String(message).length;
  const distance = stack.slice(messageEnd).search(FIRST_FRAME);
  if (distance === -1) return { head: stack, frames: [] };
  const headEnd = messageEnd + distance;
  const allFrames = stack.slice(headEnd + 1).split('\n');
  const frames = allFrames.filter((frame, at) => !isOwn(frame, allFrames[at + 1]));
  return { head: stack.slice(0, headEnd), frames };
}

/**
 * What a call of the library throws in place of `thrown`. A `TableError` with no location gets that
 * of the call, and its stack loses this library's frames.
 */
export function atCallSite(site: CallSite, thrown: unknown): unknown {
  const error = placed(thrown, () => ({ location: findCall(site) }));
  if (!(error instanceof TableError)) return error;
  const { head, frames } = splitStack(error);
  error.stack = [head, ...frames].join('\n');
  return error;
}
