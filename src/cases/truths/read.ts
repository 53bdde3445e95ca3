// From the YAML cases of a truth test to its checks.

import { inFile, TableError } from '../../base/errors';
import { displayPath, toAbsolute } from '../../base/paths';
import { inspect } from '../../base/text/inspect';
import { nearest } from '../../base/text/nearest';
import { quote } from '../../base/text/printable';
import { isPlainObject } from '../../base/values';
import { DataFile, openDataFile } from '../../files/data-file';
import { readYamlItems } from '../../files/formats/yaml';
import { environmentOf } from '../../source/locate';
import { copyData } from '../../table/copy';
import type { Item } from '../../table/items';
import { pointAt } from '../../table/point';
import type { CallSite } from '../../table/source';
import type { Locate, Origin, Table } from '../../table/table';
import { lostBackslash } from '../../table/text/lost-backslash';
import type { TruthOptions } from '../../typing/options';

export type Truth = Record<string, unknown>;

export interface Truths {
  /** One row for each case, to point at. */
  readonly table: Table;
  /** A case, made afresh. */
  readonly truthAt: (index: number) => Truth;
}

const INDENTATION = /^[ \t]*(?=\S)/gm;
const YAML_COMMENT = /(?:^|\s)#/;

export function snakeCase(name: string): string {
  // V8 would spend a millisecond on this as the library loads, if it were a regex literal.
  const wordStart = String.raw`(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})`;
  return name.replace(new RegExp(wordStart, 'gu'), '_').toLowerCase();
}

function readCases(file: DataFile): [Origin, Item[]] {
  const items = readYamlItems(file);
  if (items.length > 0) return [file.origin, items];
  const remedy = 'Add a YAML document with an input and an output.';
  throw new TableError({ code: 'NO_ROWS', problem: 'there are no cases here', remedy });
}

/** Throws for a backslash that JavaScript has dropped from the YAML, unless that was in a comment. */
function checkEscapes(data: string, site: CallSite, locate: Locate): void {
  for (const escape of environmentOf(site).findLostEscapes(site, data)) {
    const text = data.split('\n')[escape.line - 1]!;
    if (!YAML_COMMENT.test(text.slice(0, escape.at)))
      throw lostBackslash({ kind: 'text', locate }, { line: escape.line, text }, escape);
  }
}

function readData(data: string, site: CallSite): [Origin, Item[]] {
  const locate = environmentOf(site).find({ site, text: data });
  checkEscapes(data, site, locate);
  // Text in a template literal is indented with the code, but `---` counts only at the margin.
  const [first = '', ...others] = data.match(INDENTATION) ?? [];
  const margin = others.reduce((least, { length }) => Math.min(least, length), first.length);
  const text = data.replace(new RegExp(`^[ \\t]{0,${margin}}`, 'gm'), '');
  // A case spans several lines, and `typed` has only the first, so reports use the case's own text.
  const locateCase: Locate = (line) => locate(line) && { ...locate(line)!, typed: undefined };
  return readCases(new DataFile(text, { kind: 'text', locate: locateCase }));
}

function readFile(path: string): [Origin, Item[]] {
  return inFile(displayPath(path), () => readCases(openDataFile(path)));
}

/** Reads `Input` and `Output` as `input` and `output`, in a case that has no key `input`. */
function withKnownKeys(truth: Truth): Truth {
  if (Object.hasOwn(truth, 'input')) return truth;
  const respell = (key: string): string =>
    ['input', 'output'].includes(key.toLowerCase()) && !(key.toLowerCase() in truth)
      ? key.toLowerCase()
      : key;
  return Object.fromEntries(Object.entries(truth).map(([key, value]) => [respell(key), value]));
}

export function readTruths({ file, data, map }: TruthOptions<unknown>, site: CallSite): Truths {
  const [origin, items] = data === undefined ? readFile(toAbsolute(file!)) : readData(data, site);
  const rows = items.map(({ line, text }) => ({ line, text, cells: [] }));
  const truthAt = (index: number): Truth => {
    const refuse = (problem: string, remedy: string): TableError =>
      new TableError({ code: 'BAD_CELL', problem, remedy, ...pointAt(origin, rows[index]!) });
    const written: unknown = copyData(items[index]!.value);
    const mapped = map ? map(written) : written;
    if (map && !isPlainObject(mapped))
      throw refuse(
        `"map" gave ${inspect(mapped)} for this case`,
        'Return an object with an input and what to check.',
      );
    if (!isPlainObject(mapped))
      throw refuse(
        'this case is not a mapping',
        'Write keys and values, such as "input: 1" and "output: 2".',
      );
    const truth = withKnownKeys(mapped);
    const keys = Object.keys(truth);
    const misspelt = keys.includes('input')
      ? undefined
      : keys.find((key) => nearest(key, ['input']));
    if (misspelt !== undefined)
      throw refuse(`this case has ${quote(misspelt)}, but no "input"`, 'Call that key "input".');
    if (keys.join() !== 'input') return truth;
    throw refuse(
      'this case has nothing to check',
      'Add an output, or a property with the value that it should have.',
    );
  };
  if (!rows.some((_, index) => ['input', 'output'].some((key) => key in truthAt(index)))) {
    throw new TableError({
      code: 'BAD_CELL',
      problem: 'no case here has an input, so nothing is checked',
      remedy: 'Give each case the key "input", and put the cases at the top, under no other key.',
      ...pointAt(origin, rows[0]!),
    });
  }
  return { table: { rows, width: 0, origin }, truthAt };
}
