// What every entry exports alike.

export { TableError } from '../base/errors';
export { fields } from '../table/fields';
export { parseTable } from '../table/parse-table';
export { table } from '../table/tag';
export { tableFile } from './table-file';

export type { ErrorCode } from '../base/errors';
export type { FileOptions } from '../files/options';
export type { Options } from '../typing/options';

// The types of what the functions return, so that a project that emits declarations can name them.
export type { Fields } from '../table/fields';
export type { ParsedTable } from '../table/parse-table';
export type { TableSource } from '../table/source';
