import { badArgument, inFile, problemOf, TableError, withRemedy } from '../base/errors';
import { MAX_ROWS, TOO_MANY_ROWS } from '../base/limits';
import {
  BOOLEAN,
  checkOptions,
  FUNCTION,
  TEXT,
  WHOLE_NUMBER,
  type OptionRule,
} from '../base/options';
import { displayPath, toAbsolute } from '../base/paths';
import { fs, nodePath } from '../base/system';
import { inspect } from '../base/text/inspect';
import { quote } from '../base/text/printable';
import { makeSource, type ReadTable, type TableSource } from '../table/source';
import { adviceOnLines } from '../table/text/foreign';
import { readText } from '../table/text/read';
import { openDataFile, type DataFile, type Reader } from './data-file';
import { readSeparated } from './formats/csv';
import { countJsonLines, readJson, readJsonLines } from './formats/json';
import { readMarkdown } from './formats/markdown';
import { readYaml } from './formats/yaml';
import { countYaml } from './formats/yaml-count';
import { checkWidth } from './formats/yaml-width';
import type { FileOptions } from './options';

type OwnOption = Exclude<keyof FileOptions, 'format' | 'encoding' | 'header'>;

interface Format {
  readonly names: readonly string[];
  readonly read: Reader;
  /** The options that not every format has. */
  readonly options: readonly OwnOption[];
  /** The least number of items that a text has, found without parsing it. */
  readonly count?: (text: string, options: FileOptions) => number;
}

const readTextFile: Reader = (file) => (request) => {
  try {
    return readText(file.text, request, file.origin);
  } catch (error) {
    const lines = file.text.split('\n').filter((line) => line.trim() !== '');
    const hasPipeInEachLine = lines.every((line) => line.includes('|'));
    throw hasPipeInEachLine ? error : withRemedy(error, adviceOnLines(lines));
  }
};

const SEPARATED: OwnOption[] = ['delimiter', 'comment', 'skipLines'];

const FORMATS: readonly Format[] = [
  { names: ['table', 'txt'], read: readTextFile, options: [] },
  { names: ['md', 'markdown'], read: readMarkdown, options: ['section'] },
  { names: ['csv'], read: (file) => readSeparated(file, ','), options: SEPARATED },
  { names: ['tsv'], read: (file) => readSeparated(file, '\t'), options: SEPARATED },
  { names: ['json'], read: readJson, options: ['key', 'filter'], count: countYaml },
  { names: ['jsonl', 'ndjson'], read: readJsonLines, options: ['filter'], count: countJsonLines },
  { names: ['yaml', 'yml'], read: readYaml, options: ['key', 'filter'], count: countYaml },
];
const NAMES = FORMATS.flatMap(({ names }) => names);

const QUOTE_OR_LINE_END = /["\r\n]/;
/** A list of lists in JSON or YAML, whose first item may be a header. */
const STARTS_WITH_LIST = /^[\s-]*\[\s*["'[]|^\s*- +[-[]/m;

function isSign(value: unknown): boolean {
  return typeof value === 'string' && value !== '' && !QUOTE_OR_LINE_END.test(value);
}

const OPTIONS: Readonly<Record<keyof FileOptions, OptionRule>> = {
  format: [`one of ${NAMES.join(', ')}`, (value) => NAMES.includes(value as string)],
  encoding: TEXT,
  delimiter: ['text with no quote or line end', isSign],
  header: BOOLEAN,
  section: TEXT,
  key: [
    "a key, or a path such as ['suite', 'tests']",
    (value) =>
      typeof value === 'string' ||
      (Array.isArray(value) && value.every((step) => ['string', 'number'].includes(typeof step))),
  ],
  filter: FUNCTION,
  comment: ["text that opens a line, such as '#'", isSign],
  skipLines: WHOLE_NUMBER,
};

export function findFormat(file: string, options: FileOptions): Format {
  const extension = nodePath.extname(file);
  const name = options.format ?? extension.slice(1).toLowerCase();
  const format = FORMATS.find(({ names }) => names.includes(name));
  if (!format) {
    throw new TableError({
      code: 'BAD_FILE',
      problem:
        extension === ''
          ? 'this file has no extension to tell its format'
          : `the extension ${quote(extension)} is not that of a known format`,
      remedy: `If it is one of ${NAMES.join(', ')}, set the "format" option. Otherwise parse the file yourself, and pass its rows as an array.`,
    });
  }
  for (const option of FORMATS.flatMap((known) => known.options)) {
    if (!format.options.includes(option) && options[option] !== undefined) {
      throw badArgument(
        `the option ${quote(option)} means nothing for the format ${name}`,
        'Remove it, or set the "format" option.',
      );
    }
  }
  return format;
}

function checkIsOneFile(path: string): void {
  const stats = fs.existsSync(path) ? fs.statSync(path) : undefined;
  if (stats ? !stats.isDirectory() : !path.includes('*')) return;
  throw new TableError({
    code: 'BAD_FILE',
    problem: `this is a ${stats ? 'folder' : 'pattern'}, but tableFile reads one file at a time`,
    remedy:
      'Make one call for each file, as in: for (const name of readdirSync(folder)) specifyEach(tableFile(join(folder, name)), test). If each file is one case, see "One case for each file in a folder" in specify-each/docs/recipes.md.',
  });
}

/** Counts the rows of a large file before it is parsed, since parsing too many takes gigabytes. */
function readWithinLimit({ read, count }: Format, file: DataFile): ReadTable {
  if (!count || file.text.length <= 2 * MAX_ROWS) return read(file);
  checkWidth(file.text);
  const items = count(file.text, file.options);
  if (items <= MAX_ROWS) return read(file);
  if (items > MAX_ROWS + 1) throw new TableError(TOO_MANY_ROWS);
  // One item over the limit is allowed if the first item is a header.
  return (request) => {
    const listed = request.named && STARTS_WITH_LIST.test(file.text.slice(0, 999));
    if (!(request.header ?? listed)) throw new TableError(TOO_MANY_ROWS);
    return read(file)(request);
  };
}

export function readTableFile<Shape>(path: string | URL, options: FileOptions): TableSource<Shape> {
  if (path === '' || (typeof path !== 'string' && typeof (path as URL | null)?.href !== 'string')) {
    throw badArgument(
      `tableFile needs a path, but got ${inspect(path)}`,
      'Pass it a string or a file: URL.',
    );
  }
  const absolute = toAbsolute(path);
  const file = displayPath(absolute);
  const read = inFile(file, () => {
    checkOptions(options, OPTIONS);
    checkIsOneFile(absolute);
    const format = findFormat(file, options);
    try {
      return readWithinLimit(format, openDataFile(absolute, options));
    } catch (error) {
      if (!problemOf(error)?.isEmptyTable) throw error;
      // Only the call that uses the table knows whether it may be empty.
      return (): never => {
        throw error;
      };
    }
  });
  return makeSource((request) =>
    inFile(file, () => read({ ...request, header: options.header ?? request.header })),
  );
}
