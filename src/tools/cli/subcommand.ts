// What `main` knows of each command.

import type { Output } from './launch';

/** What a subcommand has been given. */
export interface Invocation {
  readonly paths: readonly string[];
  readonly flags: ReadonlySet<string>;
  /** The values of each flag that takes one, in their order. */
  readonly values: ReadonlyMap<string, readonly string[]>;
  /** The words that start the user's runner. */
  readonly command: readonly string[];
  readonly output: Output;
}

export interface Subcommand {
  /** Its arguments, as the help shows them. */
  readonly usage: string;
  /** What it does, in lines of at most 72 characters. */
  readonly help: string;
  readonly flags: readonly string[];
  /** The flags that take a value. */
  readonly valueFlags?: readonly string[];
  /** What it must be given, if it cannot do without a path. */
  readonly needs?: string;
  /** If it takes a runner's command, whether the first word after its name is still its own. */
  readonly isOwnWord?: (word: string) => boolean;
  /** Gives the exit code. */
  readonly run: (invocation: Invocation) => number | Promise<number>;
}

/** Whether a word is `FILE:LINE`. */
export function isPlace(word: string): boolean {
  return /:\d+$/.test(word);
}
