// Which runner a user's command starts, and where flags for that runner go.

import { readFileSync } from 'node:fs';
import type { RunnerFacts } from '../../runners/list';
import { findRunnerCall, readScript, type Script } from '../../runners/report/script';

export interface Command {
  readonly runner: RunnerFacts;
  /** The command with these flags, and with those that keep the runner from watching files. */
  readonly withFlags: (flags?: readonly string[]) => string[];
}

/** The script behind a command such as `npm test` or `yarn run NAME`. */
function scriptOf([program = '', verb, name]: readonly string[]): Script | undefined {
  const runsScripts =
    ['npm', 'pnpm', 'yarn'].includes(program) || (program === 'bun' && verb === 'run');
  if (!runsScripts) return undefined;
  try {
    const manifest = readFileSync('package.json', 'utf8');
    const { scripts } = JSON.parse(manifest) as { scripts: Record<string, string> };
    return readScript(scripts[verb === 'run' ? name! : verb!]!);
  } catch {
    // There is no package.json, or no such script in it.
    return undefined;
  }
}

/** Some runners refuse a flag that is given twice. */
function flagsToAdd(
  runner: RunnerFacts,
  flags: readonly string[],
  given: readonly string[],
): string[] {
  return [...(runner.noWatch ?? []), ...flags].filter((flag) => !given.includes(flag));
}

export function readCommand(words: readonly string[]): Command | undefined {
  const script = scriptOf(words);
  if (script) {
    const { runner, args } = script;
    const dashes = words[0] === 'npm' && !words.includes('--') ? ['--'] : [];
    const withFlags: Command['withFlags'] = (flags = []) => [
      ...words,
      ...dashes,
      ...flagsToAdd(runner, flags, [...args, ...words]),
    ];
    return { runner, withFlags };
  }
  const call = findRunnerCall(words);
  if (!call) return undefined;
  const { runner, at } = call;
  const place = runner.needsPathsLast ? at + 1 : words.length;
  const withFlags: Command['withFlags'] = (flags = []) =>
    words.toSpliced(place, 0, ...flagsToAdd(runner, flags, words));
  return { runner, withFlags };
}
