// Which runner a user's command starts, and where flags for that runner go.

import { existsSync } from 'node:fs';
import { badArgument } from '../../base/errors';
import { RUNNERS, type RunnerFacts } from '../../runners/list';
import { PLACEHOLDER } from '../../runners/report/runner-command';
import { findRunnerCall, flagName, readScript, scriptText } from '../../runners/report/script';

export interface Command {
  readonly runner: RunnerFacts;
  /** The words that the runner is given, by the command and by its script. */
  readonly args: readonly string[];
  /** The command with these flags, and with those that keep the runner from watching files. */
  readonly withFlags: (flags?: readonly string[]) => string[];
}

const ASSIGNMENT = /^([A-Za-z_]\w*)=([^]*)$/;
const MANAGERS = ['npm', 'pnpm', 'yarn', 'bun'];
const RUN_VERBS = ['run', 'run-script'];
const QUIET_FLAGS = ['-s', '--silent'];
const SHORT_FOR_TEST = ['t', 'tst'];

/** Takes off the variables that a command starts with, as a shell does in `TZ=UTC mocha`. */
export function splitVariables(command: readonly string[]): {
  variables: Record<string, string>;
  words: readonly string[];
} {
  const variables: Record<string, string> = {};
  for (const [at, word] of command.entries()) {
    const assignment = ASSIGNMENT.exec(word);
    if (!assignment) return { variables, words: command.slice(at) };
    variables[assignment[1]!] = assignment[2]!;
  }
  return { variables, words: [] };
}

/** A command such as `npm test` or `yarn run NAME`. */
interface ScriptCall {
  readonly manager: string;
  readonly name: string;
  readonly text: string;
  /** The words after the script's name. */
  readonly added: readonly string[];
}

function findScriptCall([manager = '', ...rest]: readonly string[]): ScriptCall | undefined {
  if (!MANAGERS.includes(manager)) return undefined;
  const at = rest.findIndex((word) => !RUN_VERBS.includes(word) && !QUIET_FLAGS.includes(word));
  if (at === -1) return undefined;
  const hasVerb = rest.slice(0, at).some((word) => RUN_VERBS.includes(word));
  // `bun test` is Bun's own runner, and not a script.
  if (manager === 'bun' && !hasVerb) return undefined;
  const name = !hasVerb && SHORT_FOR_TEST.includes(rest[at]!) ? 'test' : rest[at]!;
  const text = scriptText(name, process.cwd());
  return text === undefined ? undefined : { manager, name, text, added: rest.slice(at + 1) };
}

/** A runner's call in a command, and the place in that command where flags reach the runner. */
interface Slot extends Pick<Command, 'runner' | 'args'> {
  readonly before: readonly string[];
  readonly after: readonly string[];
}

/** npm keeps for itself each flag that comes before `--`. */
function withDashes(words: readonly string[]): readonly string[] {
  return words[0] === 'npm' && !words.includes('--') ? [...words, '--'] : words;
}

function slotInScript({ manager, name, text, added }: ScriptCall): Slot | undefined {
  const script = readScript(text);
  // Without --silent, the manager would print the script's flags and variables.
  const before = withDashes([manager, 'run', '--silent', name, ...added]);
  return script && { runner: script.runner, args: [...script.args, ...added], before, after: [] };
}

function slotInCommand(words: readonly string[]): Slot | undefined {
  const call = findRunnerCall(words);
  if (!call) return undefined;
  const { runner, at } = call;
  const place = runner.needsPathsLast ? at + 1 : words.length;
  const before = withDashes(words.slice(0, place));
  return { runner, args: words.slice(1), before, after: words.slice(place) };
}

function checkThatItEnds({ runner, args }: Slot): void {
  const names = args.filter((arg) => !arg.endsWith('=false')).map(flagName);
  const endless = names.find((name) => runner.endlessFlags?.includes(name));
  if (!endless) return;
  throw badArgument(
    `with ${endless}, ${runner.name} would not end by itself`,
    `Take ${endless} out of the command.`,
  );
}

export function readCommand(command: readonly string[]): Command | undefined {
  const { words } = splitVariables(command);
  const assignments = command.slice(0, command.length - words.length);
  const scriptCall = findScriptCall(words);
  const slot = scriptCall ? slotInScript(scriptCall) : slotInCommand(words);
  if (!slot) return undefined;
  checkThatItEnds(slot);
  const { runner, args, before, after } = slot;
  const withFlags: Command['withFlags'] = (flags = []) => {
    // Some runners refuse a flag that is given twice.
    const missing = [...(runner.noWatch ?? []), ...flags].filter((flag) => !args.includes(flag));
    return [...assignments, ...before, ...missing, ...after];
  };
  return { runner, args, withFlags };
}

function isRunnerWithPaths(words: readonly string[]): boolean {
  return RUNNERS.some(({ command }) => {
    const startsRunner = command.every((word, at) => words[at] === word);
    return startsRunner && words.slice(command.length).every((path) => existsSync(path));
  });
}

/** The user's command, if it has only names and paths. Any other word may hold a secret. */
export function printableCommand(words: readonly string[]): readonly string[] {
  const isBareScript = findScriptCall(words)?.added.length === 0;
  return words.length === 0 || isBareScript || isRunnerWithPaths(words) ? words : [PLACEHOLDER];
}
