// The commands that a failure prints: one that runs its row alone, and one that fills in a `?`.

import { MOCHA } from '../list';
import { runnerCommand, typedIn, typedPath, type Launch } from './runner-command';
import { packageManager } from './script';
import { shellQuote } from './shell';

export const DEFAULT_COMMAND = MOCHA.command[0];

/** How this project starts the `specify-each` command. */
function ownCommand(): string[] {
  if ('Deno' in globalThis) return ['deno', 'run', '-A', 'npm:specify-each'];
  if ('Bun' in globalThis) return ['bunx', 'specify-each'];
  // Under Yarn's Plug'n'Play there is no node_modules in which npx could find it.
  if (process.versions.pnp) return ['yarn', 'specify-each'];
  return packageManager() === 'pnpm' ? ['pnpm', 'exec', 'specify-each'] : ['npx', 'specify-each'];
}

/** A call of `specify-each` with these arguments, and with the runner's command if there is one. */
export function commandLine(own: readonly string[], runner: readonly string[]): string {
  const tail = runner.length > 0 ? ['--', ...runner] : [];
  return [...ownCommand(), ...own, ...tail].map(shellQuote).join(' ');
}

/** The command that runs the rows at these lines. */
export function rerunCommand(file: string, lines: readonly number[], launch: Launch): string {
  const place = [typedPath(file, typedIn(launch)), ...lines].join(':');
  return commandLine(['run', place], runnerCommand(launch));
}

/** The line that says how to fill in a `?`. */
export function fillCommand(launch: Launch, isCompiled?: boolean): string {
  if (isCompiled) return 'To fill it in, run the source, or give Node --enable-source-maps.';
  return `Fill it in: ${commandLine(['update'], runnerCommand(launch))}`;
}
