import { parseArgs } from 'node:util';
import { count, printable, quote } from '../text/printable';
import { formatFile } from '../format/format-file';
import { findFiles } from '../format/walk';

const HELP = `Usage: specify-each fmt [--check] PATH...

Aligns the tables in JavaScript, TypeScript and .table files. A PATH is a file
or a folder. Inside a folder, node_modules and .git are skipped.

  --check        Write nothing, and list the files that would change.
  -h, --help     Show this text.
  -v, --version  Show the version.

Exit code: 0 clean or written, 1 --check found changes, 2 an error.`;

const FLAGS = {
  check: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

type Output = Pick<Console, 'log' | 'error'>;

function formatAll(paths: readonly string[], check: boolean, output: Output): number {
  let [files, changes, errors] = [0, 0, 0];
  for (const path of findFiles(paths)) {
    const outcome =
      typeof path === 'string'
        ? formatFile(path, !check, paths.includes(path))
        : { changed: false, errors: [path] };
    for (const error of outcome.errors) output.error(String(error));
    if (outcome.changed)
      output.log(`${check ? 'would align' : 'aligned'} ${printable(path as string)}`);
    files += Number(typeof path === 'string');
    changes += Number(outcome.changed);
    errors += outcome.errors.length;
  }
  output.log(
    `${count(files, 'file')} read, ${changes} ${check ? 'to align' : 'aligned'}${errors > 0 ? `, ${count(errors, 'error')}` : ''}.`,
  );
  return errors > 0 ? 2 : Number(check && changes > 0);
}

/** Runs the command, and gives its exit code. */
export function run(args: string[], version: string, output: Output): number {
  const { values, positionals, tokens } = parseArgs({
    args,
    options: FLAGS,
    strict: false,
    tokens: true,
  });
  const [command, ...paths] = positionals;
  const misuse = (problem: string): number => {
    output.error(`specify-each: ${printable(problem)}\n\n${HELP}`);
    return 2;
  };
  const unknown = tokens.find(
    (token) => token.kind === 'option' && (!Object.hasOwn(FLAGS, token.name) || token.inlineValue),
  );
  if (unknown) return misuse(`there is no flag ${quote(args[unknown.index]!)}`);
  if (values.help ?? values.version) {
    output.log(values.help ? HELP : version);
    return 0;
  }
  if (command !== 'fmt')
    return misuse(
      command === undefined ? 'no command was given' : `there is no command ${quote(command)}`,
    );
  return paths.length === 0
    ? misuse('fmt needs a file or a folder')
    : formatAll(paths, values.check === true, output);
}
