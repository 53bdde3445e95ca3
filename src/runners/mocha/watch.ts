// The tie between one of Mocha's tests or hooks and the rows that it belongs to.

import type { Watch } from '../expected-failure';
import type { RowTest, RowView } from './view/row';

/** It has no `batch` if the test is the user's own `it`, in a group. */
export interface MochaWatch extends Watch, Partial<RowTest> {
  /** Whether every test of the row's group has run or is pending. */
  readonly isOver?: () => boolean;
  ran?: boolean;
}

export const WATCHES = Symbol.for('specify-each.rows');

export type Finish = (error?: unknown) => void;

/** A test or a hook, with the members of Mocha's that this library uses. */
export interface WatchedTest {
  /** A test inside an outline's group may belong to several rows, the innermost first. */
  [WATCHES]: readonly MochaWatch[];
  pending: boolean;
  allowUncaught?: boolean;
  body: string;
  readonly parent: Mocha.Suite;
  readonly file?: string;
  /** Only a test that has come from a worker of --parallel has this. */
  readonly specifyEachRow?: RowView;
  run(finish: Finish): unknown;
  clone(): WatchedTest;
  reset(): void;
  serialize(): object;
  emit(event: string, ...args: unknown[]): boolean;
}

/** Mocha's own methods, which the test itself overrides. */
export function originalsOf(test: WatchedTest): WatchedTest {
  return Object.getPrototypeOf(test) as WatchedTest;
}
