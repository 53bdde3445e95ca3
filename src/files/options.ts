import type { Loose } from '../base/values';

/**
 * The options of `tableFile`.
 * @example const options: FileOptions = { delimiter: ';', comment: '#' };
 */
export interface FileOptions {
  /**
   * The file's format.
   * @default the file's extension
   * @example tableFile('export.txt', { format: 'csv' })
   */
  readonly format?:
    | 'table'
    | 'txt'
    | 'md'
    | 'markdown'
    | 'csv'
    | 'tsv'
    | 'json'
    | 'jsonl'
    | 'ndjson'
    | 'yaml'
    | 'yml';
  /**
   * A name that `TextDecoder` knows.
   * @default 'utf-8'
   * @example tableFile('prices.csv', { encoding: 'shift_jis' })
   */
  readonly encoding?: string;
  /**
   * What separates the cells of a CSV or TSV file.
   * @default found from the file
   * @example tableFile('prices.csv', { delimiter: ';' })
   */
  readonly delimiter?: string;
  /**
   * `true`: the first row is the header. `false`: no row is.
   * @default `true` for Markdown. For CSV and TSV, `true` if the test uses the first row's names.
   * @example tableFile('prices.csv', { header: false })
   */
  readonly header?: boolean;
  /**
   * The heading above the table in a Markdown file.
   * @default the file's first table
   * @example tableFile('README.md', { section: 'Examples' })
   */
  readonly section?: string;
  /**
   * Where the list of rows is in a JSON or YAML file: a key, or a path of keys. `[]` is the top.
   * @default the top, or the one list of objects that the top holds
   * @example tableFile('suite.json', { key: ['suite', 'tests'] })
   */
  readonly key?: string | readonly (string | number)[];
  /**
   * Which items of a JSON or YAML list are rows. Rows keep their lines.
   * @example tableFile('suite.json', { filter: (item) => !item.disabled })
   */
  readonly filter?: (item: Loose) => unknown;
  /**
   * What opens a comment line in a CSV or TSV file, such as `'#'`.
   * @example tableFile('prices.csv', { comment: '#' })
   */
  readonly comment?: string;
  /**
   * How many lines stand above the header in a CSV or TSV file.
   * @default a title is found from the names that the test uses
   * @example tableFile('report.csv', { skipLines: 2 })
   */
  readonly skipLines?: number;
}
