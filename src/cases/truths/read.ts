// From the YAML cases of a truth test to its checks.

import { TableError, withPlace } from '../../base/errors';
import { displayPath, toAbsolute } from '../../base/paths';
import { inspect } from '../../base/text/inspect';
import { isPlainObject } from '../../base/values';
import { DataFile, openDataFile } from '../../files/data-file';
import { readYamlItems } from '../../files/formats/yaml';
import { copyData } from '../../table/copy';
import type { Item } from '../../table/items';
import { pointAt } from '../../table/point';
import type { CallSite, Environment } from '../../table/source';
import type { Table } from '../../table/table';
import type { TruthOptions } from '../../typing/options';

export type Truth = Record<string, unknown>;

export interface Truths {
  /** One row for each case, to point at. */
  readonly table: Table;
  /** A case, made afresh. */
  readonly truthAt: (index: number) => Truth;
}

export function snakeCase(name: string): string {
  // V8 would spend a millisecond on this as the library loads, if it were a regex literal.
  const wordStart = String.raw`(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})`;
  return name.replace(new RegExp(wordStart, 'gu'), '_').toLowerCase();
}

function readCases(file: DataFile): [DataFile, Item[]] {
  const items = readYamlItems(file);
  if (items.length > 0) return [file, items];
  throw new TableError({
    code: 'NO_ROWS',
    problem: 'there are no cases here',
    remedy: 'Add a YAML document with an input and an output.',
  });
}

function load(
  { file, data }: TruthOptions<unknown>,
  site: CallSite,
  { find }: Environment,
): [DataFile, Item[]] {
  if (data === undefined) {
    const path = toAbsolute(file!);
    return withPlace(
      () => readCases(openDataFile(path)),
      () => ({ location: { file: displayPath(path) } }),
    );
  }
  // Text in a template literal is indented with the code, but `---` counts only at the margin.
  const indents = data.match(/^[ \t]*(?=\S)/gm) ?? [];
  const [first = 0, ...others] = indents.map(({ length }) => length);
  const margin = others.reduce((least, indent) => Math.min(least, indent), first);
  const text = data.replace(new RegExp(`^[ \\t]{0,${margin}}`, 'gm'), '');
  const locate = find({ site, text: data });
  // A case spans several lines, and `typed` has only the first, so reports use the case's own text.
  return readCases(
    new DataFile(text, {
      locate: (line) => {
        const place = locate(line);
        return place && { ...place, typed: undefined };
      },
    }),
  );
}

/** Reads `Input` and `Output` as `input` and `output`, in a case that has no key `input`. */
function withKnownKeys(truth: Truth): Truth {
  if (Object.hasOwn(truth, 'input')) return truth;
  const respell = (key: string): string =>
    /^(?:in|out)put$/i.test(key) && !(key.toLowerCase() in truth) ? key.toLowerCase() : key;
  return Object.fromEntries(Object.entries(truth).map(([key, value]) => [respell(key), value]));
}

export function readTruths(
  options: TruthOptions<unknown>,
  site: CallSite,
  environment: Environment,
): Truths {
  const [{ origin }, items] = load(options, site, environment);
  const rows = items.map(({ line, text }) => ({ line, text, cells: [] }));
  const refuse = (index: number, problem: string, remedy: string): TableError =>
    new TableError({ code: 'BAD_CELL', problem, remedy, ...pointAt(origin, rows[index]!) });

  const truthAt = (index: number): Truth => {
    const written: unknown = copyData(items[index]!.value);
    const mapped = options.map ? options.map(written) : written;
    if (!isPlainObject(mapped)) {
      throw options.map
        ? refuse(
            index,
            `"map" gave ${inspect(mapped)} for this case`,
            'Return an object with an input and what to check.',
          )
        : refuse(
            index,
            'this case is not a mapping',
            'Write keys and values, such as "input: 1" and "output: 2".',
          );
    }
    const truth = withKnownKeys(mapped);
    if (Object.keys(truth).join() === 'input') {
      throw refuse(
        index,
        'this case has nothing to check',
        'Add an output, or a property with the value that it should have.',
      );
    }
    return truth;
  };
  if (!rows.some((_, index) => ['input', 'output'].some((key) => key in truthAt(index)))) {
    environment.warn({
      problem: 'no case here has an input, so nothing is checked',
      remedy: 'Give each case the key "input", and put the cases at the top, under no other key.',
      ...pointAt(origin, rows[0]!),
    });
  }
  return { table: { rows, width: 0, origin }, truthAt };
}
