// What the tests tell `specify-each suggest`.

import type { TableLocator } from '../protocol/locator';
import type { Spelling } from '../cells/spell';
import type { EndRecord, RefusalRecord, StartRecord, TargetRecord } from '../protocol/records';

export interface SuggestedRow {
  /** The inputs as the report shows them. */
  readonly inputs: readonly string[];
  readonly gives: string;
  readonly reaches: string;
  /** The ways to write each cell of the table's row. An input that no cell can hold has none. */
  readonly cells: readonly (readonly Spelling[])[];
}

/** What has been found so far. Each takes the place of the one before. */
export interface FindingsRecord {
  readonly type: 'findings';
  readonly place: string;
  readonly locator: TableLocator;
  /** The names of the inputs. */
  readonly names: readonly string[];
  readonly rows: readonly SuggestedRow[];
  readonly incidents: readonly { readonly kind: string; readonly call: string }[];
  /** Only the last record of a search that has ended by itself has this. */
  readonly summary?: {
    readonly notReached: readonly string[];
    readonly unstable: number;
    readonly isCutShort: boolean;
  };
}

/** The call that is running, in case the process does not outlive it. */
export interface CallRecord {
  readonly type: 'call';
  readonly call: string;
  readonly calls: number;
}

export type SuggestRecord =
  TargetRecord | StartRecord | EndRecord | FindingsRecord | CallRecord | RefusalRecord;
