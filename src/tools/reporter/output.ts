// Printing, and the colours of Mocha's reporters.

import Mocha from 'mocha';
import { printable } from '../../base/text/printable';

/** Mocha's base class of reporters, with the members that its declarations lack. */
export const Base = Mocha.reporters.Base as typeof Mocha.reporters.Base & {
  /** The `console.log` from before any test could stub it. */
  consoleLog: typeof console.log;
  showDiff(error: unknown): boolean;
  hideDiff?: boolean;
  /** Mocha cuts both sides of a diff to this length, unless it is 0. */
  maxDiffSize?: number;
};

// eslint-disable-next-line no-control-regex -- a terminal's code for a colour starts with ESC
const COLOR_CODE = /(\x1b\[[\d;]*m)/g;

export const MARKS = { passed: '✔', failed: '✘', pending: '-' };

export function print(line: string = ''): void {
  Base.consoleLog('%s', line);
}

/** `tone` is a key of Mocha's `Base.colors`. */
export function paint(tone: string, text: string): string {
  return Base.color(tone, text);
}

/** A user's text as one line that is safe to print, without the colours that it may have. */
export function safeLine(text: string): string {
  return printable(text.replace(COLOR_CODE, ''));
}

/** The same for each line, but it keeps colours, since Sinon marks the expected arguments by them. */
export function safeLines(text: string): string[] {
  if (!Base.useColors) return text.split('\n').map(safeLine);
  // The codes are at the odd indexes.
  const escapePart = (part: string, at: number): string => (at % 2 === 1 ? part : printable(part));
  return text.split('\n').map((line) => line.split(COLOR_CODE).map(escapePart).join(''));
}

export function indented(lines: readonly string[], columns: number): string[] {
  const margin = ' '.repeat(columns);
  return lines.map((line) => (line === '' ? line : margin + line));
}

/** Runs `draw` with no colours. An inline diff means nothing without them, so diffs are unified. */
export function withoutColors<T>(draw: () => T): T {
  const { useColors, inlineDiffs } = Base;
  Object.assign(Base, { useColors: false, inlineDiffs: false });
  try {
    return draw();
  } finally {
    Object.assign(Base, { useColors, inlineDiffs });
  }
}
