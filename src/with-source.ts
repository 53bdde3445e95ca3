// The part of the library that finds a row in the user's source.

export { absolutePath, isSameFile } from './files/paths';
export { writeRecord } from './records';
export { rerunCommand } from './report/rerun';
export { findCall, findQuotation } from './source/locate';
export { startRecording } from './update/record';
