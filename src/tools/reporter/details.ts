// All that there is to say of one failure: its message, its diff and its causes.

import type { ErrorView, FailureView } from '../../runners/mocha/view/failure';
import type { MismatchView } from '../../runners/mocha/view/mismatch';
import { drawDifference, sidesOf } from './diff';
import { Base, indented, paint, safeLine, safeLines } from './output';
import { framesToShow } from './stack';

export interface DrawOptions {
  /** The width of the screen. */
  readonly width: number;
  /** Whether Mocha has been given --full-trace. */
  readonly fullTrace: boolean;
}

export function drawMessage(text: string): string[] {
  const lines = safeLines(text).filter((line) => line.trim() !== '');
  return lines.map((line) => paint('error message', line));
}

function drawCause({ text, frames }: ErrorView, fullTrace: boolean): string[] {
  const stack = framesToShow(frames, fullTrace).map((frame) => paint('error stack', frame));
  return [...drawMessage(`Caused by: ${text}`), ...indented(stack, 2)];
}

/** The diff and the causes of a failure that is no comparison of `yields`. */
export function drawEvidence(failure: FailureView, error: unknown, options: DrawOptions): string[] {
  return [
    ...drawDifference(sidesOf(error), failure.firstDifference),
    ...failure.causes.flatMap((cause) => drawCause(cause, options.fullTrace)),
  ];
}

/** Whether a mismatch is drawn as a diff, which shows its cell as well as its result. */
export function hasDiff({ sides }: MismatchView): boolean {
  return sides !== undefined && sides.actual !== sides.expected && !Base.hideDiff;
}

/** What `got` leaves out of a mismatch. */
export function drawMismatch({ sides, firstDifference, note }: MismatchView): string[] {
  const explanation = note === undefined ? [] : [paint('error message', safeLine(note))];
  return [...drawDifference(sides, firstDifference), ...explanation];
}

/** Whether the message of a comparison is needed, since --no-diff has taken its diff away. */
export function lacksItsDiff({ mismatches = [] }: FailureView): boolean {
  return Base.hideDiff === true && mismatches.some(({ sides }) => sides);
}
