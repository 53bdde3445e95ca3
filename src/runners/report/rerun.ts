// The commands that a failure prints: one that runs its row alone, and one that fills in a `?`.

import { MOCHA } from '../list';
import {
  runnerCommand,
  typedIn,
  typedPath,
  type Launch,
  type RunnerCommand,
} from './runner-command';
import { packageManager } from './script';
import { shellQuote } from './shell';

export const DEFAULT_COMMAND = MOCHA.command[0];

/** How this project starts the `specify-each` command. */
export function ownCommand(): string[] {
  if ('Deno' in globalThis) return ['deno', 'run', '-A', 'npm:specify-each'];
  if ('Bun' in globalThis) return ['bunx', 'specify-each'];
  // Under Yarn's Plug'n'Play there is no node_modules in which npx could find it.
  if (process.versions.pnp) return ['yarn', 'specify-each'];
  return packageManager() === 'pnpm' ? ['pnpm', 'exec', 'specify-each'] : ['npx', 'specify-each'];
}

function withRunner(own: readonly string[], { words, nodeOptions }: RunnerCommand): string {
  const runner = words.join(' ') === DEFAULT_COMMAND ? [] : ['--', ...words];
  const command = [...ownCommand(), ...own, ...runner].map(shellQuote).join(' ');
  return nodeOptions ? `NODE_OPTIONS=${shellQuote(nodeOptions)} ${command}` : command;
}

/** The command that runs the rows at these lines, or else the variable that does. */
export function rerunCommand(file: string, lines: readonly number[], launch: Launch): string {
  const place = [typedPath(file, typedIn(launch)), ...lines].join(':');
  const command = runnerCommand(launch);
  if (command) return withRunner(['run', place], command);
  return `put SPECIFY_ROW=${shellQuote(place)} before your command`;
}

/** The line that says how to fill in a `?`. */
export function fillCommand(launch: Launch, isCompiled?: boolean): string {
  if (isCompiled) return 'To fill it in, run the source, or give Node --enable-source-maps.';
  const command = runnerCommand(launch);
  if (command) return `Fill it in: ${withRunner(['update'], command)}`;
  return `Fill it in: put ${withRunner(['update'], { words: [] })} before your command`;
}
