import { attempt, problemOf, TableError } from '../../base/errors';
import { formatText, isTableFile } from './format-text';
import { openTextFile } from './text-file';

export interface Outcome {
  readonly changed: boolean;
  readonly errors: readonly TableError[];
}

/** Other files are not worth parsing, and their syntax errors are not this command's concern. */
function mayHaveTables(text: string, path: string): boolean {
  return isTableFile(path) || /\b(?:specifyEach|outline|table)\b/.test(text);
}

function format(path: string, write: boolean, named: boolean): Outcome {
  const file = openTextFile(path);
  if (!named && !mayHaveTables(file.text, path)) return { changed: false, errors: [] };
  const { text, errors } = formatText(file.text, path);
  if (write) file.write(text);
  return { changed: text !== file.text, errors };
}

/** `named` is whether the user named this very file, and not a folder that has it. */
export function formatFile(path: string, write: boolean, named: boolean): Outcome {
  const outcome = attempt(() => format(path, write, named));
  if (!(outcome instanceof TableError)) return outcome;
  return {
    changed: false,
    errors: [
      new TableError({ ...problemOf(outcome)!, location: { ...outcome.location, file: path } }),
    ],
  };
}
