// The fence in the words of a report.

import { displayPath } from '../../base/paths';
import { nodePath, withoutStubs } from '../../base/system';
import { readFrames } from '../../source/stack';
import { isProjectFile } from '../protocol/project';
import { findFence, type Effect } from './fence';

const PASS_IT_ON =
  'Name Mocha itself after --, or have the command keep NODE_OPTIONS, as in NODE_OPTIONS="$NODE_OPTIONS --import tsx".';

/** Such as `calls fs.rmSync at src/clean.js:3`. */
export function describeEffect({ call, stack }: Effect): string {
  const frame = withoutStubs(() => readFrames({ stack }).find(({ path }) => isProjectFile(path)));
  return frame ? `calls ${call} at ${displayPath(frame.path)}:${frame.line}` : `calls ${call}`;
}

/** Says which native code the process has, if it has any. No fence holds for that. */
export function describeNativeCode(): string | undefined {
  const name = findFence()!.findNativeCode();
  return name && `the tests have loaded ${displayPath(name)}, whose native code cannot be fenced`;
}

/** A name that starts with a dot is that of a tool's configuration, such as .mocharc.js. */
function mayBeTested(path: string): boolean {
  return isProjectFile(path) && !nodePath.basename(path).startsWith('.');
}

/** Why nothing may run with made-up values in this process, if that is so. */
export function whyNoFence(): string | undefined {
  const fence = findFence();
  if (!fence) return `the fence against side effects was not loaded. ${PASS_IT_ON}`;
  const early = fence.earlierFiles.find(mayBeTested);
  return (
    early && `${displayPath(early)} loads before the fence against side effects. ${PASS_IT_ON}`
  );
}
