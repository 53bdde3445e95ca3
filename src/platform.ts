// All that needs Node. The browser build takes platform.browser.ts in its place.

export { isSameFile } from './files/paths';
export { tableFile } from './files/table-file';
export { rerunCommand } from './report/rerun';
export { truthCases } from './cases/truth-checks';
export { findCall, findQuotation } from './source/locate';

export function readVariable(name: string): string | undefined {
  return process.env[name];
}
