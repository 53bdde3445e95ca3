// The part of the library that reads data files.

export { truthCases } from './cases/truth-checks';
export { readTableFile } from './files/table-file';
