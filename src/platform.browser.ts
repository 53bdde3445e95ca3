// What a browser has in place of platform.ts: no files, and so no places in them.

import { TableError } from './errors';
import type * as Node from './platform';

function needsNode(name: string): () => never {
  return () => {
    throw new TableError({
      code: 'UNSUPPORTED',
      problem: `${name} needs Node, and this is the browser build of specify-each`,
      remedy: 'Run this spec under Node, or import the cases and pass them to specifyEach.',
    });
  };
}

export const readTableFile: typeof Node.readTableFile = needsNode('tableFile');
export const truthCases: typeof Node.truthCases = needsNode('truthTest');
export const isSameFile: typeof Node.isSameFile = needsNode('SPECIFY_ROW');
export const absolutePath: typeof Node.absolutePath = (shown) => shown;
export const writeRecord: typeof Node.writeRecord = needsNode('specify-each run');
export const startRecording: typeof Node.startRecording = needsNode('specify-each update');
export const rerunCommand: typeof Node.rerunCommand = needsNode('SPECIFY_ROW');
export const findCall: typeof Node.findCall = () => undefined;
export const findQuotation: typeof Node.findQuotation = () => () => undefined;
