// Under --parallel, tests run in workers, which send plain copies of them to the reporter.

import { readVariable } from '../../base/system';
import { isObject } from '../../base/values';
import { viewOf } from './reporter-feed';
import { originalsOf, type WatchedTest } from './watch';

export const IS_WORKER = readVariable('MOCHA_WORKER_ID') !== undefined;

/** Mocha's own copy of a test, with the view of its row. */
export function serialize(this: WatchedTest): object {
  const copy = originalsOf(this).serialize.call(this);
  try {
    return { ...copy, specifyEachRow: viewOf(this) };
  } catch {
    // A throw would lose the results of the whole file. Without its view, a row is a plain test.
    return copy;
  }
}

/** A worker sends the error that Mocha assigned to a test, and not the copy that has the row. */
export function shareStack(assigned: unknown, withRow: unknown): void {
  if (isObject(assigned)) Reflect.set(assigned, 'stack', (withRow as Error).stack);
}
