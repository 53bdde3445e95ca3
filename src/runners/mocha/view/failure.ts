// What a test has thrown, as data for the reporter. It is made as the test fails, because Mocha
// then turns the error's values into text, and a worker of --parallel drops its class and causes.

import { inspect, messageOf } from '../../../base/text/inspect';
import { shorten } from '../../../base/text/printable';
import { isUnfilledCell } from '../../../cases/error-flags';
import { failedComparisonOf } from '../../../cases/yields/mismatch';
import type { Row } from '../../../table/table';
import { isErrorLike } from '../../report/copy-error';
import { splitStack } from '../../report/frames';
import { findFirstDifference, type FirstDifference } from '../../../cases/yields/first-difference';
import { viewOfComparison, type MismatchView } from './mismatch';

export interface ErrorView {
  /** The whole message, after the error's class if that tells something. */
  readonly text: string;
  /** The frames of its stack, without those of this library. */
  readonly frames: readonly string[];
}

export interface FailureView extends ErrorView {
  /** The message as it was thrown, by which the reporter finds the view of an error. */
  readonly message: string;
  /** The failure on one line. */
  readonly summary: string;
  readonly causes: readonly ErrorView[];
  readonly firstDifference?: FirstDifference;
  /** Only a comparison that `yields` has made has these. */
  readonly mismatches?: readonly MismatchView[];
  readonly isUnfilled: boolean;
}

/** What assertion libraries and Mocha add to an error. */
interface AssertionFields {
  readonly actual?: unknown;
  readonly expected?: unknown;
  readonly showDiff?: unknown;
  readonly operator?: unknown;
  readonly generatedMessage?: unknown;
  readonly uncaught?: unknown;
  readonly inspect?: () => unknown;
}

type Failure = Error & AssertionFields;

/** A getter may make a new cause at each reading. */
const MAX_CAUSES = 1000;
const MAX_VALUE_LENGTH = 60;

const GENERIC_CLASS = /^(?:Error|Object|)$/;
const ASSERTION_CLASS = /^(?:Jest)?Assert(?:ion)?Error(?: \[ERR_ASSERTION\])?$/;
/** The operators of node:assert that fail for equal or matching values. */
const NEGATED_OPERATOR = /^(?:not|doesNot|!=)/;

/** `label` is what the stack has before the message, such as `TypeError [ERR_INVALID_URL]`. */
function classOf(error: Error, label: string): string {
  const names: unknown[] = [label, error.name, error.constructor?.name];
  const telling = names.find((name) => typeof name === 'string' && !GENERIC_CLASS.test(name));
  return (telling as string | undefined) ?? 'Error';
}

function withClass(message: string, name: string): string {
  if (message.trim() === '') return name;
  return name === 'Error' || ASSERTION_CLASS.test(name) ? message : `${name}: ${message}`;
}

function viewOfError(error: Failure): ErrorView {
  const message = messageOf(error);
  const { head, frames } = splitStack(error);
  const label = head.endsWith(message) ? head.slice(0, head.length - message.length) : undefined;
  const isUsual = label !== undefined && !label.includes('\n');
  const name = classOf(error, isUsual ? label.replace(/: ?$/, '') : '');
  const parts = [withClass(message, name)];
  // The stack has more if the message was changed later, or if it shows a line of source.
  if (!isUsual) parts.push(head);
  // Mocha prints this in place of the message.
  if (typeof error.inspect === 'function') parts.push(String(error.inspect()));
  return { text: (error.uncaught ? 'Uncaught ' : '') + parts.join('\n'), frames };
}

/** The chain of causes, and the errors inside an AggregateError. */
function causesOf(error: Error): unknown[] {
  const chain = new Set<unknown>([error]);
  // The loop also visits what it adds.
  for (const link of chain) {
    if (!isErrorLike(link) || chain.size > MAX_CAUSES) continue;
    if (link.cause !== undefined) chain.add(link.cause);
    if (link.name !== 'AggregateError') continue;
    for (const inner of (link as Partial<AggregateError>).errors ?? []) chain.add(inner);
  }
  return [...chain].slice(1);
}

function viewOfCause(cause: unknown): ErrorView {
  return isErrorLike(cause) ? viewOfError(cause) : { text: inspect(cause), frames: [] };
}

/** The first line of a message that Node has generated names neither value. */
function summaryOf(error: Failure, text: string): string {
  const lines = text.trim().split('\n', 2);
  if (error.generatedMessage !== true || lines.length === 1) return lines[0]!;
  const actual = shorten(inspect(error.actual), MAX_VALUE_LENGTH);
  const expected = shorten(inspect(error.expected), MAX_VALUE_LENGTH);
  const negation = NEGATED_OPERATOR.test(String(error.operator)) ? 'not ' : '';
  return `actual ${actual}, expected ${negation}${expected}`;
}

/** `row` is the row whose test has thrown the error. It throws if a getter of the error does. */
export function viewOfFailure(error: Failure, row?: Row): FailureView {
  const { text, frames } = viewOfError(error);
  const view = {
    text,
    frames,
    message: messageOf(error),
    causes: causesOf(error).map(viewOfCause),
    isUnfilled: isUnfilledCell(error),
  };
  const comparison = failedComparisonOf(error);
  if (comparison && row) return { ...view, ...viewOfComparison(comparison, row) };
  const hasSides = error.showDiff !== false && error.expected !== undefined;
  const firstDifference = hasSides ? findFirstDifference(error.actual, error.expected) : undefined;
  return { ...view, summary: summaryOf(error, text), firstDifference };
}
