// Has js-yaml parse a file into events, and turns its errors into ours.

import type * as Yaml from 'js-yaml';
import type { TableError } from '../../base/errors';
import { MAX_NESTING, TOO_DEEP } from '../../base/limits';
import { onFirstUse } from '../../base/system';
import { lastAtOrBefore } from '../../base/text/positions';
import { DataFile } from '../data-file';
import { syntaxProblem } from './node';

export const yaml = onFirstUse(() => require('js-yaml') as typeof Yaml);

export interface ParsedYaml {
  readonly events: readonly Yaml.Event[];
  /** The text that the offsets in `events` are for. */
  readonly source: string;
  readonly offsetInFile: (offset: number) => number;
}

// eslint-disable-next-line no-control-regex
const CONTROL = /[\x01-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]/g;
/**
 * A whole block scalar, which must stay as it is, or the start of a line that opens with a closing
 * bracket.
 */
const BLOCK_OR_CLOSER =
  /(?:^|[ \t])[|>][-+\d]{0,2}(?:[ \t]+#.*)?[ \t]*\n\s*?^( +)\S.*(?:\n(?:\1.*| *$))*|^(?= *[\]}])/gm;

/** An expected throw that has a colon and stands in no quotes. */
const BARE_THROWS = /(?<=[-:,[] +)throws [^#]*: /;
const TAB_INDENT = /^ *\t/;
/** A `?` with no quotes that is a whole value. YAML takes it for the start of a key. */
const BARE_QUESTION_MARK = /(?<=[:,[] *)\?(?= *(?:[,\]}#]|$))/;

/** It keeps nothing of js-yaml's error but the reason, since that error holds all of the file. */
function syntaxError(file: DataFile, error: Yaml.YAMLException, position: number): TableError {
  if (!error.mark || error.reason.includes('maxDepth')) return file.error(TOO_DEEP, position);
  const lineStart = file.text.lastIndexOf('\n', position - 1) + 1;
  const line = file.text.slice(lineStart).split('\n', 1)[0]!;
  const tab = TAB_INDENT.exec(line);
  if (tab) {
    const problem = syntaxProblem('YAML', 'this line is indented with a tab');
    return file.error({ ...problem, remedy: 'Indent with spaces.' }, lineStart + tab[0].length - 1);
  }
  const throws = line.search(BARE_THROWS);
  if (throws !== -1) {
    const problem = syntaxProblem('YAML', 'a colon in a text with no quotes starts a mapping');
    const remedy = `Put the whole cell in double quotes, as in "throws E { code: 'X' }".`;
    return file.error({ ...problem, remedy }, lineStart + throws);
  }
  const questionMark = line.search(BARE_QUESTION_MARK);
  if (questionMark !== -1) {
    const problem = syntaxProblem('YAML', 'a ? with no quotes starts a key');
    const remedy = "Write '?' for a result that is to be filled in.";
    return file.error({ ...problem, remedy }, lineStart + questionMark);
  }
  return file.error(syntaxProblem('YAML', error.reason), position);
}

/**
 * js-yaml refuses control characters, and a `]` or `}` that is not indented past its key. People
 * write both, so it is given a text without them.
 */
export function parseYaml(file: DataFile, indentsClosers: boolean = false): ParsedYaml {
  const inserted = [-1];
  const offsetInFile = (offset: number): number => offset - lastAtOrBefore(inserted, offset);
  const indent = (block: string, _: string, at: number): string => {
    if (block === '') inserted.push(at + inserted.length);
    return block || ' ';
  };
  const source = indentsClosers ? file.text.replace(BLOCK_OR_CLOSER, indent) : file.text;
  try {
    const events = yaml().parseEvents(source.replace(CONTROL, '_'), { maxDepth: 2 * MAX_NESTING });
    return { events, source, offsetInFile };
  } catch (error) {
    const cause = error as Yaml.YAMLException;
    if (!indentsClosers && cause.reason === 'deficient indentation') return parseYaml(file, true);
    throw syntaxError(file, cause, offsetInFile(cause.mark?.position ?? 0));
  }
}
