// Has js-yaml parse a file and make its values, and turns its errors into ours.

import type * as Yaml from 'js-yaml';
import type { Problem, TableError } from '../../base/errors';
import { MAX_NESTING, MAX_VALUE_SIZE, TOO_BIG, TOO_DEEP } from '../../base/limits';
import { onFirstUse } from '../../base/system';
import { messageOf } from '../../base/text/inspect';
import { lastAtOrBefore } from '../../base/text/positions';
import { quote } from '../../base/text/printable';
import type { Span } from '../../table/table';
import type { DataFile } from '../data-file';
import { duplicateKey, syntaxProblem } from './documents';
import { BadScalar, COMPLEX_KEY, makeSchema, type TableSchema } from './yaml-schema';

const yaml = onFirstUse(() => require('js-yaml') as typeof Yaml);

export interface LoadedYaml extends TableSchema {
  /** One value for each document, empty ones included. */
  readonly values: readonly unknown[];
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

/** A merge may copy this many keys in all. js-yaml's own limit is too low for a table. */
const MAX_MERGED_KEYS = 4 * MAX_VALUE_SIZE;

function unsupportedYaml(
  what: string,
  remedy = 'Write it as plain text, lists and mappings.',
): Problem {
  return { code: 'UNSUPPORTED', problem: `a table cannot use ${what}`, remedy };
}

/** The problem behind an error of js-yaml. `word` is what stands at its place. */
function problemFor(cause: Yaml.YAMLException, word: string): Problem {
  const { reason } = cause;
  if (/maxDepth/.test(reason)) return TOO_DEEP;
  if (/maxTotalMergeKeys/.test(reason)) return TOO_BIG;
  if (reason === COMPLEX_KEY) return unsupportedYaml(reason);
  if (/^recursive alias/.test(reason)) return unsupportedYaml('an alias inside its own anchor');
  if (/^duplicated mapping key/.test(reason)) return duplicateKey(word);
  if (/^unknown \w+ tag|explicit tag$/.test(reason))
    return unsupportedYaml(
      `the tag ${word} here`,
      'Remove the tag, or put text that starts with ! in quotes.',
    );
  if (!/^unidentified alias/.test(reason)) return syntaxProblem('YAML', reason, cause);
  const problem = syntaxProblem(
    'YAML',
    `no anchor ${quote(word.slice(1))} stands above this alias`,
  );
  return { ...problem, remedy: 'Put text that starts with * in quotes.' };
}

function syntaxError(file: DataFile, cause: Yaml.YAMLException, position: number): TableError {
  const lineStart = file.text.lastIndexOf('\n', position - 1) + 1;
  const tab = /^ *\t/.exec(file.text.slice(lineStart, lineStart + 999));
  if (!tab || /maxDepth/.test(cause.reason)) return file.error(problemFor(cause, ''), position);
  const problem = syntaxProblem('YAML', 'this line is indented with a tab', cause);
  return file.error({ ...problem, remedy: 'Indent with spaces.' }, lineStart + tab[0].length - 1);
}

/**
 * Parses a file. js-yaml refuses control characters, and a `]` or `}` that is not indented past its
 * key. People write both, so it is given a text without them.
 */
function parse(file: DataFile): Pick<LoadedYaml, 'events' | 'source' | 'offsetInFile'> {
  const inserted = [-1];
  const offsetInFile = (offset: number): number => offset - lastAtOrBefore(inserted, offset);
  const parseSource = (source: string): ReturnType<typeof parse> => {
    try {
      return {
        events: yaml().parseEvents(source.replace(CONTROL, '_'), { maxDepth: 2 * MAX_NESTING }),
        source,
        offsetInFile,
      };
    } catch (error) {
      const cause = error as Yaml.YAMLException;
      if (!cause.mark) throw file.error(TOO_DEEP, 0);
      const indented =
        source === file.text && cause.reason === 'deficient indentation'
          ? indentClosers(source)
          : source;
      if (indented !== source) return parseSource(indented);
      throw syntaxError(file, cause, offsetInFile(cause.mark.position));
    }
  };
  const indentClosers = (text: string): string =>
    text.replace(BLOCK_OR_CLOSER, (block, _, at: number) => {
      if (block === '') inserted.push(at + inserted.length);
      return block || ' ';
    });
  return parseSource(file.text);
}

/** The text that js-yaml's error points at: a tag, an alias or a scalar. */
function spanAt(events: readonly Yaml.Event[], position: number): Span {
  for (const event of events) {
    if ('tagStart' in event && event.tagStart === position) return [position, event.tagEnd];
    if ('valueStart' in event && event.valueStart === position) return [position, event.valueEnd];
    if ('anchorStart' in event && event.anchorStart === position)
      return [position - 1, event.anchorEnd];
  }
  return [position, position + 1];
}

/**
 * A key `<<` with a scalar after it merges nothing. As in a table of operators, it is an ordinary
 * key.
 */
function withPlainShifts(events: readonly Yaml.Event[], source: string): Yaml.Event[] {
  const isShift = (event: Yaml.Event): boolean =>
    'valueStart' in event && source.slice(event.valueStart, event.valueEnd) === '<<';
  if (!source.includes('<<')) return events as Yaml.Event[];
  const style = yaml().SCALAR_STYLE.SINGLE_QUOTED;
  return events.map((event, at) =>
    isShift(event) && 'valueStart' in events[at + 1]! ? ({ ...event, style } as Yaml.Event) : event,
  );
}

export function loadYaml(file: DataFile): LoadedYaml {
  const parsed = parse(file);
  const { events, source, offsetInFile } = parsed;
  const made = makeSchema(yaml());
  const options = { source, schema: made.schema, maxTotalMergeKeys: MAX_MERGED_KEYS };
  try {
    return {
      ...parsed,
      ...made,
      values: yaml().constructFromEvents(withPlainShifts(events, source), options),
    };
  } catch (error) {
    const isBad = (event: Yaml.Event): event is Yaml.ScalarEvent =>
      'valueStart' in event &&
      (event.style === yaml().SCALAR_STYLE.PLAIN || event.tagStart >= 0) &&
      yaml().getScalarValue(source, event) === (error as BadScalar).text;
    const cause = error as Yaml.YAMLException;
    const [start, end] = spanAt(
      events,
      error instanceof BadScalar ? events.find(isBad)!.valueStart : (cause.mark?.position ?? 0),
    );
    const problem =
      error instanceof BadScalar
        ? error.problem
        : cause.mark
          ? problemFor(cause, source.slice(start, end))
          : syntaxProblem('YAML', messageOf(error), cause);
    throw file.error(problem, offsetInFile(start), end - start);
  }
}
