// All that needs Node's files. The browser build takes platform.browser.ts in its place.
// Each part loads when it is first needed, so a table of text that passes loads none.

import { lazily } from './lazily';
import { unstubbed } from './system';
import type * as Files from './with-files';
import type * as Source from './with-source';

export type { Launch } from './report/rerun';

const files = lazily(() => require('./with-files') as typeof Files);
const source = lazily(() => require('./with-source') as typeof Source);

export const readTableFile: typeof Files.readTableFile = (...args) =>
  files().readTableFile(...args);
export const truthCases: typeof Files.truthCases = (...args) => files().truthCases(...args);

export const isSameFile: typeof Source.isSameFile = (...args) =>
  unstubbed(() => source().isSameFile(...args));
export const absolutePath: typeof Source.absolutePath = (shown) =>
  unstubbed(() => source().absolutePath(shown));
export const writeRecord: typeof Source.writeRecord = (...args) =>
  unstubbed(() => source().writeRecord(...args));
export const startRecording: typeof Source.startRecording = (...args) =>
  unstubbed(() => source().startRecording(...args));
export const rerunCommand: typeof Source.rerunCommand = (...args) =>
  unstubbed(() => source().rerunCommand(...args));
export const findCall: typeof Source.findCall = (site) => unstubbed(() => source().findCall(site));

/** Nothing is read until a line is asked for, which a passing row never does. */
export const findQuotation: typeof Source.findQuotation = (quotation) => {
  let locate: ReturnType<typeof findQuotation> | undefined;
  return (line) => (locate ??= unstubbed(() => source().findQuotation(quotation)))(line);
};
