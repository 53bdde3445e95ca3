import { parseArgs } from 'node:util';
import { TableError } from '../../base/errors';
import { printable, quote } from '../../base/text/printable';
import { fmt } from './fmt';
import type { Output } from './launch';
import { runRow } from './run';
import { updateRows } from './update';

const HELP = `Usage: specify-each fmt [--check] PATH...
       specify-each run FILE:LINE [-- COMMAND...]
       specify-each update [--all] [--dry-run] [FILE:LINE] [-- COMMAND...]

fmt     Aligns the tables in JavaScript, TypeScript and .table files. A PATH is
        a file or a folder. Inside a folder, node_modules and what .gitignore
        ignores are skipped. With --check it writes nothing, and lists the
        files that would change.
run     Runs the row at that line, and no other test.
update  Runs the tests, and writes the results into the ? cells of yields tables.
        With --all it also rewrites the cells that are wrong. With --dry-run it
        only lists them. With FILE:LINE it runs and writes that row alone.

COMMAND starts your runner, such as vitest run, jest or node --test. By default
it is mocha.

  -h, --help     Show this text.
  -v, --version  Show the version.

Exit code: 0 all is well, 1 a test fails or --check found changes, 2 an error.`;

const FLAGS: Readonly<Record<string, readonly string[]>> = {
  fmt: ['check'],
  run: [],
  update: ['all', 'dry-run'],
};
const ALWAYS = {
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

/** This program's arguments, and the runner's. PowerShell swallows the `--` between them. */
function splitArguments(args: readonly string[]): [own: string[], command: string[]] {
  const hasPlace = /:\d+$/.test(args.slice(1).find((arg) => arg === '--' || arg[0] !== '-') ?? '');
  let words = { run: 2, update: hasPlace ? 2 : 1 }[args[0] as string] ?? Infinity;
  const at = args.findIndex(
    (arg) => words < Infinity && (arg === '--' || (arg[0] !== '-' && words-- === 0)),
  );
  return at === -1
    ? [[...args], []]
    : [args.slice(0, at), args.slice(at + Number(args[at] === '--'))];
}

/** Runs the command, and gives its exit code. */
export async function main(
  args: readonly string[],
  version: string,
  output: Output,
): Promise<number> {
  const [own, command] = splitArguments(args);
  const config = { args: own, options: ALWAYS, strict: false, tokens: true } as const;
  const { values, positionals, tokens } = parseArgs(config);
  const [name = '', ...paths] = positionals;
  const misuse = (problem: string): number => {
    output.error(`specify-each: ${printable(problem)}\n\n${HELP}`);
    return 2;
  };
  const known = Object.hasOwn(FLAGS, name) ? FLAGS[name] : undefined;
  const flags = [...Object.keys(ALWAYS), ...(known ?? Object.values(FLAGS).flat())];
  const unknown = tokens.find(
    (token) => token.kind === 'option' && (!flags.includes(token.name) || token.inlineValue),
  );
  if (unknown) return misuse(`there is no flag ${quote(own[unknown.index]!)}`);
  if (values.help ?? values.version) {
    output.log(values.help ? HELP : version);
    return 0;
  }
  if (!known)
    return misuse(name === '' ? 'no command was given' : `there is no command ${quote(name)}`);
  if (paths.length === 0 && name !== 'update')
    return misuse(name === 'fmt' ? 'fmt needs a file or a folder' : 'run needs FILE:LINE');
  try {
    const options = { all: values.all === true, isDry: values['dry-run'] === true };
    if (name === 'update') return await updateRows(paths[0], command, options, output);
    return name === 'fmt'
      ? fmt(paths, values.check === true, output)
      : await runRow(paths[0]!, command, output);
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    output.error(`specify-each: ${error.message}`);
    return 2;
  }
}
