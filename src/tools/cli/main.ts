import { parseArgs } from 'node:util';
import { badArgument, TableError } from '../../base/errors';
import { printable, quote } from '../../base/text/printable';
import { PLACEHOLDER } from '../../runners/report/runner-command';
import { AUDIT } from '../audit/command';
import { FMT } from '../format/command';
import { RUN } from '../run/command';
import { SUGGEST } from '../suggest/command';
import { UPDATE } from '../update/command';
import type { Output } from './launch';
import type { Subcommand } from './subcommand';

const SUBCOMMANDS = new Map<string, Subcommand>(
  Object.entries({ fmt: FMT, run: RUN, update: UPDATE, audit: AUDIT, suggest: SUGGEST }),
);

const HELP_MARGIN = 8;
const usages = Array.from(SUBCOMMANDS, ([name, { usage }]) => `specify-each ${name} ${usage}`);
const descriptions = Array.from(
  SUBCOMMANDS,
  ([name, { help }]) =>
    name.padEnd(HELP_MARGIN) + help.replaceAll('\n', `\n${' '.repeat(HELP_MARGIN)}`),
);

const HELP = `Usage: ${usages.join('\n       ')}

${descriptions.join('\n')}

COMMAND starts your runner, such as vitest run, jest or node --test. By default
it is mocha.

  -h, --help     Show this text.
  -v, --version  Show the version.

Exit code: 0 all is well, 1 a test fails or a check has a finding, 2 an error.`;

const OWN_OPTIONS = {
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

/**
 * This program's arguments, and the runner's. PowerShell swallows the `--` between them, so the
 * runner's also start at the first word that the subcommand does not take.
 */
function splitArguments(args: readonly string[]): [own: string[], command: string[]] {
  const { isOwnWord, valueFlags = [] } = SUBCOMMANDS.get(args[0] ?? '') ?? {};
  if (!isOwnWord) return [[...args], []];
  let hasPath = false;
  for (const [at, arg] of args.entries()) {
    if (arg === '--') return [args.slice(0, at), args.slice(at + 1)];
    const isValue = valueFlags.some((flag) => args[at - 1] === `--${flag}`);
    if (at === 0 || arg.startsWith('-') || isValue) continue;
    if (hasPath || !isOwnWord(arg)) return [args.slice(0, at), args.slice(at)];
    hasPath = true;
  }
  return [[...args], []];
}

interface Flag {
  readonly name: string;
  /** As it was typed, with its dashes. */
  readonly rawName: string;
  readonly value?: string;
}

function readArguments(args: string[]): { words: string[]; flags: Flag[] } {
  const valueFlags = SUBCOMMANDS.get(args[0] ?? '')?.valueFlags ?? [];
  const withValues = Object.fromEntries(
    valueFlags.map((name) => [name, { type: 'string' } as const]),
  );
  const options = { ...OWN_OPTIONS, ...withValues };
  const { positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  return { words: positionals, flags: tokens.filter((token) => token.kind === 'option') };
}

/** With no subcommand, a flag of any of them is known, so that the error is about the subcommand. */
function problemOfFlag(flag: Flag, subcommand: Subcommand | undefined): string | undefined {
  const { name, rawName, value } = flag;
  if (subcommand?.valueFlags?.includes(name))
    return value === undefined ? `${rawName} needs a value` : undefined;
  const subcommands = subcommand ? [subcommand] : [...SUBCOMMANDS.values()];
  const known = [...Object.keys(OWN_OPTIONS), ...subcommands.flatMap(({ flags }) => flags)];
  if (known.includes(name) && value === undefined) return undefined;
  // The value may be a secret.
  return `there is no flag ${quote(value === undefined ? rawName : `${rawName}=…`)}`;
}

function valuesOf(flags: readonly Flag[]): Map<string, string[]> {
  const values = new Map<string, string[]>();
  for (const { name, value } of flags)
    if (value !== undefined) values.set(name, [...(values.get(name) ?? []), value]);
  return values;
}

function checkNoPlaceholder(command: readonly string[]): void {
  if (!command.includes(PLACEHOLDER)) return;
  throw badArgument(
    `${PLACEHOLDER} stands for the command that starts your tests`,
    'Put that command in its place, with its flags, as in "-- npm test" or "-- mocha --recursive".',
  );
}

/** Runs the command, and gives its exit code. */
export async function main(
  args: readonly string[],
  version: string,
  output: Output,
): Promise<number> {
  const [own, command] = splitArguments(args);
  const { words, flags: given } = readArguments(own);
  const [name = '', ...paths] = words;
  const subcommand = SUBCOMMANDS.get(name);
  const misuse = (problem: string): number => {
    output.error(`specify-each: ${printable(problem)}\n\n${HELP}`);
    return 2;
  };

  const problem = given.map((flag) => problemOfFlag(flag, subcommand)).find(Boolean);
  if (problem) return misuse(problem);
  const flags = new Set(given.map((flag) => flag.name));
  if (flags.has('help') || flags.has('version')) {
    output.log(flags.has('help') ? HELP : version);
    return 0;
  }
  if (name === '') return misuse('no command was given');
  if (!subcommand) return misuse(`there is no command ${quote(name)}`);
  if (subcommand.needs && paths.length === 0) return misuse(`${name} needs ${subcommand.needs}`);
  try {
    checkNoPlaceholder(command);
    return await subcommand.run({ paths, flags, values: valuesOf(given), command, output });
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    output.error(`specify-each: ${error.message}`);
    return 2;
  }
}
