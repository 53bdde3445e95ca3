// The part of the library that finds a row in the user's source.

export { isSameFile } from './files/paths';
export { rerunCommand } from './report/rerun';
export { findCall, findQuotation } from './source/locate';
