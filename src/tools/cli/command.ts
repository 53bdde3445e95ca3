// Which runner a user's command starts, and where flags for that runner go.

import { readFileSync } from 'node:fs';
import { runnerNamed, type RunnerFacts } from '../../runners/list';

export interface Command {
  readonly runner: RunnerFacts;
  /** The command with these flags, and with those that keep the runner from watching files. */
  readonly withFlags: (flags?: readonly string[]) => string[];
}

/** The words of the script behind `npm test` or `npm run NAME`. */
function scriptOf([program, verb, name]: readonly string[]): string[] {
  if (!/^(?:npm|pnpm|yarn|bun run)\b/.test(`${program} ${verb}`)) return [];
  try {
    const { scripts } = JSON.parse(readFileSync('package.json', 'utf8')) as {
      scripts: Record<string, string>;
    };
    const last = scripts[verb === 'run' ? name! : verb!]!.split('&&').at(-1)!;
    // Flags are added at the end, where they would go to another program.
    return /\s[|;>]|;\s/.test(last) ? [] : last.split(' ');
  } catch {
    return [];
  }
}

export function readCommand(words: readonly string[]): Command | undefined {
  // Node takes what follows a file for another file, so no flag can be added to a script of it.
  const script = scriptOf(words).filter((word) => word[0] !== '-');
  // The first word that names a runner counts, since a later one may be the name of a spec.
  const all = [...script, ...words];
  for (const [at, word] of all.entries()) {
    const runner = runnerNamed(word);
    // In `hardhat test mocha`, the runner's name is only an argument of another program.
    if (!runner || (at !== script.length && /^(?:test|--framework)$/.test(all[at - 1] ?? '')))
      continue;
    const place = word[0] === '-' ? at - script.length + 1 : words.length;
    const needsDashes = at < script.length && words[0] === 'npm' && !words.includes('--');
    const missing = (runner.noWatch ?? []).filter((flag) => !all.includes(flag));
    return {
      runner,
      withFlags: (flags = []) =>
        words.toSpliced(place, 0, ...(needsDashes ? ['--'] : []), ...missing, ...flags),
    };
  }
  return undefined;
}
