// js-yaml's parser, made to take two things that it refuses and people write. Values are read
// from the file by their offsets, so the parser may be given a copy that differs.

import type * as Yaml from 'js-yaml';
import type { TableError } from '../../base/errors';
import { MAX_NESTING, TOO_DEEP } from '../../base/limits';
import { onFirstUse } from '../../base/system';
import { lastAtOrBefore } from '../../base/text/positions';
import type { DataFile } from '../data-file';
import { syntaxProblem } from './documents';

export const yaml = onFirstUse(() => require('js-yaml') as typeof Yaml);

// eslint-disable-next-line no-control-regex
const CONTROL = /[\x01-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]/g;
/** A closing bracket that opens a line, which may be indented no more than its key. */
const CLOSER = /^ *(?=[\]}])/gm;

function syntaxError(file: DataFile, cause: Yaml.YAMLException, position: number): TableError {
  if (!cause.mark || /maxDepth/.test(cause.reason)) return file.error(TOO_DEEP, position);
  const line = file.text.lastIndexOf('\n', position - 1) + 1;
  const tab = /^ *\t/.exec(file.text.slice(line, line + 999));
  if (!tab) return file.error(syntaxProblem('YAML', cause.reason, cause), position);
  const problem = syntaxProblem('YAML', 'this line is indented with a tab', cause);
  return file.error({ ...problem, remedy: 'Indent with spaces.' }, line + tab[0].length - 1);
}

function parse(text: string): Yaml.Event[] | Yaml.YAMLException {
  try {
    return yaml().parseEvents(text, { maxDepth: 2 * MAX_NESTING });
  } catch (error) {
    return error as Yaml.YAMLException;
  }
}

export function readEvents(file: DataFile): Yaml.Event[] {
  const text = file.text.replace(CONTROL, '_');
  const strict = parse(text);
  if (Array.isArray(strict)) return strict;
  if (strict.reason !== 'deficient indentation')
    throw syntaxError(file, strict, strict.mark?.position ?? 0);

  const inserted = [-1, ...Array.from(text.matchAll(CLOSER), ({ index }, n) => index + n + 1)];
  const inFile = (offset: number): number => offset - lastAtOrBefore(inserted, offset);
  const events = parse(text.replace(CLOSER, ' $&'));
  if (!Array.isArray(events)) throw syntaxError(file, events, inFile(events.mark?.position ?? 0));
  for (const event of events as unknown as Record<string, number>[]) {
    for (const key in event)
      if (/start$|end$/i.test(key) && event[key]! > 1) event[key] = inFile(event[key]!);
  }
  return events;
}
