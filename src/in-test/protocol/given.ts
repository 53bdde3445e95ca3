// What a command has put in the folder before it started the tests.

import { readRecords } from '../../base/records';
import { withoutStubs } from '../../base/system';
import type { TargetRecord } from './records';

/** The target, and what earlier runs of the tests have recorded. */
export interface Given<Entry> {
  readonly target: TargetRecord;
  readonly records: readonly Entry[];
}

const givenByFolder = new Map<string, Given<unknown>>();

export function givenIn<Entry>(folder: string): Given<Entry> {
  if (!givenByFolder.has(folder)) {
    const records = withoutStubs(() => readRecords<{ type: string }>(folder));
    const target = records.find(({ type }) => type === 'target') as TargetRecord;
    givenByFolder.set(folder, { target, records });
  }
  return givenByFolder.get(folder) as Given<Entry>;
}
