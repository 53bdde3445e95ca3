// `specify-each fmt`.

import { attempt, inFile, TableError } from '../../base/errors';
import { count, printable } from '../../base/text/printable';
import { formatText, isTableFile } from './format-text';
import { openTextFile } from './text-file';
import { findFiles } from './walk';
import type { Output } from '../cli/launch';
import type { Subcommand } from '../cli/subcommand';

const OWN_NAME = /\b(?:specifyEach|outline|table)\b/;

/** Other files are not worth parsing, and their syntax errors are not this command's concern. */
function mayHaveTables(text: string, path: string): boolean {
  return isTableFile(path) || OWN_NAME.test(text);
}

export function fmt(paths: readonly string[], check: boolean, output: Output): number {
  let files = 0;
  let changes = 0;
  let errors = 0;
  const report = (error: TableError): void => {
    errors++;
    output.error(String(error));
  };
  const format = (path: string): void => {
    files++;
    const file = openTextFile(path);
    if (!paths.includes(path) && !mayHaveTables(file.text, path)) return;
    const formatted = formatText(file.text, path);
    if (!check) file.write(formatted.text);
    formatted.errors.forEach(report);
    if (formatted.text === file.text) return;
    changes++;
    output.log(`${check ? 'would align' : 'aligned'} ${printable(path)}`);
  };
  for (const file of findFiles(paths)) {
    const error = typeof file === 'string' ? attempt(() => inFile(file, () => format(file))) : file;
    if (error) report(error);
  }
  const faults = errors > 0 ? `, ${count(errors, 'error')}` : '';
  output.log(
    `${count(files, 'file')} read, ${changes} ${check ? 'to align' : 'aligned'}${faults}.`,
  );
  if (errors > 0) return 2;
  return check && changes > 0 ? 1 : 0;
}

export const FMT: Subcommand = {
  usage: '[--check] PATH...',
  help: `Aligns the tables in JavaScript, TypeScript and .table files. A PATH is
a file or a folder. Inside a folder, node_modules and what .gitignore
ignores are skipped. With --check it writes nothing, and lists the
files that would change.`,
  flags: ['check'],
  needs: 'a file or a folder',
  run: ({ paths, flags, output }) => fmt(paths, flags.has('check'), output),
};
