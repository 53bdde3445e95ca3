// What every entry exports alike.

export { tableFile } from './api/table-file';
export { TableError } from './errors';
export { fields } from './table/fields';
export { parseTable } from './table/parse-table';
export { table } from './table/tag';

// The types of what the functions return, so that a project that emits declarations can name them.
export type { ParsedTable } from './table/parse-table';
export type { Fields } from './typing/fields';
export type { TableSource } from './typing/source';
