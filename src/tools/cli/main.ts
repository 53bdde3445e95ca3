import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { badArgument, TableError } from '../../base/errors';
import { printable, quote } from '../../base/text/printable';
import { PLACEHOLDER } from '../../runners/report/runner-command';
import { flagName } from '../../runners/report/script';
import { audit } from '../audit/command';
import { fmt } from '../format/command';
import type { Output } from './launch';
import { runRow } from '../run/command';
import { suggest } from '../suggest/command';
import { updateRows } from '../update/command';

const HELP = `Usage: specify-each fmt [--check] PATH...
       specify-each run FILE:LINE [-- COMMAND...]
       specify-each update [--all] [--dry-run] [FILE:LINE] [-- COMMAND...]
       specify-each audit [FILE[:LINE]] [-- COMMAND...]
       specify-each suggest [--write] FILE:LINE [-- COMMAND...]

fmt     Aligns the tables in JavaScript, TypeScript and .table files. A PATH is
        a file or a folder. Inside a folder, node_modules and what .gitignore
        ignores are skipped. With --check it writes nothing, and lists the
        files that would change.
run     Runs the row at that line, and no other test.
update  Runs the tests, and writes the results into the ? cells of yields tables.
        With --all it also rewrites the cells that are wrong. With --dry-run it
        only lists them. With FILE:LINE it runs and writes that row alone.
audit   Runs each passing row again with one cell changed, and reports the
        columns and rows whose changes no test notices. It is for Mocha.
suggest Calls the function of the yields table at that line many times, with
        made-up inputs, so it is for code without side effects. It lists rows
        that reach code which no row does. With --write it appends them, each
        with ? as its result. It is for Mocha.

COMMAND starts your runner, such as vitest run, jest or node --test. By default
it is mocha.

  -h, --help     Show this text.
  -v, --version  Show the version.

Exit code: 0 all is well, 1 a test fails or a check has a finding, 2 an error.`;

const OWN_OPTIONS = {
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

/** `FILE:LINE`. */
const PLACE = /:\d+$/;
const HAS_EXTENSION = /\.\w+$/;

/** What a subcommand has been given. */
interface Invocation {
  readonly paths: readonly string[];
  readonly flags: ReadonlySet<string>;
  /** The words that start the user's runner. */
  readonly command: readonly string[];
  readonly output: Output;
}

interface Subcommand {
  readonly flags: readonly string[];
  /** What it must be given, if it cannot do without a path. */
  readonly needs?: string;
  /** If it takes a runner's command, whether the first word after its name is still its own. */
  readonly isOwnWord?: (word: string) => boolean;
  readonly run: (invocation: Invocation) => number | Promise<number>;
}

const SUBCOMMANDS = new Map<string, Subcommand>(
  Object.entries<Subcommand>({
    fmt: {
      flags: ['check'],
      needs: 'a file or a folder',
      run: ({ paths, flags, output }) => fmt(paths, flags.has('check'), output),
    },
    run: {
      flags: [],
      needs: 'FILE:LINE',
      isOwnWord: () => true,
      run: ({ paths, command, output }) => runRow(paths[0]!, command, output),
    },
    update: {
      flags: ['all', 'dry-run'],
      isOwnWord: (word) => PLACE.test(word),
      run: ({ paths, flags, command, output }) =>
        updateRows(
          paths[0],
          command,
          { all: flags.has('all'), isDry: flags.has('dry-run') },
          output,
        ),
    },
    suggest: {
      flags: ['write'],
      needs: 'FILE:LINE',
      isOwnWord: () => true,
      run: ({ paths, flags, command, output }) =>
        suggest(paths[0]!, command, flags.has('write'), output),
    },
    audit: {
      flags: [],
      isOwnWord: (word) => PLACE.test(word) || HAS_EXTENSION.test(word) || existsSync(word),
      run: ({ paths, command, output }) => audit(paths[0], command, output),
    },
  }),
);

/**
 * This program's arguments, and the runner's. PowerShell swallows the `--` between them, so the
 * runner's also start at the first word that the subcommand does not take.
 */
function splitArguments(args: readonly string[]): [own: string[], command: string[]] {
  const isOwnWord = SUBCOMMANDS.get(args[0] ?? '')?.isOwnWord;
  if (!isOwnWord) return [[...args], []];
  let hasPath = false;
  for (const [at, arg] of args.entries()) {
    if (arg === '--') return [args.slice(0, at), args.slice(at + 1)];
    if (at === 0 || arg.startsWith('-')) continue;
    if (hasPath || !isOwnWord(arg)) return [args.slice(0, at), args.slice(at)];
    hasPath = true;
  }
  return [[...args], []];
}

/** With no subcommand, a flag of any of them is known, so that the error is about the subcommand. */
function knownFlags(subcommand: Subcommand | undefined): string[] {
  const subcommands = subcommand ? [subcommand] : [...SUBCOMMANDS.values()];
  return [...Object.keys(OWN_OPTIONS), ...subcommands.flatMap(({ flags }) => flags)];
}

/** A flag as an error shows it. Its value may be a secret. */
function withoutValue(flag: string): string {
  return flag.includes('=') ? `${flagName(flag)}=…` : flag;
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
  const config = { args: own, options: OWN_OPTIONS, strict: false, tokens: true } as const;
  const { values, positionals, tokens } = parseArgs(config);
  const [name = '', ...paths] = positionals;
  const subcommand = SUBCOMMANDS.get(name);
  const misuse = (problem: string): number => {
    output.error(`specify-each: ${printable(problem)}\n\n${HELP}`);
    return 2;
  };

  const known = knownFlags(subcommand);
  const unknown = tokens.find(
    (token) => token.kind === 'option' && (!known.includes(token.name) || token.inlineValue),
  );
  if (unknown) return misuse(`there is no flag ${quote(withoutValue(own[unknown.index]!))}`);
  if (values.help ?? values.version) {
    output.log(values.help ? HELP : version);
    return 0;
  }
  if (name === '') return misuse('no command was given');
  if (!subcommand) return misuse(`there is no command ${quote(name)}`);
  if (subcommand.needs && paths.length === 0) return misuse(`${name} needs ${subcommand.needs}`);
  try {
    checkNoPlaceholder(command);
    return await subcommand.run({ paths, flags: new Set(Object.keys(values)), command, output });
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    output.error(`specify-each: ${error.message}`);
    return 2;
  }
}
