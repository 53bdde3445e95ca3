import { extname } from 'node:path';
import { placing, TableError, type Problem } from '../errors';
import { badArgument, BOOLEAN, checkOptions, TEXT, type OptionRule } from '../options';
import { makeSource } from '../table/source';
import { inspect } from '../text/inspect';
import { quote } from '../text/printable';
import type { FileOptions } from '../typing/options';
import type { TableSource } from '../typing/source';
import { openDataFile, type Reader } from './data-file';
import { readCsv, readTsv } from './formats/csv';
import { readJson, readJsonLines } from './formats/json';
import { readMarkdown } from './formats/markdown';
import { readText } from './formats/text';
import { readYaml } from './formats/yaml';
import { displayPath, toAbsolute } from './paths';

interface Format {
  readonly names: readonly string[];
  readonly read: Reader;
  /** The option that only this format has. */
  readonly option?: 'delimiter' | 'section';
}

const FORMATS: readonly Format[] = [
  { names: ['table', 'txt'], read: readText },
  { names: ['md', 'markdown'], read: readMarkdown, option: 'section' },
  { names: ['csv'], read: readCsv, option: 'delimiter' },
  { names: ['tsv'], read: readTsv, option: 'delimiter' },
  { names: ['json'], read: readJson },
  { names: ['jsonl', 'ndjson'], read: readJsonLines },
  { names: ['yaml', 'yml'], read: readYaml },
];
const NAMES = FORMATS.flatMap(({ names }) => names);

const OPTIONS: Readonly<Record<keyof FileOptions, OptionRule>> = {
  format: [`one of ${NAMES.join(', ')}`, (value) => NAMES.includes(value as string)],
  encoding: TEXT,
  delimiter: [
    'text with no quote or line end',
    (value) => typeof value === 'string' && /^[^"\r\n]+$/.test(value),
  ],
  header: BOOLEAN,
  section: TEXT,
};

function findFormat(file: string, options: FileOptions): Format {
  const extension = extname(file);
  const name = options.format ?? extension.slice(1).toLowerCase();
  const format = FORMATS.find(({ names }) => names.includes(name));
  if (!format) {
    throw new TableError({
      code: 'BAD_FILE',
      problem:
        extension === ''
          ? 'this file has no extension to tell its format'
          : `the extension ${quote(extension)} is not that of a known format`,
      remedy: `Rename or export the file, or set the "format" option. The formats are ${NAMES.join(', ')}.`,
    });
  }
  for (const { option } of FORMATS) {
    if (option && option !== format.option && options[option] !== undefined) {
      throw badArgument(
        `the option ${quote(option)} means nothing for the format ${name}`,
        'Remove it, or set the "format" option.',
      );
    }
  }
  return format;
}

export function readTableFile<Shape>(path: string | URL, options: FileOptions): TableSource<Shape> {
  if (path === '' || (typeof path !== 'string' && !(path instanceof URL))) {
    throw badArgument(
      `tableFile needs a path, but got ${inspect(path)}`,
      'Pass it a string or a file: URL.',
    );
  }
  const absolute = toAbsolute(path);
  const file = displayPath(absolute);
  const inFile = (): Partial<Problem> => ({ location: { file } });
  const read = placing(() => {
    checkOptions(options, OPTIONS);
    return findFormat(file, options).read(openDataFile(absolute, options.encoding), options);
  }, inFile);
  return makeSource((request) =>
    placing(
      () => ({ ...read({ ...request, header: options.header ?? request.header }), anyCase: true }),
      inFile,
    ),
  );
}
